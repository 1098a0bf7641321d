/** What a client sends for a value, and asks for in return. */
import { getNamedType, getNullableType, isEnumType, isLeafType, isListType, isUnionType } from 'graphql'
import { Inputs } from '../../src/graphql/input.js'
import { Registry } from '../../src/graphql/registry.js'

function mapLeaves(value, declared, leaf) {
  const type = getNullableType(declared)
  if (value === null || isLeafType(type)) return leaf(value, declared)
  if (isListType(type)) return value.map((item) => mapLeaves(item, type.ofType, leaf))
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapLeaves(item, type.getFields()[key].type, leaf)]),
  )
}

/** The JSON of a variable. */
export function externalOf(codec, value, type) {
  const coerced = new Inputs(new Registry(100)).of(codec).write(value, () => {})
  return mapLeaves(coerced, type, (each, leaf) => (each === null ? null : getNullableType(leaf).serialize(each)))
}

/** The same as a literal. Given a list, each leaf becomes a variable. */
export function literalOf(external, root, definitions) {
  const variables = {}
  const spell = (value, declared) => {
    const type = getNullableType(declared)
    if (value === null) return 'null'
    if (isListType(type)) return `[${value.map((item) => spell(item, type.ofType))}]`
    if (!isLeafType(type))
      return `{${Object.entries(value).map(([key, item]) => `${key}: ${spell(item, type.getFields()[key].type)}`)}}`
    if (definitions) {
      variables[`v${definitions.length}`] = value
      return `$v${definitions.push(`$v${definitions.length}: ${type}!`) - 1}`
    }
    return isEnumType(type) ? value : typeof value === 'object' ? spellJson(value) : spellLeaf(value)
  }
  const text = spell(external, root)
  return { text, variables, definitions: definitions?.length ? `(${definitions})` : '' }
}

const spellLeaf = (value) => (Object.is(value, -0) ? '-0' : JSON.stringify(value))
const spellJson = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1:')

const depthOf = (value) =>
  typeof value === 'object' && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0

/** Selects every field, as deep as a value goes. Each has an alias of its own, since cases may differ in its type. */
export function selectionOf(declared, external, depth = depthOf(external) + 2) {
  const type = getNamedType(declared)
  if (isLeafType(type)) return ''
  if (depth === 0) return '{ __typename }'
  if (isUnionType(type))
    return `{ ${type.getTypes().map((each) => `... on ${each} ${selectionOf(each, external, depth)}`)} }`
  const { value, key } = type.getFields()
  // A case of a result or an anyOf has its value under two names.
  const isCase = value && !key && /(Result(Ok|Error)|AnyOf[A-Z]\w*)$/.test(type.name)
  const fields = isCase ? [value] : Object.values(type.getFields())
  return `{ ${fields.map((field) => `${type}_${field.name}: ${field.name} ${selectionOf(field.type, external, depth - 1)}`)} }`
}

/** The scalars of an input or an answer, in order. Nulls and `true` are left out: they also mark absence and cases. */
export function answerOf(value) {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(answerOf)
  return value === null || value === true ? [] : [JSON.stringify(value)]
}
