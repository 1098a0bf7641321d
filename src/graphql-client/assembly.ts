/** Puts together an answer that comes in parts, under `@defer` and `@stream`. */

import { array, dictionary } from '../codec/collections.js'
import { record } from '../codec/record.js'
import { boolean, json, string } from '../codec/scalars.js'
import type { Infer } from '../codec/types.js'
import type { Path } from '../error.js'
import { getOwn, kindOf, setOwn } from '../json/value.js'
import { errorsCodec, optional, pathCodec, type ServerError } from './envelope.js'

/** An increment has a `path` or, in the later draft, the `id` of one that was announced as pending. */
export function partCodec() {
  const [path, errors, data] = [optional(pathCodec()), optional(errorsCodec()), optional(dictionary(json))]
  const increment = { id: optional(string), path, subPath: path, data, items: optional(array(json)), errors }
  return record('Part', {
    ...increment,
    hasNext: optional(boolean),
    pending: optional(array(record('Pending', { id: string, path: pathCodec() }))),
    incremental: optional(array(record('Increment', increment))),
    completed: optional(array(record('Completed', { errors }))),
    extensions: optional(dictionary(json)),
  })
}

export type Part = Infer<ReturnType<typeof partCodec>>
type Increment = NonNullable<Part['incremental']>[number]
type Bag = Record<string, unknown>

function merge(target: Bag, addition: object): void {
  for (const [key, value] of Object.entries(addition)) {
    const known = getOwn(target, key)
    const kind = kindOf(value)
    if ((kind === 'object' || kind === 'array') && kindOf(known) === kind) merge(known as Bag, value)
    else setOwn(target, key, value)
  }
}

export class Assembly {
  private data: unknown
  private readonly errors: ServerError[] = []
  private extensions: Part['extensions']
  private readonly pending = new Map<string, Path>()

  /** The answer so far. */
  get whole(): object {
    return { data: this.data, errors: this.errors, extensions: this.extensions }
  }

  /** Takes a part, which it may keep and change. Tells whether that had anything new. Throws a reason if it does not fit. */
  add(part: Part): boolean {
    for (const { id, path } of part.pending ?? []) this.pending.set(id, path)
    const increments = [...(part.path ? [part] : []), ...(part.incremental ?? [])]
    const isFirst = this.data === undefined
    if (isFirst) this.data = part.data ?? null
    if (part.extensions) this.extensions = { ...this.extensions, ...part.extensions }
    const errors = [part, ...(part.incremental ?? []), ...(part.completed ?? [])].flatMap((each) => each.errors ?? [])
    for (const error of errors) this.errors.push(error)
    for (const increment of increments) this.apply(increment)
    return isFirst || increments.length > 0 || errors.length > 0
  }

  private apply({ id, path: own, subPath, data, items }: Increment): void {
    if (!data && !items) return
    const start = own ?? this.pending.get(id ?? '')
    if (!start) throw 'a part has neither a path nor a known id'
    const path = [...start, ...(subPath ?? [])]
    // With a path of their own, items say at which index they start.
    const index = items && own && typeof path.at(-1) === 'number' ? (path.pop() as number) : undefined
    const target = path.reduce(
      (value: unknown, step) => (Object(value) === value ? getOwn(value as Bag, String(step)) : undefined),
      this.data,
    )
    if (data && kindOf(target) === 'object') merge(target as Bag, data)
    else if (items && Array.isArray(target) && (index ?? target.length) === target.length)
      for (const item of items) target.push(item)
    else throw `a part does not fit at ${JSON.stringify(start)}`
  }
}
