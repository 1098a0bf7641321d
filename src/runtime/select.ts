/** Picks a union's case by looking at the value, never by trying to read it as each case in turn. */
import type { Names } from '../json/names.js'
import type { Source } from '../json/source.js'
import type { Kind } from '../json/value.js'
import type { Choice, Struct, TagPlace } from './plan.js'

/** The case of the value at the cursor, which stays where it is. */
export function select(choice: Choice, source: Source, depth: number): Struct | undefined {
  const dispatch = choice.dispatch[source.kind() as Kind]
  if (dispatch === undefined || dispatch.by === 'kind') return dispatch?.struct
  if (dispatch.by === 'members') return dispatch.select(dispatch, source, depth)
  const start = source.mark()
  let otherwise: Struct | undefined
  for (const place of dispatch.places) {
    const index = seekTag(place, source, depth) ? readTag(place, source, depth + place.path.length) : NO_TAG
    source.reset(start)
    if (index >= 0) return place.structs[index]
    if (index !== NO_TAG) otherwise ??= place.otherwise
  }
  if (otherwise || !choice.defaultCase || source.kind() !== 'object') return otherwise
  const hasTag = dispatch.places.some((place) => {
    const isThere = seekTag({ ...place, firstOnly: false }, source, depth) && typeof place.path[0] === 'object'
    source.reset(start)
    return isThere
  })
  return hasTag ? undefined : choice.defaultCase
}

const NO_TAG = -2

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

/** The tag's index, -1 for an unknown tag, or `NO_TAG` for something that cannot be one. */
function readTag({ asKey, tags }: TagPlace, source: Source, depth: number): number {
  const kind = source.kind()
  if (!asKey) {
    const index = tags.read(source)
    return index >= 0 || kind === 'string' || kind === 'number' || kind === 'boolean' ? index : NO_TAG
  }
  if (kind !== 'object') return NO_TAG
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
