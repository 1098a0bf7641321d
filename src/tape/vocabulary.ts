import { Atom } from './layout.js'
import type { WordTable } from './word-table.js'

/** The keys and tags that one reader expects. A scanner puts a word on the tape for each, and no text. */
export interface Vocabulary {
  /** By word. A scanner finds those that are plain, and leaves the others on the tape as text. */
  readonly names: readonly string[]
  /** A bit for each tag: its length plus the byte after its opening quote, modulo 32. Other values are not looked up. */
  readonly tagMarks: number
  /** The table of the scanner in JavaScript. */
  table?: WordTable
  /** Where the vector scanner keeps its own, as of which clearing of that memory. */
  address?: number
  era?: number
}

/** A vocabulary that grows while its reader is made. */
export class VocabularyBuilder implements Vocabulary {
  readonly names: string[] = new Array(Atom.FirstName).fill('')
  tagMarks = 0
  private readonly words = new Map<string, number>()

  /** A key's word. */
  key(name: string): number {
    if (!this.words.has(name)) this.words.set(name, this.names.push(name) - 1)
    return this.words.get(name) as number
  }

  /** The word of a string that may also stand as a value. */
  tag(name: string): number {
    this.tagMarks |= 1 << (name.length + `${name}"`.charCodeAt(0))
    return this.key(name)
  }
}
