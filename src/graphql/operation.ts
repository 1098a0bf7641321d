/** Work on a whole request, after it is validated and before it runs. */

import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  type GraphQLField,
  GraphQLFloat,
  GraphQLIncludeDirective,
  GraphQLInt,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  GraphQLSkipDirective,
  type GraphQLType,
  getArgumentValues,
  getDirectiveValues,
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  isAbstractType,
  isInputObjectType,
  isListType,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  typeFromAST,
} from 'graphql'
import type { Issue } from '../error.js'
import { exactDouble } from '../json/number-text.js'
import { classOf, kindOf, RawNumber } from '../json/value.js'
import { inputError } from './errors.js'
import { checkId } from './exact-id.js'
import type { Variables } from './literal.js'
import { takeLiteralError } from './scalar.js'

/** The part of graphql-js's `ExecutionArgs` that says what is asked. */
export interface GraphQLRequest {
  readonly schema: GraphQLSchema
  readonly document: DocumentNode
  readonly variableValues?: Variables | null | undefined
  readonly operationName?: string | null | undefined
}

/** The key in a field's extensions of the function that finds the issues of its arguments. */
export const CHECK_ARGUMENTS = 'casewireCheckArguments'

/** The object types that can answer where this type is declared. */
export function possibleTypes(
  schema: GraphQLSchema,
  type: GraphQLNamedType | null | undefined,
): readonly GraphQLObjectType[] {
  return isAbstractType(type) ? schema.getPossibleTypes(type) : isObjectType(type) ? [type] : []
}

/** `checkOther` finds the issues of a field that was written by hand. */
export function checkInputs(
  request: GraphQLRequest,
  maxIssues: number,
  checkOther: (field: GraphQLField<unknown, unknown>, args: object) => readonly Issue[] | undefined,
): GraphQLError[] {
  const { schema, document, variableValues, operationName } = request
  const operation = getOperationAST(document, operationName)
  if (!operation) return []
  const coerced = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues ?? {}, {
    maxErrors: maxIssues,
  })
  if (coerced.errors) return coerced.errors.slice(0, maxIssues)
  // graphql 17 has renamed this, and its own functions take the new form.
  const variables = Object(coerced).variableValues ?? Object(coerced).coerced

  const errors: GraphQLError[] = []
  const attempt = <A>(work: () => A): A | undefined => {
    takeLiteralError()
    try {
      return work()
    } catch (error) {
      const reason = takeLiteralError() ?? error
      if (!(reason instanceof GraphQLError)) throw reason
      errors.push(reason)
      return undefined
    }
  }
  attempt(() => mapVariables(request, (value, type) => type.name === 'ID' && checkId(value)))
  const isIncluded = (node: SelectionNode): boolean =>
    attempt(
      () =>
        getDirectiveValues(GraphQLSkipDirective, node, variables)?.if !== true &&
        getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if !== false,
    ) === true

  // Implementers often share a field, or a rule.
  const [checked, said] = [new Pairs(), new Pairs()]
  for (const [node, type] of fieldsOf(
    request,
    operation.selectionSet,
    schema.getRootType(operation.operation),
    isIncluded,
  )) {
    if (errors.length >= maxIssues) break
    const field = type.getFields()[node.name.value]
    const check = field.extensions[CHECK_ARGUMENTS] as ((args: object) => readonly Issue[]) | undefined
    if (!checked.add(node, check ?? field)) continue
    const issues = attempt(() => {
      const args = getArgumentValues(field, node, variables)
      return check ? check(args) : checkOther(field, args)
    })
    for (const issue of issues ?? []) {
      const argument = node.arguments?.find(({ name }) => name.value === issue.path[0])
      if (errors.length < maxIssues && said.add(node, issue.message)) errors.push(inputError([issue], argument ?? node))
    }
  }
  return errors.slice(0, maxIssues)
}

class Pairs {
  private readonly seen = new Map<unknown, Set<unknown>>()

  /** Tells whether the pair is new. */
  add(first: unknown, second: unknown): boolean {
    const seconds = this.seen.get(first) ?? new Set()
    this.seen.set(first, seconds)
    return seconds.size < seconds.add(second).size
  }
}

/** Each field that an operation asks for, once for each type that can answer it, in the order of the document. */
function* fieldsOf(
  { schema, document }: GraphQLRequest,
  root: SelectionSetNode,
  rootType: GraphQLObjectType | null | undefined,
  isIncluded: (node: SelectionNode) => boolean,
): Generator<[FieldNode, GraphQLObjectType]> {
  const fragments = new Map(
    document.definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  )
  const entered = new Pairs()
  const stack: [SelectionNode, GraphQLObjectType][] = []
  const enter = (set: SelectionSetNode | undefined, type: GraphQLObjectType): void => {
    if (set && entered.add(set, type)) for (const node of set.selections.toReversed()) stack.push([node, type])
  }
  if (rootType) enter(root, rootType)
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, type] = top
    if (!isIncluded(node)) continue
    if (node.kind === Kind.FIELD) {
      const field = type.getFields()[node.name.value]
      if (!field) continue
      yield [node, type]
      for (const inner of possibleTypes(schema, getNamedType(field.type))) enter(node.selectionSet, inner)
    } else {
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value)
      const condition = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value)
      if (!condition || possibleTypes(schema, condition).includes(type)) enter(fragment?.selectionSet, type)
    }
  }
}

/** A request's variables, with each value of a scalar or an enum changed. */
function mapVariables(
  { schema, document, variableValues, operationName }: GraphQLRequest,
  change: (value: unknown, type: GraphQLNamedType) => unknown,
): Variables {
  const members = (object: object, typeOf: (key: string) => GraphQLType | undefined): Variables =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, visit(value, getNullableType(typeOf(key)))]))
  const visit = (value: unknown, type: GraphQLType | undefined): unknown => {
    if (isListType(type)) {
      const item = getNullableType(type.ofType)
      return Array.isArray(value) ? value.map((each) => visit(each, item)) : visit(value, item)
    }
    if (!isInputObjectType(type)) return type ? change(value, type as GraphQLNamedType) : value
    return kindOf(value) === 'object' ? members(value as object, (key) => type.getFields()[key]?.type) : value
  }
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? []
  const types = new Map(definitions.map(({ variable, type }) => [variable.name.value, typeFromAST(schema, type)]))
  return members(variableValues ?? {}, (name) => types.get(name))
}

export function fitVariables(request: GraphQLRequest): Variables {
  return mapVariables(request, fitValue)
}

function fitValue(value: unknown, type: GraphQLNamedType): unknown {
  // The `json` codec gives a number only where that has the digits that were sent.
  if (type.name === 'ID' && Number.isInteger(value) && !Number.isSafeInteger(value))
    return fitValue(new RawNumber(String(value)), type)
  if (classOf(value) !== 'RawNumber') return value
  const text = String(value)
  if (type === GraphQLFloat) return Number(text)
  if (type === GraphQLInt) return exactDouble(text) ?? value
  if (type.name === 'ID') return /^-?\d+$/.test(text) ? text : value
  return value
}
