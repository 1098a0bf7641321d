import { Refusal } from '../error.js'
import { Ascii } from './ascii.js'
import { exceed, type Limits } from './source.js'
import type { Strings } from './strings.js'
import type { Kind } from './value.js'

export interface ReadOptions extends Limits {
  /** Present where comments are allowed. */
  readonly commentEnd?: ((scanner: Scanner, start: number) => number) | undefined
  readonly allowTrailingCommas: boolean
}

const TRUE = 0x65757274
const ALSE = 0x65736c61
const NULL = 0x6c6c756e

const isHexDigit = (byte: number): boolean =>
  (byte >= Ascii.Zero && byte <= Ascii.Nine) || ((byte | 32) >= Ascii.LowerA && (byte | 32) <= Ascii.LowerF)

/** Which of a word's four bytes is the first that is not zero. */
const firstByteOf = (word: number): number => (31 - Math.clz32(word & -word)) >> 3

/**
 * Reads the tokens of UTF-8 JSON. The byte at `end` is zero or absent, and neither belongs to any token, so no loop
 * needs a bound of its own. A `syntax` refusal's message is only what was expected; the interpreter words the rest.
 */
export class Scanner {
  pos = 0
  /** Set on passing a line end, or a comment, which may hold one. */
  passedLineEnd = false
  /** The last offset at which four bytes can be loaded at once. */
  readonly lastWord: number

  constructor(
    readonly bytes: Uint8Array,
    readonly view: DataView,
    public end: number,
    readonly strings: Strings,
    readonly limits: ReadOptions,
  ) {
    this.lastWord = bytes.length - 4
  }

  fail(expected: string, at = this.pos): never {
    throw new Refusal('syntax', expected, at)
  }

  /** Moves past white space, and gives the byte after it. */
  peek(): number {
    const byte = this.bytes[this.pos]
    return byte > Ascii.Space && byte !== Ascii.Slash ? byte : this.skipSpace()
  }

  /** Refuses anything but white space after the document. */
  finish(): void {
    if (this.pos < this.end) this.skipSpace()
    if (this.pos < this.end) this.fail('the end of the document')
  }

  kind(): Kind {
    const byte = this.peek()
    if (byte === Ascii.Quote) return 'string'
    if (byte === Ascii.OpenObject) return 'object'
    if (byte === Ascii.OpenArray) return 'array'
    if (byte === Ascii.Minus || (byte >= Ascii.Zero && byte <= Ascii.Nine)) return 'number'
    if (this.hasWord(0, TRUE) || (byte === Ascii.LowerF && this.hasWord(1, ALSE))) return 'boolean'
    return this.hasWord(0, NULL) ? 'null' : this.fail('a value')
  }

  token(): string {
    const kind = this.kind()
    if (kind === 'string') return this.string()
    if (kind === 'number') return this.strings.cut(this.pos, this.skipNumber())
    return this.takeNull() ? 'null' : String(this.boolean())
  }

  takeNull(): boolean {
    if (this.peek() !== Ascii.LowerN || !this.hasWord(0, NULL)) return false
    this.pos += 4
    return true
  }

  boolean(): boolean {
    const value = this.peek() !== Ascii.LowerF
    if (value ? !this.hasWord(0, TRUE) : !this.hasWord(1, ALSE)) this.fail('a value')
    this.pos += value ? 4 : 5
    return value
  }

  string(): string {
    if (this.peek() !== Ascii.Quote) this.fail('a string')
    const start = this.pos + 1
    const end = this.plainEnd(start)
    if (this.bytes[end] !== Ascii.Quote) return this.escapedString(end)
    this.pos = end + 1
    return this.strings.cut(start, end)
  }

  /** Moves past a number, and gives the offset after it. */
  skipNumber(): number {
    const bytes = this.bytes
    const start = this.pos
    let at = bytes[start] === Ascii.Minus ? start + 1 : start
    at = bytes[at] === Ascii.Zero ? at + 1 : this.digitsEnd(at)
    if (bytes[at] === Ascii.Dot) at = this.digitsEnd(at + 1)
    if (bytes[at] === Ascii.LowerE || bytes[at] === Ascii.UpperE) {
      at = this.digitsEnd(bytes[at + 1] === Ascii.Plus || bytes[at + 1] === Ascii.Minus ? at + 2 : at + 1)
    }
    if (at - start > this.limits.maxNumberLength) exceed('maxNumberLength', this.limits, start)
    this.pos = at
    return at
  }

  private digitsEnd(start: number): number {
    const bytes = this.bytes
    let at = start
    while (bytes[at] >= Ascii.Zero && bytes[at] <= Ascii.Nine) at++
    return at > start ? at : this.fail('a digit', at)
  }

  private hasWord(offset: number, word: number): boolean {
    const at = this.pos + offset
    return at <= this.lastWord && this.view.getInt32(at, true) === word
  }

  /** The offset of the next quote, backslash or control character. Tests four bytes at a time. */
  plainEnd(start: number): number {
    const { view, lastWord } = this
    let at = start
    for (; at <= lastWord; at += 4) {
      const word = view.getInt32(at, true)
      // Flipping bit 1 turns a quote into a space and leaves control characters below it.
      const low = ((word ^ 0x02020202) - 0x21212121) | 0
      const stops = (low | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & Ascii.HighBits
      if (stops !== 0) return at + firstByteOf(stops)
    }
    const bytes = this.bytes
    while (bytes[at] >= Ascii.Space && bytes[at] !== Ascii.Quote && bytes[at] !== Ascii.Backslash) at++
    return at
  }

  /** Finds the end and any fault, and leaves the rest to `JSON.parse`. */
  private escapedString(firstStop: number): string {
    const { bytes, strings, pos: start } = this
    let [from, at] = [start + 1, firstStop]
    while (bytes[at] === Ascii.Backslash && at + 1 < this.end) {
      // In Shift JIS and GBK, the second byte of a character may look like a backslash.
      strings.check(from, at)
      from = this.escapeEnd(at)
      at = this.plainEnd(from)
    }
    if (bytes[at] !== Ascii.Quote) this.fail('a closing quote', bytes[at] === Ascii.Backslash ? this.end : at)
    this.pos = at + 1
    return JSON.parse(strings.borrow(start, at + 1))
  }

  private escapeEnd(start: number): number {
    const { bytes } = this
    const isLong = bytes[start + 1] === Ascii.LowerU
    const end = Math.min(start + (isLong ? 6 : 2), this.end)
    let isSound = isLong || '"\\/bfnrt'.includes(String.fromCharCode(bytes[start + 1]))
    for (let at = start + 2; at < end; at++) isSound &&= isHexDigit(bytes[at])
    return isSound ? end : this.fail('an escape such as \\\\, \\n or \\u00E9', start)
  }

  /** Most white space is one line end and its indentation, which this takes in a form small enough to be inlined. */
  private skipSpace(): number {
    if (this.bytes[this.pos] !== Ascii.LineFeed) return this.skipAnySpace()
    this.passedLineEnd = true
    this.pos = this.spacesEnd(this.pos + 1)
    const byte = this.bytes[this.pos]
    return byte > Ascii.Space && byte !== Ascii.Slash ? byte : this.skipAnySpace()
  }

  private skipAnySpace(): number {
    const bytes = this.bytes
    let at = this.pos
    for (;;) {
      const byte = bytes[at]
      if (byte === Ascii.Space || byte === Ascii.Tab) at++
      else if (byte === Ascii.LineFeed || byte === Ascii.Return) {
        this.passedLineEnd = true
        at = this.spacesEnd(at + 1)
      } else if (byte === Ascii.Slash && this.limits.commentEnd) {
        this.passedLineEnd = true
        at = this.limits.commentEnd(this, at)
      } else {
        this.pos = at
        return byte
      }
    }
  }

  /** Passes a line's indentation, four spaces at a time. */
  private spacesEnd(start: number): number {
    let at = start
    for (; at <= this.lastWord; at += 4) {
      const others = this.view.getInt32(at, true) ^ 0x20202020
      if (others !== 0) return at + firstByteOf(others)
    }
    return at
  }
}
