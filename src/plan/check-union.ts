import type { UnionDescription } from '../codec/codec.js'
import type { Form } from '../codec/options.js'
import { quote } from '../error.js'
import { didYouMean } from '../spelling.js'
import { checkRenames } from './fields.js'
import type { Planner } from './scope.js'

/** Reports what is wrong with a union under any encoding. */
export function checkUnion(
  planner: Planner,
  { name, cases, style, discriminant, defaultCase }: UnionDescription,
  form: Form,
): void {
  const names = cases.map((each) => each.name)
  const fields = cases.flatMap((each) => each.fields.flatMap(({ key }) => [key, `${each.name}.${key}`]))
  checkRenames(planner, name, 'caseNames', form.caseNames, names)
  checkRenames(planner, name, 'fieldNames', form.fieldNames, fields)
  if (cases.length === 0) planner.report(`${name} has no case`)
  if (new Set(names).size < names.length) planner.report(`${name} has two cases of one name`)
  if (cases.filter((each) => each.form === 'unknown').length > 1) {
    planner.report(`${name} has more than one unknownCase`)
  }
  if (defaultCase !== undefined && !cases.some((each) => each.name === defaultCase && each.form !== 'unknown')) {
    planner.report(`defaultCase: ${name} has no case ${quote(defaultCase)}${didYouMean(defaultCase, names)}`)
  }
  const asNull = cases.filter((each) => each.asNull)
  if (asNull.length > 1 || asNull.some((each) => each.fields.length > 0)) {
    planner.report(`${name}: only one case can be asNull, and it can have no field`)
  }
  for (const each of style === 'tagged' ? cases : []) {
    if (each.form === 'named' ? each.fields.some(({ key }) => key === discriminant) : each.property === discriminant) {
      planner.report(`${name}.${each.name} has a property named like the discriminant, ${quote(discriminant)}`)
    }
  }
}
