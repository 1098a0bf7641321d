import { Refusal } from '../error.js'
import type { Names } from './names.js'
import { spellNumber } from './number-text.js'
import { clonedNumber, type Kind, kindOf, tryGet, Unreadable } from './value.js'

export interface Limits {
  readonly maxDepth: number
  readonly maxBytes: number
  readonly maxNumberLength: number
}

export function limitRefusal(limit: keyof Limits, limits: Limits, at?: number): Refusal {
  const what = { maxDepth: 'the nesting', maxBytes: 'the document', maxNumberLength: 'a number' }[limit]
  return new Refusal('limit', `${what} goes past ${limit} (${limits[limit]}); raise that option to allow it`, at)
}

export function exceed(limit: keyof Limits, limits: Limits, at?: number): never {
  throw limitRefusal(limit, limits, at)
}

/**
 * A cursor over one JSON value, in text or already parsed. `depth` is the number of arrays and objects around the
 * value at the cursor.
 */
export interface Source {
  readonly limits: Limits
  /** The kind of the value at the cursor; `undefined` for a parsed value that is not JSON. */
  kind(): Kind | undefined
  /** Takes a scalar: a string's content, or the text of a number, a boolean or null. */
  token(): string
  skip(depth: number): void
  /** Takes an object. `visit` finds the cursor at the member's value, and must take it. */
  members(depth: number, visit: (key: string, keyOffset?: number) => void): void
  /** Takes an array. `visit` must take the item. */
  items(depth: number, visit: (index: number) => void): void
  /** Moves to the value of the first member that is in `names`, and gives its number, or -1. */
  seekMember(names: Names, depth: number, firstOnly: boolean): number
  seekItem(index: number, depth: number): boolean
  /** The first key of the object at the cursor, where that is known at no cost. */
  firstName?(): string | undefined
  /** A place for `reset` to return to: the offset in text, else the value itself. */
  mark(): unknown
  reset(mark: unknown): void
}

/** A source over a parsed value. As for `JSON.stringify`, a member that is `undefined` is not there. */
export class ValueSource implements Source {
  constructor(
    private value: unknown,
    readonly limits: Limits,
  ) {}

  kind(): Kind | undefined {
    const { value } = this
    if (value instanceof Unreadable) throw value.refusal
    const kind = kindOf(value)
    return kind === 'object' && clonedNumber(value as object) ? 'number' : kind
  }

  token(): string {
    const value = this.value
    if (typeof value === 'string') return value
    const text = typeof value === 'number' ? spellNumber(value) : (clonedNumber(Object(value)) ?? String(value))
    if (text.length > this.limits.maxNumberLength && this.kind() === 'number') exceed('maxNumberLength', this.limits)
    return text
  }

  skip(): void {}

  members(depth: number, visit: (key: string) => void): void {
    const object = this.enter(depth) as Record<string, unknown>
    for (const key of Object.keys(object)) {
      this.value = tryGet(object, key)
      if (this.value !== undefined) visit(key)
    }
  }

  items(depth: number, visit: (index: number) => void): void {
    const array = this.enter(depth) as unknown[]
    for (let index = 0; index < array.length; index++) {
      this.value = tryGet(array, index)
      visit(index)
    }
  }

  seekMember(names: Names, depth: number, firstOnly: boolean): number {
    const object = this.enter(depth) as Record<string, unknown>
    for (const key of Object.keys(object)) {
      this.value = tryGet(object, key)
      if (this.value === undefined) continue
      const index = names.find(key)
      if (index >= 0 || firstOnly) return index
    }
    return -1
  }

  seekItem(index: number, depth: number): boolean {
    const array = this.enter(depth) as unknown[]
    this.value = array[index]
    return index < array.length
  }

  mark(): unknown {
    return this.value
  }

  reset(mark: unknown): void {
    this.value = mark
  }

  private enter(depth: number): unknown {
    if (depth >= this.limits.maxDepth) exceed('maxDepth', this.limits)
    return this.value
  }
}
