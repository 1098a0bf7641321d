import { type HostBuffer, hostBufferOf } from '../json/host-buffer.js'
import type { Names } from '../json/names.js'
import type { Limits, Source } from '../json/source.js'
import { type Strings, WINDOW } from '../json/strings.js'
import { decode, decodeUnits } from '../json/utf8.js'
import type { Kind } from '../json/value.js'
import { Address, Atom, Token } from './layout.js'

const KINDS = ['string', 'object', 'array', 'string', 'string', 'number', 'number'] as const
const ATOMS = [undefined, 'null', 'boolean', 'boolean', 'number'] as const

/**
 * A cursor over a tape. The scanner has checked syntax and limits, so no method here needs a depth. Those that may
 * give `undefined` have then taken nothing.
 */
export class Tape implements Source {
  readonly words: Int32Array
  readonly view: DataView
  readonly memory: Uint8Array
  readonly host: HostBuffer | undefined
  /** The cursor, and the index after the last token; 0 when the tape is free. */
  at = 0
  end = 0
  limits!: Limits
  names: readonly string[] = []
  /** The bytes that the addresses of text refer to. */
  bytes: Uint8Array
  /** Set while a `Reader` makes the plain strings. Its offsets are the addresses less `shift`. */
  strings: Strings | undefined
  shift = 0
  /** Set when the JavaScript scanner fills the tape. A `Wide` token then has an index in this list. */
  made: string[] | undefined
  /** Strings are cut from windows, each of which starts at an address. */
  window = ''
  from = 0
  wideWindow = ''
  wideFrom = 0

  constructor(buffer: ArrayBuffer) {
    this.words = new Int32Array(buffer)
    this.view = new DataView(buffer)
    this.memory = this.bytes = new Uint8Array(buffer)
    this.host = hostBufferOf(buffer)
  }

  kind(): Kind {
    const word = this.words[this.at]
    return (word < Atom.FirstName ? ATOMS[word] : KINDS[word >> Token.Shift]) as Kind
  }

  token(): string {
    const { words, at } = this
    const word = words[at]
    const text = this.string()
    if (text !== undefined) return text
    this.skip()
    if (word > Atom.Int) return this.cut(words[at + 1], word & Token.Mask)
    return String(word === Atom.Int ? words[at + 1] : word === Atom.Null ? null : word === Atom.True)
  }

  string(): string | undefined {
    const { words, at } = this
    const word = words[at]
    if (word >> Token.Shift !== Token.Text) return this.#otherString(word)
    this.at = at + 2
    return this.cut(words[at + 1], word & Token.Mask)
  }

  /** Takes a token of this kind whose bytes pass a test, and gives its text. */
  textIf(kind: Token, test: (bytes: Uint8Array, start: number, end: number) => boolean): string | undefined {
    const { words, at } = this
    const start = words[at + 1]
    const length = words[at] & Token.Mask
    if (words[at] >> Token.Shift !== kind || !test(this.bytes, start, start + length)) return undefined
    this.at = at + (kind === Token.Text ? 2 : 4)
    return this.cut(start, length)
  }

  name(names: Names): number {
    return names.find(this.string() as string)
  }

  /** Takes a key whose word is that of none of `names`. It may still be one of them, in another spelling. */
  otherName(names: Names): number {
    if (!names.isMatchFinal || this.words[this.at] >> Token.Shift === Token.Wide) return this.name(names)
    this.skip()
    return -1
  }

  skip(): void {
    this.at = this.after(this.at)
  }

  /** The index after the value at an index. */
  after(at: number): number {
    const word = this.words[at]
    const kind = word >> Token.Shift
    if (kind === Token.Word) return at + (word === Atom.Int ? 2 : 1)
    return kind <= Token.Array ? word & Token.Mask : at + (kind <= Token.Wide ? 2 : 2 * kind - 6)
  }

  /** The index of the value of an object's first member with this word for its key; else that of the object. */
  find(object: number, key: number): number {
    const { words } = this
    for (let at = object + 2; words[at] !== Atom.End; at = this.after(this.after(at))) {
      if (words[at] === key) return at + 1
    }
    return object
  }

  firstName(): string | undefined {
    const word = this.words[this.at + 2]
    return word <= Token.Mask ? this.names[word] : undefined
  }

  members(_depth: number, visit: (key: string) => void): void {
    this.items(0, () => visit(this.string() as string))
  }

  items(_depth: number, visit: (index: number) => void): void {
    this.at += 2
    for (let index = 0; this.words[this.at] !== Atom.End; index++) visit(index)
    this.at++
  }

  seekMember(names: Names, _depth: number, firstOnly: boolean): number {
    for (this.at += 2; this.words[this.at] !== Atom.End; this.skip()) {
      const index = this.name(names)
      if (index >= 0 || firstOnly) return index
    }
    return -1
  }

  seekItem(index: number): boolean {
    const count = this.words[this.at + 1]
    this.at += 2
    for (let passed = 0; passed < index && passed < count; passed++) this.skip()
    return index < count
  }

  mark(): number {
    return this.at
  }

  reset(mark: unknown): void {
    this.at = mark as number
  }

  cut(start: number, length: number): string {
    const offset = start - this.from
    if (offset >= 0 && offset + length <= this.window.length) return this.window.slice(offset, offset + length)
    return this.#cutAnew(start, length)
  }

  #cutAnew(start: number, length: number): string {
    if (this.strings) return this.strings.cut(start - this.shift, start - this.shift + length)
    this.from = start
    const end = Math.min(start + Math.max(length, WINDOW), this.words[Address.TextEnd / 4])
    this.window = this.host?.latin1Slice(start, end) ?? decode(this.memory.subarray(start, end))
    return this.window.slice(0, length)
  }

  #otherString(word: number): string | undefined {
    if (word >> Token.Shift !== Token.Wide) {
      return word >= Atom.FirstName && word <= Token.Mask ? this.names[this.words[this.at++]] : undefined
    }
    const start = this.words[this.at + 1]
    const length = word & Token.Mask
    this.at += 2
    if (this.made) return this.made[start]
    let offset = (start - this.wideFrom) >> 1
    if (offset < 0 || offset + length > this.wideWindow.length) {
      const end = Math.min(start + 2 * Math.max(length, WINDOW), this.words[Address.WideEnd / 4])
      this.wideWindow =
        this.host?.ucs2Slice(start, end) ?? decodeUnits(new Uint16Array(this.view.buffer, start, (end - start) / 2))
      this.wideFrom = start
      offset = 0
    }
    return this.wideWindow.slice(offset, offset + length)
  }
}
