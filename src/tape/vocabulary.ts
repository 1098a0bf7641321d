import { isPlain, Names } from '../json/names.js'
import { Atom } from './layout.js'

/** The keys and tags that one reader expects. A scanner puts a number on the tape for each, and no text. */
export class Vocabulary {
  /** A bit for each tag: its length plus the byte after its opening quote, modulo 32. Other values are not looked up. */
  tagMarks = 0
  /** Where the vector scanner keeps its table, as of which clearing of that memory. */
  address = 0
  era = -1
  readonly names: string[] = new Array(Atom.FirstName).fill('')
  readonly #words = new Map<string, number>()
  #table: Names | undefined

  constructor(names: readonly string[] = [], tagMarks = 0) {
    for (const name of names) this.key(name)
    this.tagMarks = tagMarks
  }

  /** A key's word. */
  key(name: string): number {
    if (!this.#words.has(name)) this.#words.set(name, this.names.push(name) - 1)
    return this.#words.get(name) as number
  }

  /** The word of a string that may also stand as a value. */
  tag(name: string): number {
    this.tagMarks |= 1 << (name.length + `${name}"`.charCodeAt(0))
    return this.key(name)
  }

  /** The names that a scanner can find. It leaves the others on the tape as text. */
  get table(): Names {
    this.#table ??= new Names([...this.#words].filter(([name]) => isPlain(name)))
    return this.#table
  }
}
