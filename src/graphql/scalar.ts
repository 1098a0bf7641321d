import { GraphQLScalarType, Kind, type ValueNode } from 'graphql'
import type { CodecError, Path } from '../error.js'
import { keepDigits } from '../json/sink.js'
import { RawNumber, setOwn } from '../json/value.js'
import type { Serializer } from '../serializer.js'
import { scalarError } from './errors.js'

export interface ScalarOptions {
  /** Defaults to the codec's name. */
  readonly name?: string
  readonly description?: string | undefined
  readonly specifiedByURL?: string
}

export type Variables = { readonly [name: string]: unknown }

/** Stands for a literal during validation, when the variables inside it have no values yet. */
const UNDECIDED = {}

/** A variable inside a literal comes already coerced. This leads from such an object back to its JSON. */
const jsonOfCoerced = /* @__PURE__ */ new WeakMap<object, unknown>()

/** graphql-js drops the error of a literal that fails only at execution, so the last one is kept for `checkInputs`. */
let lastLiteralError: Error | undefined

export function takeLiteralError(): Error | undefined {
  const error = lastLiteralError
  lastLiteralError = undefined
  return error
}

/** A number whose text is known. As a double, `decode` would refuse a long one as possibly rounded. */
function exactNumber(text: string): number | RawNumber {
  return text.length > 15 ? new RawNumber(text) : keepDigits(text)
}

function holdsVariable(node: ValueNode): boolean {
  if (node.kind === Kind.LIST) return node.values.some(holdsVariable)
  return node.kind === Kind.OBJECT
    ? node.fields.some((field) => holdsVariable(field.value))
    : node.kind === Kind.VARIABLE
}

/** A literal as parsed JSON. A number keeps its digits, and a bare name is a string. */
function jsonOf(node: ValueNode, path: Path, variable: (name: string, path: Path) => unknown): unknown {
  switch (node.kind) {
    case Kind.NULL:
      return null
    case Kind.INT:
    case Kind.FLOAT:
      return exactNumber(node.value)
    case Kind.VARIABLE:
      return variable(node.name.value, path)
    case Kind.LIST:
      return node.values.map((item, index) => jsonOf(item, [...path, index], variable) ?? null)
    case Kind.OBJECT: {
      const object = {}
      for (const { name, value } of node.fields) {
        setOwn(object, name.value, jsonOf(value, [...path, name.value], variable))
      }
      return object
    }
    default:
      return node.value
  }
}

function decodeLiteral<A>(
  serializer: Serializer<A>,
  node: ValueNode,
  variables: Variables,
): ReturnType<Serializer<A>['decode']> {
  const decodeWith = (asNumbers: ReadonlySet<string>): ReturnType<Serializer<A>['decode']> => {
    const restore = (value: unknown, path: Path): unknown => {
      if (Array.isArray(value) && !jsonOfCoerced.has(value)) {
        return value.map((item, index) => restore(item, [...path, index]))
      }
      if (typeof value === 'object' && value !== null) {
        return jsonOfCoerced.has(value) ? jsonOfCoerced.get(value) : value
      }
      return typeof value === 'string' && asNumbers.has(JSON.stringify(path)) && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value)
        ? new RawNumber(value)
        : value
    }
    return serializer.decode(
      jsonOf(node, [], (name, path) => (Object.hasOwn(variables, name) ? restore(variables[name], path) : undefined)),
    )
  }
  const result = decodeWith(new Set())
  // A Decimal variable comes as a string, also where this scalar has a bare number.
  return result._tag === 'Left' && holdsVariable(node)
    ? decodeWith(new Set(result.left.issues.map(({ path }) => JSON.stringify(path))))
    : result
}

/** Has only the hooks that graphql 16 and 17 share. The newer literal hook cannot tell a variable from a missing member. */
export function scalarType<A>(
  serializer: Serializer<A>,
  name: string,
  { description, specifiedByURL }: ScalarOptions,
): GraphQLScalarType<A, unknown> {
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
      if (typeof result.right === 'object' && result.right !== null) jsonOfCoerced.set(result.right, json)
      return result.right
    },
    parseLiteral(node, variables) {
      if (!variables && holdsVariable(node)) return UNDECIDED as A
      const result = decodeLiteral(serializer, node, variables ?? {})
      if (result._tag === 'Right') return result.right
      lastLiteralError = scalarError(name, result.left.issues, node)
      throw lastLiteralError
    },
  })
}
