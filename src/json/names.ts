import { Ascii } from './ascii.js'
import { upperInvariant } from './letter-case.js'

/** Printable ASCII that stands for itself inside a JSON string. */
export function isPlain(name: string): boolean {
  return /^[ !#-[\]-~]*$/.test(name)
}

/** ASCII text as little-endian words of four bytes, the last one padded with zeros. */
export function wordsOf(text: string): number[] {
  const words: number[] = []
  for (let i = 0; i < text.length; i++) words[i >> 2] |= text.charCodeAt(i) << ((i & 3) * 8)
  return words
}

const mix = (hash: number, word: number): number => Math.imul(hash ^ word ^ (hash >>> 15), 0x9e3779b1)

interface Entry {
  readonly words: readonly number[]
  readonly length: number
  readonly index: number
  readonly next: Entry | undefined
}

/** The keys or tags that a reader expects, each with a number. It finds one in bytes without making a string. */
export class Names {
  readonly exact: ReadonlyMap<string, number>
  /** The length in bytes of the name that `match` last found. */
  matched = 0
  /** Whether `match` finds every name that is written without escapes. */
  readonly isMatchFinal: boolean
  private readonly folded: ReadonlyMap<string, number> | undefined
  private readonly buckets: (Entry | undefined)[]
  private readonly shift: number
  private readonly longest: number

  constructor(
    entries: readonly (readonly [name: string, index: number])[],
    readonly ignoreCase = false,
  ) {
    this.exact = new Map(entries)
    this.folded = ignoreCase ? new Map(entries.map(([name, index]) => [upperInvariant(name), index])) : undefined
    this.isMatchFinal = !ignoreCase && entries.every(([name]) => isPlain(name))
    this.longest = entries.reduce((most, [name]) => Math.max(most, name.length), 0)
    this.shift = Math.clz32(entries.length * 2 + 1)
    this.buckets = new Array(2 ** (32 - this.shift)).fill(undefined)
    for (const [name, index] of this.exact) {
      if (!isPlain(name)) continue
      const words = wordsOf(`${name}"`)
      const bucket = words.reduce(mix, 0) >>> this.shift
      this.buckets[bucket] = { words, length: name.length, index, next: this.buckets[bucket] }
    }
  }

  /** The name's number, or -1. */
  find(name: string): number {
    if (name.length > this.longest) return -1
    return this.exact.get(name) ?? this.folded?.get(upperInvariant(name)) ?? -1
  }

  /** Finds the name between `start` and the next quote. -1 leaves it open: it may be escaped or in another case. */
  match(view: DataView, start: number, lastWord: number): number {
    let hash = 0
    for (let at = start; at <= lastWord; at += 4) {
      const word = view.getInt32(at, true)
      const difference = word ^ 0x22222222
      const quotes = (difference - 0x01010101) & ~difference & Ascii.HighBits
      if (quotes === 0) {
        hash = mix(hash, word)
        continue
      }
      const tail = word & (quotes ^ (quotes - 1))
      const count = (at - start) >> 2
      for (let entry = this.buckets[mix(hash, tail) >>> this.shift]; entry !== undefined; entry = entry.next) {
        const words = entry.words
        if (words.length !== count + 1 || words[count] !== tail) continue
        let i = 0
        while (i < count && words[i] === view.getInt32(start + i * 4, true)) i++
        if (i < count) continue
        this.matched = entry.length
        return entry.index
      }
      break
    }
    return -1
  }
}
