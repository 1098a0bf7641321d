import { upperInvariant } from './letter-case.js'

/** Printable ASCII that stands for itself inside a JSON string. */
export function isPlain(name: string): boolean {
  return /^[ !#-[\]-~]*$/.test(name)
}

/** The keys or tags that a reader expects, each with a number. */
export class Names {
  readonly exact: ReadonlyMap<string, number>
  /** Whether a scanner finds each of them wherever it is written without escapes. */
  readonly isMatchFinal: boolean
  private readonly folded: ReadonlyMap<string, number> | undefined
  private readonly longest: number

  constructor(
    entries: readonly (readonly [name: string, index: number])[],
    readonly ignoreCase = false,
  ) {
    this.exact = new Map(entries)
    this.folded = ignoreCase ? new Map(entries.map(([name, index]) => [upperInvariant(name), index])) : undefined
    this.isMatchFinal = !ignoreCase && entries.every(([name]) => isPlain(name))
    this.longest = entries.reduce((most, [name]) => Math.max(most, name.length), 0)
  }

  /** The name's number, or -1. */
  find(name: string): number {
    if (name.length > this.longest) return -1
    return this.exact.get(name) ?? this.folded?.get(upperInvariant(name)) ?? -1
  }
}
