import { GraphQLScalarType } from 'graphql'
import type { CodecError } from '../error.js'
import type { Serializer } from '../serializer.js'
import { scalarError } from './errors.js'
import { holdsVariable, type Leaves, Literals } from './literal.js'

export interface ScalarOptions {
  /** Defaults to the codec's name. */
  readonly name?: string
  readonly description?: string | undefined
  readonly specifiedByURL?: string
}

/** Stands for a literal during validation, when the variables inside it have no values yet. */
const UNDECIDED = {}

/** graphql-js drops the error of a literal that fails only at execution, so the last one is kept for `checkInputs`. */
let lastLiteralError: Error | undefined

export function takeLiteralError(): Error | undefined {
  const error = lastLiteralError
  lastLiteralError = undefined
  return error
}

/** Has only the hooks that graphql 16 and 17 share. The newer literal hook cannot tell a variable from a missing member. */
export function scalarType<A>(
  serializer: Serializer<A>,
  name: string,
  { description, specifiedByURL }: ScalarOptions,
  leaves: Leaves,
): GraphQLScalarType<A, unknown> {
  const literals = new Literals(serializer, leaves)
  return new GraphQLScalarType<A, unknown>({
    name,
    description,
    specifiedByURL,
    serialize(value) {
      try {
        return serializer.encode(value as A)
      } catch (error) {
        throw scalarError(name, (error as CodecError).issues)
      }
    },
    parseValue(json) {
      const result = serializer.decode(json)
      if (result._tag === 'Left') throw scalarError(name, result.left.issues)
      return result.right
    },
    parseLiteral(node, variables) {
      if (!variables && holdsVariable(node)) return UNDECIDED as A
      const result = literals.decode(node, variables ?? {})
      if (result._tag === 'Right') return result.right
      lastLiteralError = scalarError(name, result.left.issues, node)
      throw lastLiteralError
    },
  })
}
