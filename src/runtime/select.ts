/** Picks a union's case by looking at the value, never by trying to read it as each case in turn. */

import type { Literals } from '../json/literals.js'
import type { Names } from '../json/names.js'
import type { Source } from '../json/source.js'
import type { Kind } from '../json/value.js'
import type { ByKind, ByTag, Choice, Struct, TagPlace } from './plan.js'

const NO_TAG = -2

/** The case of the value at the cursor, which stays where it is. */
export function select(choice: Choice, source: Source, depth: number): Struct | undefined {
  const dispatch = choice.dispatch[source.kind() as Kind]
  return dispatch?.select(choice, dispatch as never, source, depth)
}

export const selectByKind = (_: Choice, { struct }: ByKind): Struct => struct

export function selectByTag(_: Choice, { places }: ByTag, source: Source, depth: number): Struct | undefined {
  const start = source.mark()
  let otherwise: Struct | undefined
  for (const place of places) {
    const index = seekTag(place, source, depth) ? place.read(place.tags, source, depth + place.path.length) : NO_TAG
    source.reset(start)
    if (index >= 0) return place.structs[index]
    if (index !== NO_TAG) otherwise ??= place.otherwise
  }
  return otherwise
}

/** For the objects of a union with a default case. */
export function selectByTagOrDefault(
  choice: Choice,
  dispatch: ByTag,
  source: Source,
  depth: number,
): Struct | undefined {
  const start = source.mark()
  const hasTag = (place: TagPlace): boolean => {
    const isThere = seekTag({ ...place, firstOnly: false }, source, depth) && typeof place.path[0] === 'object'
    source.reset(start)
    return isThere
  }
  return selectByTag(choice, dispatch, source, depth) ?? (dispatch.places.some(hasTag) ? undefined : choice.defaultCase)
}

/** Moves to an array's item or an object's member, and tells whether the value at the cursor has it. */
export function seekStep(source: Source, step: Names | number, depth: number, firstOnly: boolean): boolean {
  return typeof step === 'number'
    ? source.kind() === 'array' && source.seekItem(step, depth)
    : source.kind() === 'object' && source.seekMember(step, depth, firstOnly) >= 0
}

function seekTag({ path, firstOnly }: TagPlace, source: Source, depth: number): boolean {
  for (let level = 0; level < path.length; level++) {
    if (!seekStep(source, path[level], depth + level, firstOnly)) return false
  }
  return true
}

export function readTagValue(tags: Literals, source: Source): number {
  const kind = source.kind()
  const index = tags.read(source)
  return index >= 0 || kind === 'string' || kind === 'number' || kind === 'boolean' ? index : NO_TAG
}

export function readTagKey(tags: Literals, source: Source, depth: number): number {
  if (source.kind() !== 'object') return NO_TAG
  const start = source.mark()
  const index = source.seekMember(tags.names, depth, false)
  if (index >= 0) return index
  let count = 0
  source.reset(start)
  source.members(depth, () => {
    count++
    source.skip(depth + 1)
  })
  return count === 1 ? -1 : NO_TAG
}
