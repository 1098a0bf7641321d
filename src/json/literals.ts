import { Names } from './names.js'
import { exactDouble } from './number-text.js'
import type { Source } from './source.js'

type Literal = string | number | boolean | null

/** The scalars that a reader expects at one place, each with a number. */
export class Literals {
  readonly names: Names
  private readonly others: ReadonlyMap<unknown, number>

  constructor(
    readonly entries: readonly (readonly [value: Literal, index: number])[],
    ignoreCase: boolean,
  ) {
    this.names = new Names(
      entries.filter((entry): entry is [string, number] => typeof entry[0] === 'string'),
      ignoreCase,
    )
    this.others = new Map(entries)
  }

  /** Takes the scalar at the cursor, and gives its number, or -1. */
  read(source: Source): number {
    const kind = source.kind()
    if (kind === 'string') return this.names.find(source.token())
    if (kind === undefined || kind === 'array' || kind === 'object') return -1
    const text = source.token()
    return this.others.get(kind === 'number' ? exactDouble(text) : JSON.parse(text)) ?? -1
  }
}
