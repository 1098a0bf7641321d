/** io-ts gathers every error, each with a copy of its context. This finds the first ones of a large value, and stops. */
import type * as t from 'io-ts'
import { kindOf } from '../json/value.js'

const NEVER_AN_OBJECT = /^(Null|Undefined|Void|String|Number|Boolean|Literal|Keyof)Type$/

type Part = readonly [key: string, type: t.Any, value: unknown]

/** The parts of a value that one of io-ts's own combinators checks one by one; nothing for any other type. */
function partsOf(type: t.Any, value: unknown): Iterable<Part> | undefined {
  const { _tag: tag, type: inner, props, types, codomain } = Object(type)
  const kind = kindOf(value)
  if (kind !== 'array' && kind !== 'object') return undefined
  const entries = Object.entries(value as object)
  if (/^(Readonly)?ArrayType$/.test(tag) && kind === 'array') return entries.map(([key, item]) => [key, inner, item])
  if (tag === 'DictionaryType' && kind === 'object' && Object(type).domain._tag === 'StringType') {
    return entries.map(([key, item]) => [key, codomain, item])
  }
  const members =
    (tag === 'TupleType' && kind === 'array' && types) ||
    (kind === 'object' && /^(Interface|Partial)Type$/.test(tag) && props)
  if (members) {
    const all = Object.entries<t.Any>(members).map(([key, each]): Part => [key, each, Object(value)[key]])
    return all.filter(([, , item]) => item !== undefined || tag !== 'PartialType')
  }
  if (/^(Exact|Readonly|Refinement|Recursive)Type$/.test(tag)) return [['', inner, value]]
  if (tag !== 'IntersectionType' && tag !== 'UnionType') return undefined
  const possible = (types as t.Any[]).filter((each) => !NEVER_AN_OBJECT.test(Object(each)._tag))
  return tag === 'IntersectionType' || possible.length === 1 ? possible.map((each) => ['', each, value]) : undefined
}

/** At least `limit` errors, or nothing if the value has fewer. */
export function firstErrors(root: t.Any, input: unknown, limit: number): t.Errors | undefined {
  const errors: t.Errors = []
  const context: t.ContextEntry[] = []
  const visit = ([key, type, actual]: Part): void => {
    context.push({ key, type, actual })
    const parts = partsOf(type, actual)
    const result = parts ? undefined : type.validate(actual, context.slice(-1))
    for (const error of result?._tag === 'Left' ? result.left.slice(0, limit) : []) {
      errors.push({ ...error, context: [...context, ...error.context.slice(1)] })
    }
    for (const part of parts ?? []) if (errors.length < limit) visit(part)
    context.pop()
  }
  visit(['', root, input])
  return errors.length >= limit ? errors : undefined
}
