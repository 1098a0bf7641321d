import { Refusal } from '../error.js'
import * as ascii from './ascii.js'
import type { Names } from './names.js'
import { exceed, type Limits } from './source.js'
import type { Strings } from './strings.js'
import type { Kind } from './value.js'

export interface ReadOptions extends Limits {
  readonly allowComments: boolean
  readonly allowTrailingCommas: boolean
}

const TRUE = 0x65757274
const ALSE = 0x65736c61
const NULL = 0x6c6c756e

/**
 * Reads the tokens of UTF-8 JSON. The byte at `end` is zero or absent, and neither belongs to any token, so no loop
 * needs a bound of its own. A `syntax` refusal's message is only what was expected; the interpreter words the rest.
 */
export class Scanner {
  pos = 0
  /** The last offset at which four bytes can be loaded at once. */
  readonly lastWord: number

  constructor(
    readonly bytes: Uint8Array,
    readonly view: DataView,
    readonly end: number,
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
    return byte > ascii.SPACE && byte !== ascii.SLASH ? byte : this.skipSpace()
  }

  /** Refuses anything but white space after the document. */
  finish(): void {
    if (this.pos < this.end) this.skipSpace()
    if (this.pos < this.end) this.fail('the end of the document')
  }

  kind(): Kind {
    const byte = this.peek()
    if (byte === ascii.QUOTE) return 'string'
    if (byte === ascii.OPEN_OBJECT) return 'object'
    if (byte === ascii.OPEN_ARRAY) return 'array'
    if (byte === ascii.MINUS || (byte >= ascii.ZERO && byte <= ascii.NINE)) return 'number'
    if (this.hasWord(0, TRUE) || (byte === ascii.LOWER_F && this.hasWord(1, ALSE))) return 'boolean'
    return this.hasWord(0, NULL) ? 'null' : this.fail('a value')
  }

  token(): string {
    const kind = this.kind()
    if (kind === 'string') return this.string()
    if (kind === 'number') return this.strings.cut(this.pos, this.skipNumber())
    return this.takeNull() ? 'null' : String(this.boolean())
  }

  takeNull(): boolean {
    if (this.peek() !== ascii.LOWER_N || !this.hasWord(0, NULL)) return false
    this.pos += 4
    return true
  }

  boolean(): boolean {
    const value = this.peek() !== ascii.LOWER_F
    if (value ? !this.hasWord(0, TRUE) : !this.hasWord(1, ALSE)) this.fail('a value')
    this.pos += value ? 4 : 5
    return value
  }

  string(): string {
    if (this.peek() !== ascii.QUOTE) this.fail('a string')
    const start = this.pos + 1
    const end = this.plainEnd(start)
    if (this.bytes[end] !== ascii.QUOTE) return this.escapedString(end)
    this.pos = end + 1
    return this.strings.cut(start, end)
  }

  name(names: Names): number {
    const index = names.match(this.view, this.pos + 1, this.lastWord)
    if (index < 0) return names.find(this.string())
    this.pos += names.matched + 2
    return index
  }

  protected skipString(): void {
    const end = this.plainEnd(this.pos + 1)
    if (this.bytes[end] !== ascii.QUOTE) this.escapedString(end)
    else {
      this.strings.check(this.pos + 1, end)
      this.pos = end + 1
    }
  }

  /** Moves past a number, and gives the offset after it. */
  skipNumber(): number {
    const bytes = this.bytes
    const start = this.pos
    let at = bytes[start] === ascii.MINUS ? start + 1 : start
    at = bytes[at] === ascii.ZERO ? at + 1 : this.digitsEnd(at)
    if (bytes[at] === ascii.DOT) at = this.digitsEnd(at + 1)
    if ((bytes[at] | ascii.LOWER_CASE_BIT) === ascii.LOWER_E) {
      at = this.digitsEnd(bytes[at + 1] === ascii.PLUS || bytes[at + 1] === ascii.MINUS ? at + 2 : at + 1)
    }
    if (at - start > this.limits.maxNumberLength) exceed('maxNumberLength', this.limits, start)
    this.pos = at
    return at
  }

  private digitsEnd(start: number): number {
    const bytes = this.bytes
    let at = start
    while (bytes[at] >= ascii.ZERO && bytes[at] <= ascii.NINE) at++
    return at > start ? at : this.fail('a digit', at)
  }

  private hasWord(offset: number, word: number): boolean {
    const at = this.pos + offset
    return at <= this.lastWord && this.view.getInt32(at, true) === word
  }

  /** The offset of the next quote, backslash or control character. Tests four bytes at a time. */
  private plainEnd(start: number): number {
    const { view, lastWord } = this
    let at = start
    for (; at <= lastWord; at += 4) {
      const word = view.getInt32(at, true)
      // Flipping bit 1 turns a quote into a space and leaves control characters below it.
      const low = ((word ^ 0x02020202) - 0x21212121) | 0
      const stops = (low | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & ascii.HIGH_BITS
      if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3)
    }
    const bytes = this.bytes
    while (bytes[at] >= ascii.SPACE && bytes[at] !== ascii.QUOTE && bytes[at] !== ascii.BACKSLASH) at++
    return at
  }

  private escapedString(firstStop: number): string {
    const bytes = this.bytes
    const start = this.pos
    let at = firstStop
    while (bytes[at] === ascii.BACKSLASH && at + 1 < this.end) {
      if (!this.isEscape(at + 1)) this.fail('an escape such as \\\\, \\n or \\u00E9', at)
      at = this.plainEnd(at + 2)
    }
    if (bytes[at] !== ascii.QUOTE) this.fail('a closing quote', bytes[at] === ascii.BACKSLASH ? this.end : at)
    this.pos = at + 1
    return JSON.parse(this.strings.borrow(start, at + 1))
  }

  private isEscape(at: number): boolean {
    const letter = String.fromCharCode(this.bytes[at])
    if (letter !== 'u') return '"\\/bfnrt'.includes(letter)
    for (let next = at + 1; next <= at + 4 && next < this.end; next++) {
      if (!'0123456789abcdefABCDEF'.includes(String.fromCharCode(this.bytes[next]))) return false
    }
    return true
  }

  private skipSpace(): number {
    const bytes = this.bytes
    let at = this.pos
    for (;;) {
      const byte = bytes[at]
      if (byte === ascii.SPACE || byte === ascii.LINE_FEED || byte === ascii.RETURN || byte === ascii.TAB) at++
      else if (byte === ascii.SLASH && this.limits.allowComments) at = this.commentEnd(at)
      else {
        this.pos = at
        return byte
      }
    }
  }

  private commentEnd(start: number): number {
    const { bytes, end } = this
    let at = start + 2
    if (bytes[start + 1] === ascii.SLASH) {
      while (at < end && bytes[at] !== ascii.LINE_FEED && bytes[at] !== ascii.RETURN) at++
    } else if (bytes[start + 1] === ascii.STAR) {
      while (at < end && (bytes[at] !== ascii.STAR || bytes[at + 1] !== ascii.SLASH)) at++
      if (at >= end) this.fail('the end of a comment', end)
      at += 2
    } else this.fail('"/" or "*"', start + 1)
    this.strings.check(start, at)
    return at
  }
}
