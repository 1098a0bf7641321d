import { Ascii } from '../json/ascii.js'
import { isPlain } from '../json/names.js'
import { Atom } from './layout.js'

const mix = (hash: number, four: number): number => Math.imul(hash ^ four ^ (hash >>> 15), 0x9e3779b1)

interface Entry {
  /** The name and its closing quote, four bytes to a number. */
  readonly fours: readonly number[]
  readonly word: number
  readonly next: Entry | undefined
}

/** Finds a vocabulary's names in bytes, without making a string. */
export class WordTable {
  private readonly buckets: (Entry | undefined)[]
  private readonly shift: number

  constructor(names: readonly string[]) {
    this.shift = Math.clz32(names.length * 2)
    this.buckets = new Array(2 ** (32 - this.shift)).fill(undefined)
    for (const [word, name] of names.entries()) {
      if (word < Atom.FirstName || !isPlain(name)) continue
      const fours: number[] = []
      for (let at = 0; at <= name.length; at++) fours[at >> 2] |= `${name}"`.charCodeAt(at) << (8 * at)
      const bucket = fours.reduce(mix, 0) >>> this.shift
      this.buckets[bucket] = { fours, word, next: this.buckets[bucket] }
    }
  }

  /** The word of the name between `start` and the next quote, or 0. */
  find(view: DataView, start: number, lastWord: number): number {
    let hash = 0
    for (let at = start; at <= lastWord; at += 4) {
      const four = view.getInt32(at, true)
      const difference = four ^ 0x22222222
      const quotes = (difference - 0x01010101) & ~difference & Ascii.HighBits
      if (quotes === 0) {
        hash = mix(hash, four)
        continue
      }
      const tail = four & (quotes ^ (quotes - 1))
      const count = (at - start) >> 2
      for (let entry = this.buckets[mix(hash, tail) >>> this.shift]; entry !== undefined; entry = entry.next) {
        const { fours } = entry
        if (fours.length !== count + 1 || fours[count] !== tail) continue
        let i = 0
        while (i < count && fours[i] === view.getInt32(start + i * 4, true)) i++
        if (i === count) return entry.word
      }
      break
    }
    return 0
  }
}
