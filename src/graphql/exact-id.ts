/** graphql-js turns a number that `JSON.parse` has rounded into an `ID`, after which nothing shows that it was one. */
import {
  extendSchema,
  GraphQLError,
  GraphQLID,
  GraphQLList,
  GraphQLNonNull,
  GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  isIntrospectionType,
  isListType,
  isNonNullType,
  parse,
} from 'graphql'

export function checkId(value: unknown): void {
  if (!Number.isInteger(value) || Number.isSafeInteger(value)) return
  const message = 'Invalid ID: this came as a JavaScript number, which may have lost digits; send it as a string'
  throw new GraphQLError(message, { extensions: { code: 'lossy', path: [] } })
}

/**
 * A copy of the schema whose `ID` refuses such a number. A variable is coerced by the schema's one type of that name, so
 * every use must change; the types that were given stay as they are, since another schema may hold them.
 */
export function withExactIds(given: GraphQLSchema): GraphQLSchema {
  const parseValue = (value: unknown): string => {
    checkId(value)
    return GraphQLID.parseValue(value)
  }
  // graphql 17 has a new name for this hook.
  const exact = new GraphQLScalarType({ ...GraphQLID.toConfig(), parseValue, ...{ coerceInputValue: parseValue } })
  const swap = (type: GraphQLType): GraphQLType => {
    if (isListType(type)) return new GraphQLList(swap(type.ofType))
    return isNonNullType(type) ? new GraphQLNonNull(swap(type.ofType) as never) : type === GraphQLID ? exact : type
  }
  type Typed = { type: GraphQLType; args?: readonly Typed[] }
  const retype = (each: Typed): void => {
    each.type = swap(each.type)
    each.args?.forEach(retype)
  }
  // Any extension, even an empty one, makes graphql-js copy every type.
  const [extension] = parse('extend schema @none').definitions
  const schema = extendSchema(given, { kind: 'Document', definitions: [{ ...extension, directives: [] }] } as never, {
    assumeValidSDL: true,
  })
  const types = schema.getTypeMap()
  for (const type of Object.values(types)) {
    if ('getFields' in type && !isIntrospectionType(type)) Object.values<Typed>(type.getFields()).forEach(retype)
  }
  for (const { args } of schema.getDirectives()) args.filter(({ type }) => /\bID\b/.test(String(type))).forEach(retype)
  if (types.ID) Object.assign(types, { ID: exact })
  return schema
}
