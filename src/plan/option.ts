import type { CaseDescription, Description, UnionDescription } from '../codec/codec.js'
import type { Node } from '../runtime/plan.js'
import { renamesOption } from './effect.js'
import type { Planner, Scope } from './scope.js'
import { planCases } from './union.js'

const NONE: CaseDescription = { name: 'None', tag: 'None', form: 'named', property: 'value', fields: [] }

/** None is `null` even where Some is an ordinary case, unless it is given a name, as a `voption`'s has. */
export function planOption(planner: Planner, codec: Description & { inner: Description }, scope: Scope): Node {
  const [form, inner] = planner.formOf(codec, scope, true)
  const isStruct = form.caseNames?.None === 'ValueNone'
  const orNone = (node: Node): Node => ({ kind: 'optional', inner: node, empty: 'none', innerNull: false, isStruct })
  // A `voption` keeps its renames when it is unwrapped, and the type inside it need not have those names.
  for (const renames of [form.caseNames, form.fieldNames]) {
    if (renames && renamesOption(renames)) planner.optionRenames.add(renames)
  }
  // The renames are the option's own, and must not reach the type inside it.
  const { caseNames: _cases, fieldNames: _fields, ...use } = inner.use ?? {}
  if (form.unwrapOption) return orNone(planner.plan(codec.inner, isStruct ? { ...inner, use } : inner))
  const asUnion = (style: UnionDescription['style'], cases: readonly CaseDescription[]): Node => {
    const union: UnionDescription = { kind: 'union', name: 'Option', discriminant: '_tag', style, cases }
    return planCases(planner, union, { ...form, unwrapSingleCaseUnions: false }, { ...inner, use })
  }
  const fields = [{ key: 'Value', codec: codec.inner }]
  const some: CaseDescription = { name: 'Some', tag: 'Some', form: 'single', property: 'value', fields }
  if (form.caseNames?.None === undefined) return orNone(asUnion('wrapper', [some]))
  return Object.assign(asUnion('tagged', [NONE, some]), { hasFieldless: false })
}
