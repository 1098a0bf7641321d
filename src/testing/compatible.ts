import { checkValue } from '../backend.js'
import { internalsOf } from '../internals.js'
import { buildPlan } from '../plan/planner.js'
import { partsOf } from '../runtime/graph.js'
import type { Member, Node, Wire, WireObject } from '../runtime/plan.js'
import { type Serializer, serializerOf } from '../serializer.js'
import { Generators } from './arbitrary.js'
import { isEqual, Opaque } from './equal.js'
import { type CheckParams, checkParams, type Fault, fail, search } from './search.js'

/** Values tried for each case and optional member, beside the random ones. */
const RUNS_A_CORNER = 10

/**
 * Throws, with a smallest document that breaks, unless `reader` reads all that `writer` writes.
 *
 * @example checkCompatible(c.serializer(OrderV1), c.serializer(Order))
 */
export function checkCompatible<Old, New>(
  writer: Serializer<Old>,
  reader: Serializer<New>,
  params: CheckParams = {},
): void {
  const { seed, numRuns } = checkParams('checkCompatible', params)
  const wary = waryOfRenames(writer, reader)
  let written = 0
  const judge = (value: unknown): Fault | undefined => {
    let json: string
    try {
      json = writer.stringify(value as Old)
      written++
    } catch {
      // What the old code could not write, it never stored.
      return undefined
    }
    const [result, second] = [reader.parse(json), wary.parse(json)]
    if (result._tag === 'Left') return { json, reason: result.left.message }
    if (second._tag === 'Right' && isReadAlike(result.right, second.right)) return undefined
    const where = second._tag === 'Left' ? ` at ${second.left.issues[0].path.join('.')}` : ''
    return {
      json,
      reason: `a member${where} is dropped while another takes its default; if it was renamed, add the old name as an alias, and if it was removed, keep it as a field with ignore: true`,
    }
  }
  const generators = new Generators(internalsOf(writer).codec, params)
  const found = [
    ...generators.corners().map((corner) => search(corner, judge, seed, RUNS_A_CORNER)),
    search(generators.any(), judge, seed, numRuns),
  ]
  const [smallest] = found
    .filter((each) => each !== undefined)
    .sort((a, b) => (a.json?.length ?? 0) - (b.json?.length ?? 0))
  if (smallest) fail('The reader cannot read a document of the writer.', smallest, seed)
  if (written === 0) {
    throw new Error('The writer refused every generated value, so nothing was checked; see checkRoundTrip')
  }
}

/**
 * The reader, made to refuse unknown members in each type that has both lost a member and gained an optional one.
 * A renamed optional member would otherwise pass, with its data dropped.
 */
function waryOfRenames<Old, New>(writer: Serializer<Old>, reader: Serializer<New>): Serializer<New> {
  const { codec, options } = internalsOf(reader)
  const plan = buildPlan(codec, options, checkValue)
  const before = objectsOf(internalsOf(writer).engine.plan.root)
  const isStrangerTo =
    (object: WireObject) =>
    (member: Member): boolean =>
      member.written && member.names.every((name) => object.table.find(name) < 0)
  for (const [now, name] of objectsOf(plan.root)) {
    const renamed = [...before].some(
      ([old, oldName]) =>
        oldName === name &&
        old.members.some(isStrangerTo(now)) &&
        now.members.filter((member) => member.read && !member.required).some(isStrangerTo(old)),
    )
    if (renamed && now.others === 'ignore') Object.assign(now, { others: 'reject' })
  }
  return serializerOf(plan, codec, options)
}

/** Each object on the wire, with the name of its record or case. */
function objectsOf(root: Node): Map<WireObject, string> {
  const objects = new Map<WireObject, string>()
  const parts = new Map<Node | Wire, string>([[root, '']])
  for (const [part, outer] of parts) {
    const name = part.kind === 'struct' ? part.name : outer
    if (part.kind === 'object') objects.set(part, name)
    for (const inner of partsOf(part)) if (!parts.has(inner)) parts.set(inner, name)
  }
  return objects
}

/** Both readers run the same conversions, so what those hide cannot differ. */
function isReadAlike(first: unknown, second: unknown): boolean {
  try {
    return isEqual(first, second)
  } catch (error) {
    if (error instanceof Opaque) return true
    throw error
  }
}
