/** When a member may be missing or null, and when it is left out. */
import { coreOf, type Description, type FieldDescription } from '../codec/codec.js'
import { classOf } from '../json/value.js'
import { made } from '../recipes.js'
import { applyRules } from '../runtime/callbacks.js'
import { formsOf } from '../runtime/forms.js'
import type { Fresh, Member, Node, Omission, Slot } from '../runtime/plan.js'
import { always, EMPTY_VALUES, freshOf, isEmpty, tagOf, unchanged } from '../runtime/values.js'
import { DIALECT } from './dialect.js'
import type { Owner } from './scope.js'
import { DEFAULTS } from './settings.js'
import { constant } from './wire.js'

/** A value that .NET may leave out. `isNull` is whether it is a null reference there. */
interface Blank {
  readonly value: unknown
  readonly omit: Omission
  readonly isNull: boolean
}

const ZEROS: Record<string, unknown> = {
  boolean: false,
  char: '\0',
  decimal: '0',
  guid: '00000000-0000-0000-0000-000000000000',
  dateTime: '0001-01-01T00:00:00',
  dateTimeOffset: '0001-01-01T00:00:00+00:00',
  dateOnly: '0001-01-01',
  timeOnly: '00:00:00',
  timeSpan: '00:00:00',
  date: /* @__PURE__ */ new Date(-62135596800000),
}

/** .NET's `default` of a value type. Only the very same value is left out: `-0` and `0.00` would not read back. */
function zeroOf(codec: Description): Blank | undefined {
  let value: unknown
  if (codec.kind === 'scalar') {
    const { name, numeric, zero } = codec.scalar
    value = zero ?? ZEROS[name] ?? (numeric && (numeric.fitsDouble ? 0n : 0))
  } else if (codec.kind === 'intEnum') {
    const scalar = codec.scalar(false)
    const hasZero = codec.flags || codec.open || Object.values(codec.members).some((each) => Number(each) === 0)
    if (!hasZero) return undefined
    const isZero = (each: unknown): boolean => {
      try {
        return scalar.write(each) === '0'
      } catch {
        return false
      }
    }
    return { value: scalar.read.number?.('0', DEFAULTS), omit: isZero, isNull: false }
  }
  const omit = (each: unknown): boolean =>
    classOf(value) === 'Date' ? classOf(each) === 'Date' && Number(each) === Number(value) : Object.is(each, value)
  return value === undefined ? undefined : { value, omit, isNull: false }
}

/** The node under any rules and upgrades. */
const under = (node: Node): Node => (node.kind === 'refine' || node.kind === 'upgrade' ? under(node.inner) : node)

function blankOf(node: Node, codec: Description): Blank | undefined {
  if (node.kind === 'optional') return { value: EMPTY_VALUES[node.empty], omit: node.empty, isNull: !node.isStruct }
  if (codec.kind === 'literal' && codec.value === null) return { value: null, omit: 'null', isNull: true }
  if (codec.kind === 'option') return { value: EMPTY_VALUES.none, omit: 'none', isNull: false }
  const asNull = codec.kind === 'union' && codec.cases.find((each) => each.asNull)
  if (!asNull || node.kind !== 'choice') return zeroOf(codec)
  return { value: { [codec.discriminant]: asNull.tag }, omit: (each) => tagOf(node, each) === asNull.tag, isNull: true }
}

/** A rule on the member must see its value, so one that refuses the blank keeps the member required. */
function meetsRules(node: Node, value: unknown): boolean {
  try {
    if (node.kind === 'refine') applyRules(node.rules, value)
  } catch {
    return false
  }
  return (node.kind !== 'refine' && node.kind !== 'upgrade') || meetsRules(node.inner, value)
}

const canBeNull = (node: Node): boolean => formsOf(node).some(({ kind, written }) => kind === 'null' && written)

/** Applies the options on absence to a member that is read. It looks inside nodes, so it runs once all are built. */
export function settleAbsence({ planner, form, scope, prefix }: Owner, field: FieldDescription, member: Member): void {
  const slot = member.value as Slot
  const { casesKeepAll, keepsDefaults, collapsesOptions } = planner.settings[DIALECT]
  const inner = under(slot.node)
  const blank = blankOf(inner, coreOf(field.codec))
  if (blank && meetsRules(slot.node, blank.value)) {
    const isNone = inner.kind === 'optional'
    const condition = prefix && casesKeepAll ? 'never' : form.ignoreCondition
    const isIgnored = condition === 'whenWritingDefault' || (condition === 'whenWritingNull' && blank.isNull)
    const isKept = condition === 'whenWritingDefault' && keepsDefaults && !scope.own?.ignoreCondition
    if (isIgnored || (isNone && (form.omitNone || form.missingAsNone))) {
      member.fallback ??= freshOf(field.codec, blank)
      member.required = false
      // With another default, a value that is left out would read back as that default.
      const isLeftOut = (isIgnored && !isKept) || (isNone && form.omitNone)
      if (isLeftOut && isEmpty(blank.omit, member.fallback.value)) member.omit = blank.omit
    }
    if (member.omit === 'none' && form.omitNone && !collapsesOptions)
      Object.assign(slot, { node: alwaysSome(slot.node) })
  }
  if (form.nullAsDefault && field.fallback && member.fallback && !canBeNull(slot.node)) {
    Object.assign(slot, { node: orDefault(slot.node, member.fallback) })
  }
  if (field.fallback && !formsOf(slot).some(({ kind }) => kind === 'null')) member.refusesNull = true
}

/** Where None is left out and the value inside can be null, null is that value. */
function alwaysSome(node: Node): Node {
  if (node.kind === 'refine') return { ...node, inner: alwaysSome(node.inner) }
  if (node.kind !== 'optional' || !canBeNull(node.inner)) return node
  const wire: Slot = { kind: 'slot', index: 0, node: node.inner }
  const properties = [
    ['_tag', { kind: 'constant', value: 'Some' }],
    ['value', wire],
  ] as const
  return { kind: 'struct', name: 'an Option', wire, shape: { kind: 'object', properties } }
}

function orDefault(inner: Node, fallback: Fresh): Node {
  const nothing: Node = {
    kind: 'struct',
    name: 'null',
    wire: constant([null]),
    shape: { kind: 'constant', value: null },
  }
  const forms = [
    { node: inner, lift: unchanged },
    { node: nothing, lift: made(always, fallback) },
  ]
  return { kind: 'upgrade', inner, forms, byKind: new Map([['null', 1]]) }
}
