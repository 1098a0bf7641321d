/** Validates operations, and makes the text that is sent for each. */
import {
  type DefinitionNode,
  type DocumentNode,
  GraphQLError,
  GraphQLSchema,
  getNamedType,
  isAbstractType,
  Kind,
  NoUnusedFragmentsRule,
  print,
  separateOperations,
  specifiedRules,
  TypeInfo,
  type ValidationRule,
  validate,
  visit,
  visitWithTypeInfo,
} from 'graphql'
import { Failure } from '../failure.js'
import { located } from './sources.js'

const namedAndServedRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    const refuse = (message: string): void => context.reportError(new GraphQLError(message, { nodes: node }))
    if (!node.name) refuse('This operation needs a name, to be exported under.')
    if (!context.getSchema().getRootType(node.operation)) refuse(`The schema has no ${node.operation} type.`)
  },
})

export function checkDocuments(schema: GraphQLSchema, definitions: readonly DefinitionNode[]): void {
  const rules = [...specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule), namedAndServedRule]
  // Other servers take schemas that graphql-js would not, such as one with an empty type.
  const trusted = new GraphQLSchema({ ...schema.toConfig(), assumeValid: true })
  const errors = validate(trusted, { kind: Kind.DOCUMENT, definitions }, rules)
  if (errors.length > 0) throw new Failure(errors.map(located).join('\n'))
  if (!definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION))
    throw new Failure('The documents hold no operation.')
}

const TYPENAME = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } } as const

/** Each operation with its fragments, by name. Every field of an interface or a union asks for `__typename`. */
export function textsOf(schema: GraphQLSchema, definitions: readonly DefinitionNode[]): Map<string, string> {
  const types = new TypeInfo(schema)
  const document: DocumentNode = visit(
    { kind: Kind.DOCUMENT, definitions },
    visitWithTypeInfo(types, {
      // The text is indented where it is printed, which could change a block string.
      StringValue: (node) => (node.block ? { ...node, block: false } : undefined),
      Field: {
        leave(node) {
          if (!node.selectionSet || !isAbstractType(getNamedType(types.getType()))) return undefined
          const { selections } = node.selectionSet
          if (selections.some((each) => print(each) === '__typename')) return undefined
          return { ...node, selectionSet: { ...node.selectionSet, selections: [TYPENAME, ...selections] } }
        },
      },
    }),
  )
  return new Map(Object.entries(separateOperations(document)).map(([name, own]) => [name, print(own)]))
}
