/** Picks a case of a union by the members that an object has. */
import type { Names } from '../json/names.js'
import type { Source } from '../json/source.js'
import type { ByMembers, Candidate, Choice, Member, Struct } from './plan.js'

/** The most names that a mask has bits for. */
export const MASK_BITS = 30

const only = (structs: readonly Struct[]): Struct | undefined => (structs.length === 1 ? structs[0] : undefined)

/** The case of the object at the cursor, which stays where it is. */
export function selectByMembers(_: Choice, dispatch: ByMembers, source: Source, depth: number): Struct | undefined {
  const start = source.mark()
  const present = namesPresent(source, dispatch.names, depth)
  source.reset(start)
  if (dispatch.names.exact.size > MASK_BITS) return only(bestCandidates(dispatch.candidates, present))
  let mask = 0
  for (const name of present) mask |= 1 << name
  return caseOfMask(dispatch, mask)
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

/** The case for the members whose names are the bits of `mask`. Documents repeat a few such sets, so those are kept. */
export function caseOfMask({ names, candidates, picks }: ByMembers, mask: number): Struct | undefined {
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
