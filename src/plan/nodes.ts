import { coreOf, type Description, isScalar, listOf } from '../codec/codec.js'
import type { Form } from '../codec/options.js'
import { rulesOf } from '../codec/rules.js'
import { quote } from '../error.js'
import { right } from '../fp.js'
import { getOwn } from '../json/value.js'
import { made } from '../recipes.js'
import { formsOf } from '../runtime/forms.js'
import { refuseMetadata } from '../runtime/metadata.js'
import type { Node, Slot, Struct, Upgrade } from '../runtime/plan.js'
import { liftBy, unchanged } from '../runtime/values.js'
import { assumingUtc } from '../scalar/assume-utc.js'
import { booleanKey, string } from '../scalar/basic.js'
import { spellingBy } from '../scalar/int-enum.js'
import { type NumberOptions, withNumberOptions } from '../scalar/number-options.js'
import type { Scalar } from '../scalar/scalar.js'
import { DIALECT } from './dialect.js'
import { checkRenames } from './fields.js'
import { applyPolicy } from './naming.js'
import { planOption } from './option.js'
import { planRecord } from './record.js'
import type { Planner, Scope } from './scope.js'
import { planUnion } from './union.js'
import { constant } from './wire.js'

/** Plans one codec, already resolved. */
export function buildNode(planner: Planner, codec: Description, scope: Scope): Node {
  if (codec.kind === 'record') return planRecord(planner, codec, scope)
  const { maxIssues } = planner.settings
  if (codec.kind === 'refine') {
    return { kind: 'refine', inner: planner.plan(codec.inner, scope), rules: rulesOf(codec, maxIssues, planner.report) }
  }
  if (codec.kind === 'convert') {
    const conversion = codec.conversion['~limit']?.(maxIssues) ?? codec.conversion
    return { kind: 'convert', inner: planner.plan(codec.inner, scope), conversion }
  }
  if (codec.kind === 'upgrade') {
    const forms = formsOfUpgrade(planner, codec, scope, unchanged)
    return { kind: 'upgrade', inner: forms[0].node, forms, byKind: codec.byKind ? new Map() : undefined }
  }
  if (scope.around) planner.report(`${scope.around.owner}: each form of an unwrapped record must be a record`)
  if (codec.kind === 'union') return planUnion(planner, codec, scope)
  if (codec.kind === 'option') return planOption(planner, codec, scope)

  const [form, inner] = planner.formOf(codec, scope, false)
  const unique = form.duplicateKeys === 'reject'
  switch (codec.kind) {
    case 'scalar': {
      const own = (scope.asKey && codec.scalar.asKey) || codec.scalar
      const scalar = form.assumeUtc ? made(assumingUtc, own) : own
      return scope.asKey ? planKey(scalar, form) : { kind: 'scalar', scalar: withNumbers(scalar, form) }
    }
    case 'intEnum':
      return { kind: 'scalar', scalar: planIntEnum(planner, codec, scope) }
    case 'literal': {
      const wire = constant([scope.asKey ? String(codec.value) : codec.value])
      return { kind: 'struct', name: 'literal', wire, shape: { kind: 'constant', value: codec.value } }
    }
    case 'json':
      return { kind: 'json', unique }
    case 'array':
      return { kind: 'list', item: planner.plan(codec.item, inner), into: 'array', unique }
    case 'set':
      return {
        kind: 'list',
        item: planner.plan(codec.item, inner),
        into: 'set',
        unique,
        keys: codec.keysOf?.(codec.item),
      }
    case 'tuple':
      return tupleOf(codec.items.map((item) => planner.plan(item, inner)))
    case 'map':
    case 'dictionary':
      return planMap(planner, codec, form, inner)
    default: {
      const empty = codec.kind === 'nullable' ? 'null' : 'undefined'
      return {
        kind: 'optional',
        inner: planner.plan((codec as { inner: Description }).inner, inner),
        empty,
        innerNull: false,
      }
    }
  }
}

/** An enum's numbers are bare, whatever the number options say, and its keys are names. */
function planIntEnum(planner: Planner, codec: Description & { kind: 'intEnum' }, scope: Scope): Scalar {
  const [form] = planner.formOf(codec, scope, true)
  const members = Object.keys(codec.members)
  checkRenames(planner, codec.name, 'caseNames', form.caseNames, members)
  const policy = (scope.asKey && (scope.own?.dictionaryKeyNaming ?? form.dictionaryKeyNaming)) || form.enumNaming
  const spell = (member: string): string[] => {
    const renamed = form.caseNames && getOwn(form.caseNames, member)
    return renamed === undefined ? [applyPolicy(policy, member)] : listOf(renamed).map(String)
  }
  const owners = new Map<string, bigint>()
  for (const member of form.enumsAsStrings || scope.asKey ? members : []) {
    const value = BigInt(codec.members[member])
    for (const name of spell(member).length > 0 ? spell(member) : ['']) {
      const isSound = name !== '' && name === name.trim() && !(codec.flags && name.includes(','))
      if (!isSound || (owners.get(name) ?? value) !== value) {
        planner.report(`${codec.name}.${member}: ${quote(name)} would not read back as this member`)
      }
      owners.set(name, value)
    }
  }
  const spelling = made(spellingBy, new Map(members.map((member) => [member, spell(member)])))
  const scalarOf = (asStrings: boolean): Scalar => made(codec.scalar, asStrings, spelling)
  if (scope.asKey) return { ...scalarOf(true), quoted: undefined }
  const scalar = scalarOf(form.enumsAsStrings)
  // Json.NET reads names whether or not it writes them.
  return planner.settings[DIALECT].isJsonNet ? { ...scalar, read: scalarOf(true).read } : scalar
}

function withNumbers(scalar: Scalar, form: Form & NumberOptions): Scalar {
  const { readNumbersFromStrings, writeNumbersAsStrings, namedFloats, maxNumberLength } = form
  return made(withNumberOptions, scalar, {
    readNumbersFromStrings,
    writeNumbersAsStrings,
    namedFloats,
    maxNumberLength,
  })
}

function planKey(scalar: Scalar, form: Form): Node {
  if (scalar.name === 'boolean') return { kind: 'scalar', scalar: booleanKey }
  const quoted = withNumbers(scalar, { ...form, writeNumbersAsStrings: true })
  const inner: Node = { kind: 'scalar', scalar: quoted.quoted ? { ...quoted, quoted: undefined } : quoted }
  if (scalar.name !== 'string' || form.dictionaryKeyNaming === undefined) return inner
  return {
    kind: 'convert',
    inner,
    conversion: { decode: right, encode: (key) => applyPolicy(form.dictionaryKeyNaming, string.write(key)) },
  }
}

function tupleOf(nodes: readonly Node[]): Struct {
  const items = nodes.map((node, index): Slot => ({ kind: 'slot', index, node }))
  return { kind: 'struct', name: 'tuple', wire: { kind: 'array', items }, shape: { kind: 'array', items } }
}

function planMap(
  planner: Planner,
  codec: Description & { kind: 'map' | 'dictionary' },
  form: Form,
  scope: Scope,
): Node {
  const unique = form.duplicateKeys === 'reject'
  const value = planner.plan(codec.value, scope)
  const asObject =
    form.mapFormat === 'object' || (form.mapFormat === 'objectOrPairs' && isStringKey(planner, codec.key, scope, true))
  if (codec.kind === 'map' && !asObject) {
    return {
      kind: 'list',
      item: tupleOf([planner.plan(codec.key, scope), value]),
      into: 'map',
      unique,
      keys: codec.keysOf?.(codec.key),
    }
  }

  const { isJsonNet } = planner.settings[DIALECT]
  const key = planner.plan(codec.key, { ...scope, asKey: true })
  planner.later(() => {
    if (formsOf(key).every(({ kind, written, wire }) => kind === 'string' || !written || wire?.kind === 'constant')) {
      return
    }
    const name = key.origin && 'name' in key.origin ? key.origin.name : key.origin?.kind
    planner.report(
      `${name} cannot be an object's key; use a scalar, a wrapper or a field-less union, or mapFormat: 'pairs'`,
    )
  })
  const mayCollide = key.kind !== 'scalar' || (key.scalar.name !== 'string' && key.scalar.numeric?.family !== 'integer')
  const entries = {
    kind: 'entries',
    key,
    value,
    into: codec.kind,
    unique,
    keys: codec.keysOf?.(codec.key),
    mayCollide,
  } as const
  return isJsonNet ? { ...entries, key: notPrinted(key, coreOf(codec.key)), guard: refuseMetadata } : entries
}

/** Json.NET writes a union as a key by its `ToString`, which a wrapper of a string would take for its value. */
function notPrinted(inner: Node, codec: Description): Node {
  if (codec.kind !== 'union' || codec.style !== 'wrapper') return inner
  const check = (key: unknown): string | undefined =>
    typeof key === 'string' && key.startsWith(codec.name) && /^\s+".*"$/s.test(key.slice(codec.name.length))
      ? `Json.NET printed this key with ToString, and cannot read it back; give ${codec.name} a TypeConverter`
      : undefined
  return { kind: 'refine', inner, rules: [{ check }] }
}

/** A string, or a single-case union of one. */
function isStringKey(planner: Planner, declared: Description, outer: Scope, mayUnwrap: boolean): boolean {
  const [codec, scope] = planner.resolve(declared, outer)
  if (codec.kind === 'scalar') return isScalar(codec, 'string')
  if (codec.kind === 'refine' || codec.kind === 'convert' || codec.kind === 'upgrade') {
    return isStringKey(planner, codec.inner, scope, mayUnwrap)
  }
  if (codec.kind !== 'union' || !mayUnwrap || codec.cases.length !== 1 || codec.cases[0].fields.length !== 1) {
    return false
  }
  return isStringKey(planner, codec.cases[0].fields[0].codec, scope, false)
}

/** Flattens a chain of upgrades, so that an error can give one reason for each form. */
function formsOfUpgrade(
  planner: Planner,
  codec: Description,
  scope: Scope,
  lift: (value: unknown) => unknown,
): Upgrade['forms'] {
  if (codec.kind !== 'upgrade') return [{ node: planner.plan(codec, scope), lift }]
  return [
    ...formsOfUpgrade(planner, codec.inner, scope, lift),
    ...formsOfUpgrade(planner, codec.old, scope, made(liftBy, codec.lift, lift)),
  ]
}
