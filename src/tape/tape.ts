import type { Names } from '../json/names.js'
import type { Limits, Source } from '../json/source.js'
import type { Kind } from '../json/value.js'
import { Atom, Token } from './layout.js'

const KINDS = ['string', 'object', 'array', 'string', 'string', 'number', 'number'] as const
const ATOMS = [undefined, 'null', 'boolean', 'boolean', 'number'] as const

/** Makes the strings of a tape from their addresses. */
export interface Texts {
  cut(start: number, end: number): string
  cutWide?(start: number, length: number): string
}

/**
 * A cursor over a tape. The scanner has checked syntax and limits, so no method here needs a depth. Those that may
 * give `undefined` have then taken nothing.
 */
export class Tape implements Source {
  readonly words: Int32Array
  readonly view: DataView
  readonly memory: Uint8Array
  /** The cursor, and the index after the last token; 0 when the tape is free. */
  at = 0
  end = 0
  limits!: Limits
  names: readonly string[] = []
  /** The bytes that the addresses of text refer to. */
  text: DataView
  texts: Texts | undefined
  /** Set when the JavaScript scanner fills the tape. A `Wide` token then has an index in this list. */
  made: string[] | undefined
  /** The text from an address on, which most strings can be cut from without `texts`. */
  window = ''
  from = 0

  constructor(buffer: ArrayBuffer) {
    this.words = new Int32Array(buffer)
    this.view = this.text = new DataView(buffer)
    this.memory = new Uint8Array(buffer)
  }

  /** Readies the tokens that a scanner has put between two indices. */
  open(start: number, end: number, names: readonly string[], limits: Limits, texts: Texts): void {
    this.at = start
    this.end = end
    this.names = names
    this.limits = limits
    this.texts = texts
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

  /** Takes a key whose word is that of none of `names`. It may still be one of them, in another spelling. */
  otherName(names: Names): number {
    if (!names.isMatchFinal || this.words[this.at] >> Token.Shift === Token.Wide) return names.find(this.token())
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
      const index = names.find(this.token())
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
    return (this.texts as Texts).cut(start, start + length)
  }

  #otherString(word: number): string | undefined {
    if (word >> Token.Shift !== Token.Wide) {
      return word >= Atom.FirstName && word <= Token.Mask ? this.names[this.words[this.at++]] : undefined
    }
    const start = this.words[this.at + 1]
    this.at += 2
    return this.made ? this.made[start] : this.texts?.cutWide?.(start, word & Token.Mask)
  }
}
