import type { Form } from '../codec/options.js'
import type { Literal } from '../codec/types.js'
import { quote } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import { Literals } from '../json/literals.js'
import { Names } from '../json/names.js'
import type { Constant, Member, WireObject } from '../runtime/plan.js'
import { DIALECT } from './dialect.js'
import type { Planner } from './scope.js'

export function constant(values: readonly Literal[], isTag = false, ignoreCase = false): Constant {
  return {
    kind: 'constant',
    values,
    isTag,
    table: new Literals(
      values.map((value) => [value, 0]),
      ignoreCase,
    ),
  }
}

export function wireObject(
  { report, settings }: Planner,
  owner: string,
  members: readonly Member[],
  others: WireObject['others'],
  form: Form,
): WireObject {
  const ignoreCase = members.some((member) => member.isTag) ? form.tagCaseInsensitive : form.propertyCaseInsensitive
  const entries = members.flatMap((member, index) => member.names.map((name) => [name, index] as const))
  const seen = new Map<string, number>()
  const label = ({ field, value }: Member): string =>
    field ? `the field ${field.key}` : value?.kind === 'constant' && value.isTag ? 'the tag' : 'a key of the encoding'
  for (const [name, index] of entries) {
    // Json.NET takes the exact name first, as we do, and so allows two that differ in letter case alone.
    const key = ignoreCase && !settings[DIALECT].isJsonNet ? upperInvariant(name) : name
    const first = seen.get(key) ?? index
    if (first !== index) {
      report(
        `${owner}: ${label(members[first])} and ${label(members[index])} are both named ${quote(name)} on the wire`,
      )
    }
    seen.set(key, first)
  }
  return {
    kind: 'object',
    members,
    table: new Names(entries, ignoreCase),
    others,
    unique: form.duplicateKeys === 'reject',
  }
}
