/** Picks a union's case by looking at the value, never by trying to read it as each case in turn. */
import type { Names } from '../json/names.js'
import type { Source } from '../json/source.js'
import type { Kind } from '../json/value.js'
import type { Candidate, Choice, Dispatch, Member, Struct, TagPlace } from './plan.js'

/** The case of the value at the cursor, which stays where it is. */
export function select(choice: Choice, source: Source, depth: number): Struct | undefined {
  const dispatch = choice.dispatch[source.kind() as Kind]
  if (dispatch === undefined || dispatch.by === 'kind') return dispatch?.struct
  const start = source.mark()
  if (dispatch.by === 'members') {
    const present = namesPresent(source, dispatch.names, depth)
    source.reset(start)
    if (dispatch.names.exact.size > MASK_BITS) return only(bestCandidates(dispatch.candidates, present))
    let mask = 0
    for (const name of present) mask |= 1 << name
    return caseOfMask(dispatch, mask)
  }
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

/** Takes an object, and gives the numbers of those of its keys that are in `names`. */
export function namesPresent(source: Source, names: Names, depth: number): number[] {
  const found = new Set<number>()
  source.members(depth, (key) => {
    found.add(names.find(key))
    source.skip(depth + 1)
  })
  found.delete(-1)
  return [...found]
}

const NO_TAG = -2

/** The most names that a mask has bits for. */
export const MASK_BITS = 30

const only = (structs: readonly Struct[]): Struct | undefined => (structs.length === 1 ? structs[0] : undefined)

/** The case for the members whose names are the bits of `mask`. Documents repeat a few such sets, so those are kept. */
export function caseOfMask(
  { names, candidates, picks }: Dispatch & { by: 'members' },
  mask: number,
): Struct | undefined {
  const known = picks.get(mask)
  if (known) return known
  const struct = only(
    bestCandidates(
      candidates,
      [...names.exact.values()].filter((name) => (mask >> name) & 1),
    ),
  )
  if (picks.size < 1024) picks.set(mask, struct)
  return struct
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

/** Of the cases whose required members are all there, those that account for most members and then miss fewest. */
export function bestCandidates(candidates: readonly Candidate[], present: readonly number[]): Struct[] {
  let best: Struct[] = []
  let bestScore = Number.NEGATIVE_INFINITY
  for (const { struct, members, indices } of candidates) {
    let score = 0
    for (let index = 0; index < members.length && score > Number.NEGATIVE_INFINITY; index++) {
      if (present.some((name) => indices[name] === index)) score += 2 ** 16
      else if (members[index].required) score = Number.NEGATIVE_INFINITY
      else if (isAlwaysWritten(members[index])) score--
    }
    // A case that has none of the members would swallow a damaged value of another.
    if (score <= 0 && present.length > 0) continue
    if (score > bestScore) best = [struct]
    else if (score === bestScore && best.length > 0 && !best.includes(struct)) best.push(struct)
    bestScore = Math.max(score, bestScore)
  }
  return best
}

export const isAlwaysWritten = (member: Member): boolean => member.written && member.omit === undefined
