import { type FieldDescription, listOf } from '../codec/codec.js'
import { quote } from '../error.js'
import { getOwn } from '../json/value.js'
import type { Member, Shape, Slot } from '../runtime/plan.js'
import { EMPTY_OF, freshOf, ignoredValue } from '../runtime/values.js'
import { didYouMean } from '../spelling.js'
import { settleAbsence } from './absence.js'
import { DIALECT } from './dialect.js'
import { applyPolicy } from './naming.js'
import type { Owner, Planner } from './scope.js'

/** A field at a position, where it cannot be left out. */
export function fieldSlot({ planner, scope }: Owner, field: FieldDescription, index: number): Slot {
  return { kind: 'slot', index, node: planner.plan(field.codec, scope), optional: field.codec.kind === 'skippable' }
}

/** A dialect's own meaning of a policy is written. The usual one is read too, as 0.1.0 wrote it. */
function spellings({ planner, policy }: Owner, name: string): string[] {
  const own = typeof policy === 'string' ? planner.settings[DIALECT].policies?.[policy] : undefined
  return [...new Set([applyPolicy(own ?? policy, name), applyPolicy(policy, name)])]
}

/** A field under its name. */
export function fieldMember(owner: Owner, field: FieldDescription, index: number, name = field.key): Member {
  const { planner, form, scope, prefix } = owner
  const where = `${owner.name}.${field.key}`
  const renamed = form.fieldNames && (getOwn(form.fieldNames, prefix + field.key) ?? getOwn(form.fieldNames, field.key))
  const names = renamed === undefined ? (field.names ?? spellings(owner, name)) : listOf(renamed as string)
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
    fallback: fallback && freshOf(codec, fallback),
    omit: optional ? 'undefined' : undefined,
  }
  if (fallback) planner.checkDefault(where, node, fallback.value)
  if (fallback && optional) {
    planner.report(`${where} is skippable and has a default, so a skipped value would not read back`)
  }
  if (!optional) planner.later(() => settleAbsence(owner, field, member))
  return member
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
