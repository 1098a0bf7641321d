import type { Literal } from '../codec/codec.js'
import { quote } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import { Literals } from '../json/literals.js'
import { Names } from '../json/names.js'
import type { Constant, Member, WireObject } from './plan.js'
import type { Form } from './settings.js'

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
  owner: string,
  members: readonly Member[],
  others: WireObject['others'],
  form: Form,
  report: (problem: string) => void,
): WireObject {
  const ignoreCase = members.some((member) => member.isTag) ? form.tagCaseInsensitive : form.propertyCaseInsensitive
  const entries = members.flatMap((member, index) => member.names.map((name) => [name, index] as const))
  const seen = new Map<string, number>()
  const label = ({ field, value }: Member): string =>
    field ? `the field ${field.key}` : value?.kind === 'constant' && value.isTag ? 'the tag' : 'a key of the encoding'
  for (const [name, index] of entries) {
    const key = ignoreCase ? upperInvariant(name) : name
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
