/** An untagged case ignores members that it does not know, so its schema alone would take a damaged value of another. */
import type { Candidate, Dispatch, Member, Struct } from '../runtime/plan.js'
import { allOf, either, hasMember, type JsonSchema } from './schema.js'

const has = ({ names }: Member): JsonSchema => either(names.map(hasMember))
const hasAny = (members: readonly Member[]): JsonSchema => either(members.map(has))

/** The members of one case that share no name with another's. */
function onlyIn(one: Candidate, other: Candidate): Member[] {
  const theirs = new Set(other.members.flatMap(({ names }) => names))
  return one.members.filter(({ names }) => !names.some((name) => theirs.has(name)))
}

/** Conditions that together make `rival` account for more members than `own`, or tie with it. */
function defeat(own: Candidate, rival: Candidate): JsonSchema[] | undefined {
  const [mine, theirs] = [onlyIn(own, rival), onlyIn(rival, own)]
  const shared = own.members.filter((member) => !mine.includes(member))
  const isShared = ({ names }: Member): boolean => rival.members.some((each) => each.names.join() === names.join())
  if (!shared.every(isShared)) return undefined
  const optional = (members: readonly Member[]): Member[] => members.filter(({ required }) => !required)
  const lead = theirs.length - optional(theirs).length - (mine.length - optional(mine).length)
  const isTie = lead === 0 && optional([...own.members, ...rival.members]).length === 0
  if (lead < 0 || (lead === 0 && !isTie && optional(theirs).length === 0)) return undefined
  return [
    ...rival.members.filter(({ required }) => required).map(has),
    ...(optional(mine).length > 0 ? [{ not: hasAny(optional(mine)) }] : []),
    ...(lead === 0 && !isTie ? [hasAny(optional(theirs))] : []),
  ]
}

/** A case's schema, less the objects for which the reader is sure to pick another case, or none. */
export function excludingRivals(schema: JsonSchema, struct: Struct, dispatch: Dispatch | undefined): JsonSchema {
  if (dispatch?.by !== 'members' || dispatch.names.ignoreCase) return schema
  const [own, ...others] = dispatch.candidates.filter((each) => each.struct === struct)
  if (!own || others.length > 0) return schema
  const rivals = dispatch.candidates.filter((each) => each !== own)
  const losses = rivals.map((rival) => defeat(own, rival)).filter((conditions) => conditions !== undefined)
  // A case that has none of its members is not taken while one of another case is there.
  const foreign = rivals.flatMap((rival) => onlyIn(rival, own))
  if (foreign.length > 0 && own.members.every(({ required }) => !required)) {
    losses.push([hasAny(foreign), ...(own.members.length > 0 ? [{ not: hasAny(own.members) }] : [])])
  }
  const all = losses.filter(({ length }) => length > 0).map((conditions) => ({ type: 'object', allOf: conditions }))
  if (all.length === 0) return schema
  return schema.type === 'object' && !schema.not ? { ...schema, not: either(all) } : allOf(schema, { not: either(all) })
}
