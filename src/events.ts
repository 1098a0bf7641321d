import { checkValue } from './backend.js'
import { coreOf, describe } from './codec/codec.js'
import { withOptions } from './codec/modifiers.js'
import type { Options } from './codec/options.js'
import type { Codec } from './codec/types.js'
import { CodecError, issueOf, Refusal } from './error.js'
import { type Either, left, none, type Option, right, some } from './fp.js'
import { Names } from './json/names.js'
import { describeValue } from './json/value.js'
import { buildPlan } from './plan/planner.js'
import type { TagApart } from './plan/union.js'
import type { Constant, Node, Struct, Wire } from './runtime/plan.js'
import { tagOf } from './runtime/values.js'
import { type Serializer, serializerOf } from './serializer.js'

/** Keeps a union's values as an event store does: the type beside the body. */
export interface EventSerializer<A> {
  /** The case's tag, and its fields as a JSON object. A case's only field, if a record, is that object. */
  readonly split: (value: A) => { readonly type: string; readonly data: string }
  /** `none` for a type that the union does not have, which an old reader skips. A bad body is a `left`. */
  readonly join: (event: { readonly type: string; readonly data: string | Uint8Array }) => Either<CodecError, Option<A>>
}

const tagAndBody: TagApart = ({ tag, members }) => ({ array: [tag, { object: members }] })

/**
 * Splits a union's values into `{ type, data }`, and joins them again.
 *
 * @example c.eventSerializer(OrderEvent).split(event) // { type: 'Paid', data: '{"amount":4.20}' }
 */
export function eventSerializer<A>(union: Codec<A>, options: Options = {}): EventSerializer<A> {
  const form = {
    unionEncoding: Object.assign(tagAndBody, { keepsTagApart: true }),
    unwrapRecordCases: true,
    unwrapFieldlessTags: false,
    unwrapSingleCaseUnions: false,
  }
  const refuseCodec = (): never => {
    throw new TypeError('eventSerializer takes a union; put convert and upgrade on the records of its cases')
  }
  if (!/^(union|option)$/.test(coreOf(describe(union)).kind)) refuseCodec()
  const codec = describe(withOptions(union, form))
  const plan = buildPlan(codec, options, checkValue)
  const { root } = plan
  let choice = root
  while (choice.kind === 'refine') choice = choice.inner
  if (choice.kind !== 'choice') return refuseCodec()

  const withRules = (node: Node, body: Struct): Node =>
    node.kind === 'refine' ? { ...node, inner: withRules(node.inner, body) } : body
  const cases = [...choice.cases].flatMap(([tag, struct]) => {
    // The catch-all has no body of its own: an unknown type is skipped.
    if (struct.wire.kind !== 'array') return []
    const [{ values, table }, wire] = struct.wire.items as [Constant, Wire]
    const body: Serializer<A> = serializerOf({ ...plan, root: withRules(root, { ...struct, wire }) }, codec, options)
    const isFieldless = wire.kind === 'object' && wire.members.length === 0
    return { tag, isFieldless, types: values.map(String), ignoreCase: table.names.ignoreCase, body }
  })
  const entries = cases.flatMap(({ types }, index) => types.map((type) => [type, index] as const))
  const types = new Names(entries, cases[0]?.ignoreCase)
  if (entries.some(([type, index]) => types.find(type) !== index)) {
    throw new Error(`two cases of ${choice.name} have tags that are the same as text`)
  }
  const byTag = new Map<unknown, (typeof cases)[number]>(cases.map((each) => [each.tag, each]))

  return {
    split(value) {
      const found = byTag.get(tagOf(choice, value))
      if (found) return { type: found.types[0], data: found.body.stringify(value) }
      throw new CodecError([issueOf(new Refusal('unknownCase', `expected a known case of ${choice.name}`), [])])
    },
    join({ type, data }) {
      if (typeof type !== 'string') {
        const refusal = new Refusal('type', `expected the event's type as a string, found ${describeValue(type)}`)
        return left(new CodecError([issueOf(refusal, [])]))
      }
      const found = cases[types.find(type)]
      // FsCodec stores no body at all for a case with no fields.
      const result = found?.body.parse(found.isFieldless && (data ?? '').length === 0 ? '{}' : data)
      return result === undefined ? right(none) : result._tag === 'Left' ? result : right(some(result.right))
    },
  }
}
