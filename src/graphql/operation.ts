/** Work on a whole request, after it is validated and before it runs. */

import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  GraphQLError,
  GraphQLFloat,
  GraphQLID,
  GraphQLIncludeDirective,
  GraphQLInt,
  type GraphQLSchema,
  GraphQLSkipDirective,
  type GraphQLType,
  getArgumentValues,
  getDirectiveValues,
  getNullableType,
  getOperationAST,
  getVariableValues,
  type InlineFragmentNode,
  isInputObjectType,
  isListType,
  Kind,
  TypeInfo,
  typeFromAST,
  visit,
  visitWithTypeInfo,
} from 'graphql'
import { exactDouble } from '../json/number-text.js'
import { classOf, kindOf } from '../json/value.js'
import { type Failure, inputError } from './errors.js'
import { takeLiteralError, type Variables } from './scalar.js'

/** The part of graphql-js's `ExecutionArgs` that says what is asked. */
export interface Request {
  readonly schema: GraphQLSchema
  readonly document: DocumentNode
  readonly variableValues?: Variables | null | undefined
  readonly operationName?: string | null | undefined
}

/** The key in a field's extensions of the function that finds the failures of its arguments. */
export const CHECK_ARGUMENTS = 'casewireCheckArguments'

export function checkInputs({ schema, document, variableValues, operationName }: Request): GraphQLError[] {
  const operation = getOperationAST(document, operationName)
  if (!operation) return []
  const coerced = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues ?? {})
  if (coerced.errors) return [...coerced.errors]
  // graphql 17 has renamed this, and its own functions take the new form.
  const variables = Object(coerced).variableValues ?? Object(coerced).coerced

  const errors: GraphQLError[] = []
  const fragments = new Map(
    document.definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  )
  const reached = new Set<typeof operation | FragmentDefinitionNode>([operation])
  const typeInfo = new TypeInfo(schema)

  const enter = (node: FieldNode | FragmentSpreadNode | InlineFragmentNode): false | undefined => {
    takeLiteralError()
    try {
      if (getDirectiveValues(GraphQLSkipDirective, node, variables)?.if === true) return false
      if (getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if === false) return false
      const fragment = node.kind === Kind.FRAGMENT_SPREAD && fragments.get(node.name.value)
      if (fragment) reached.add(fragment)
      const field = node.kind === Kind.FIELD && typeInfo.getFieldDef()
      if (!field) return undefined
      const args = getArgumentValues(field, node, variables)
      const check = field.extensions[CHECK_ARGUMENTS] as ((args: object) => readonly Failure[]) | undefined
      for (const failure of check?.(args) ?? []) {
        errors.push(inputError([failure], node.arguments?.find(({ name }) => name.value === failure.path[0]) ?? node))
      }
    } catch (error) {
      const reason = takeLiteralError() ?? error
      if (!(reason instanceof GraphQLError)) throw reason
      errors.push(reason)
    }
    return undefined
  }
  const visitor = visitWithTypeInfo(typeInfo, {
    Field: enter,
    FragmentSpread: enter,
    InlineFragment: enter,
    Argument: () => false,
  })
  for (const definition of reached) visit(definition, visitor)
  return errors
}

export function fitVariables({ schema, document, variableValues, operationName }: Request): Variables {
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? []
  const types = new Map(definitions.map(({ variable, type }) => [variable.name.value, typeFromAST(schema, type)]))
  return fitMembers(variableValues ?? {}, (name) => types.get(name))
}

function fitMembers(object: object, typeOf: (key: string) => GraphQLType | undefined): Variables {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, fitValue(value, getNullableType(typeOf(key)))]),
  )
}

function fitValue(value: unknown, type: GraphQLType | undefined): unknown {
  if (isListType(type)) {
    const item = getNullableType(type.ofType)
    return Array.isArray(value) ? value.map((each) => fitValue(each, item)) : fitValue(value, item)
  }
  if (isInputObjectType(type) && kindOf(value) === 'object') {
    return fitMembers(value as object, (key) => type.getFields()[key]?.type)
  }
  if (classOf(value) !== 'RawNumber') return value
  const text = String(value)
  if (type === GraphQLFloat) return Number(text)
  if (type === GraphQLInt) return exactDouble(text) ?? value
  if (type === GraphQLID) return /^-?\d+$/.test(text) ? text : value
  return value
}
