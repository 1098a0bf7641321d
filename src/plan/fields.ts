import { type FieldDescription, listOf } from '../codec/codec.js'
import type { NamingPolicy } from '../codec/options.js'
import { quote } from '../error.js'
import { getOwn } from '../json/value.js'
import { didYouMean } from '../spelling.js'
import { applyRules } from './callbacks.js'
import { applyPolicy } from './naming.js'
import type { Empty, Member, Node, Shape, Slot } from './plan.js'
import type { Planner, Scope } from './scope.js'
import type { Form } from './settings.js'
import { EMPTY_OF, EMPTY_VALUES, freshOf, ignoredValue, isEmpty } from './values.js'

/** The record or case whose fields are being planned. */
export interface Owner {
  readonly planner: Planner
  readonly name: string
  readonly form: Form
  readonly scope: Scope
  readonly policy: NamingPolicy | undefined
  /** The case's name and a dot, as `fieldNames` may have it. */
  readonly prefix: string
}

/** A field at a position, where it cannot be left out. */
export function fieldSlot({ planner, scope }: Owner, field: FieldDescription, index: number): Slot {
  return { kind: 'slot', index, node: planner.plan(field.codec, scope), optional: field.codec.kind === 'skippable' }
}

/** A field under its name. */
export function fieldMember(owner: Owner, field: FieldDescription, index: number, name = field.key): Member {
  const { planner, form, scope, policy, prefix } = owner
  const where = `${owner.name}.${field.key}`
  const renamed = form.fieldNames && (getOwn(form.fieldNames, prefix + field.key) ?? getOwn(form.fieldNames, field.key))
  const names = renamed === undefined ? (field.names ?? [applyPolicy(policy, name)]) : listOf(renamed as string)
  if (names.length === 0 || names.some((each) => typeof each !== 'string')) {
    planner.report(`${where}: a name is a string or a list of strings`)
  }
  if (field.ignore) return { names: names.map(String), field, read: false, written: false, required: false }

  const { codec, fallback, get } = field
  const optional = codec.kind === 'skippable'
  const node = planner.plan(codec.kind === 'skippable' ? codec.inner : codec, scope)
  const member: Member = {
    names: names.map(String),
    field,
    value: { kind: 'slot', index, node, optional, get },
    read: !get,
    written: true,
    required: !get && !optional && !fallback,
    fallback: fallback && freshOf(codec, fallback.value),
    omit: optional ? 'undefined' : undefined,
  }
  if (fallback) planner.checkDefault(where, node, fallback.value)
  if (fallback && optional) {
    planner.report(`${where} is skippable and has a default, so a skipped value would not read back`)
  }
  if (!optional && (form.omitNone || form.missingAsNone)) {
    planner.later(() => {
      const empty = emptyOf(node)
      if (empty === undefined) return
      if (!fallback) member.fallback = { value: EMPTY_VALUES[empty] }
      member.required = false
      // With another default, a None that is left out would read back as that default.
      if (form.omitNone && isEmpty(empty, member.fallback?.value)) member.omit = empty
    })
  }
  return member
}

/** What absence is for a member of this type, if it has such a value. A rule on the option itself must see it. */
function emptyOf(node: Node): Empty | undefined {
  if (node.kind === 'optional') return node.empty
  if (node.kind === 'upgrade') return emptyOf(node.inner)
  if (node.kind !== 'refine') return undefined
  const empty = emptyOf(node.inner)
  try {
    if (empty) applyRules(node.rules, EMPTY_VALUES[empty])
    return empty
  } catch {
    return undefined
  }
}

/** What an ignored field holds after a read. */
export function ignoredShape({ planner, name }: Owner, field: FieldDescription): Shape {
  if (!field.fallback && !(field.codec.kind in EMPTY_OF)) {
    planner.report(`${name}.${field.key} is ignored, so it needs a default`)
  }
  return { kind: 'ignored', ...ignoredValue(field) }
}

export function inWrittenOrder(members: readonly Member[]): Member[] {
  return [...members].sort((a, b) => (a.field?.order ?? 0) - (b.field?.order ?? 0))
}

/** Reports a rename of something that the type does not have. */
export function checkRenames(
  planner: Planner,
  owner: string,
  option: string,
  renames: object | undefined,
  known: readonly string[],
): void {
  for (const key of Object.keys(renames ?? {})) {
    if (!known.includes(key) && !planner.optionRenames.has(renames))
      planner.report(`${option}: ${owner} has no ${quote(key)}${didYouMean(key, known)}`)
  }
}
