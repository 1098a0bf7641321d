/** A scalar's literal as JSON, with the variables inside it. */
import {
  type GraphQLNamedType,
  getNamedType,
  isInputObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type Source,
  type TypeNode,
  type ValueNode,
  type VariableNode,
} from 'graphql'
import type { Description } from '../codec/codec.js'
import { routesFrom } from '../codec/graph.js'
import { isSameCodec } from '../codec/sameness.js'
import { json } from '../codec/scalars.js'
import type { AnyCodec } from '../codec/types.js'
import { CodecError, issueOf, type Path, Refusal } from '../error.js'
import { type Either, left } from '../fp.js'
import { internalsOf } from '../internals.js'
import { spellNumber } from '../json/number-text.js'
import { keepDigits } from '../json/sink.js'
import { kindOf, RawNumber, setOwn } from '../json/value.js'
import { type Serializer, serializer } from '../serializer.js'

export type Variables = { readonly [name: string]: unknown }

/** The scalars and enums that a variable may be of, by their names. */
export interface Leaves {
  readonly codecs: ReadonlyMap<string, { readonly codec: Description; readonly serializer?: Serializer<unknown> }>
  typeNamed(name: string): GraphQLNamedType | undefined
}

export function holdsVariable(node: ValueNode): boolean {
  if (node.kind === Kind.LIST) return node.values.some(holdsVariable)
  return node.kind === Kind.OBJECT
    ? node.fields.some((field) => holdsVariable(field.value))
    : node.kind === Kind.VARIABLE
}

/** A number whose text is known. As a double, `decode` would refuse a long one as possibly rounded. */
function exactNumber(text: string): number | RawNumber {
  return text.length > 15 ? new RawNumber(text) : keepDigits(text)
}

/** A literal as parsed JSON. A number keeps its digits, and a bare name is a string. */
function jsonOf(node: ValueNode, path: (string | number)[], variable: (node: VariableNode) => unknown): unknown {
  const at = (step: string | number, part: ValueNode): unknown => {
    path.push(step)
    const value = jsonOf(part, path, variable)
    path.pop()
    return value
  }
  if (node.kind === Kind.NULL) return null
  if (node.kind === Kind.INT || node.kind === Kind.FLOAT) return exactNumber(node.value)
  if (node.kind === Kind.VARIABLE) return variable(node)
  if (node.kind === Kind.LIST) return node.values.map((item, index) => at(index, item) ?? null)
  if (node.kind !== Kind.OBJECT) return node.value
  const object = {}
  for (const { name, value } of node.fields) setOwn(object, name.value, at(name.value, value))
  return object
}

const operationsBySource = /* @__PURE__ */ new WeakMap<Source, OperationDefinitionNode[]>()

/** graphql-js gives a scalar the values of variables and not their types, which only the document's text has. */
function declaredType({ name, loc }: VariableNode): TypeNode | undefined {
  if (!loc) return undefined
  const operations =
    operationsBySource.get(loc.source) ??
    parse(loc.source).definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION)
  operationsBySource.set(loc.source, operations)
  const around = operations.filter((each) => each.loc && each.loc.start <= loc.start && loc.end <= each.loc.end)
  const types = (around.length > 0 ? around : operations).flatMap(({ variableDefinitions = [] }) =>
    variableDefinitions.flatMap(({ variable, type }) => (variable.name.value === name.value ? type : [])),
  )
  return new Set(types.map(namedIn)).size === 1 ? types[0] : undefined
}

const namedIn = (type: TypeNode): string => (type.kind === Kind.NAMED_TYPE ? type.name.value : namedIn(type.type))

const listsIn = (type: string): number => type.split('[').length - 1

const typeText = (type: TypeNode): string =>
  type.kind === Kind.NAMED_TYPE ? '' : (type.kind === Kind.LIST_TYPE ? '[' : '') + typeText(type.type)

/** Reads the literals of one scalar. */
export class Literals<A> {
  private readonly writers = new Map<Description, (value: unknown) => unknown>()
  private inside: Set<Description> | undefined

  constructor(
    private readonly scalar: Serializer<A>,
    private readonly leaves: Leaves,
  ) {}

  decode(node: ValueNode, variables: Variables): Either<CodecError, A> {
    const path: (string | number)[] = []
    let unknown: Path | undefined
    const decodeWith = (asNumbers: ReadonlySet<string>): Either<CodecError, A> => {
      // A Decimal variable comes as a string, also where this scalar has a bare number.
      const mend = (value: unknown, at: Path): unknown => {
        if (Array.isArray(value)) return value.map((item, index) => mend(item, [...at, index]))
        const isNumber = typeof value === 'string' && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value)
        return isNumber && asNumbers.has(JSON.stringify(at)) ? new RawNumber(value) : value
      }
      const variable = (each: VariableNode): unknown => {
        const value = Object.hasOwn(variables, each.name.value) ? variables[each.name.value] : undefined
        const type = declaredType(each)
        if (!type && value !== undefined && value !== null && this.holdsConverted()) unknown ??= [...path]
        const restored = type ? this.restore(value, namedIn(type), listsIn(typeText(type))) : this.restoreUntyped(value)
        return asNumbers.size > 0 ? mend(restored, path) : restored
      }
      return this.scalar.decode(jsonOf(node, path, variable))
    }
    const result = decodeWith(new Set())
    if (unknown) {
      const advice = "parse the document with locations, or send the scalar's whole value as one variable"
      return left(
        new CodecError([issueOf(new Refusal('type', `this variable's type is not known; ${advice}`), unknown)]),
      )
    }
    return result._tag === 'Left' && holdsVariable(node)
      ? decodeWith(new Set(result.left.issues.map((issue) => JSON.stringify(issue.path))))
      : result
  }

  /** A variable comes already decoded by its own type. This gives its JSON again, so that nothing is decoded twice. */
  private restore(value: unknown, typeName: string, lists: number): unknown {
    if (value === undefined || value === null) return value
    if (lists > 0) return (value as unknown[]).map((item) => this.restore(item, typeName, lists - 1))
    const leaf = this.leaves.codecs.get(typeName)
    if (leaf) return this.writerOf(leaf.codec, leaf.serializer)(value)
    const type = this.leaves.typeNamed(typeName)
    if (!isInputObjectType(type)) return value
    const members = Object.entries(value).map(([key, member]) => {
      const field = type.getFields()[key].type
      return [key, this.restore(member, getNamedType(field).name, listsIn(String(field)))]
    })
    return Object.fromEntries(members)
  }

  /** With no type to go by, an object is of the first scalar that takes it. */
  private restoreUntyped(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.restoreUntyped(item))
    if (typeof value !== 'object' || value === null) return value
    const takers = [...this.leaves.codecs.values()].filter((each) => each.serializer?.is(value))
    const leaf = takers.find(({ codec }) => this.holds(codec)) ?? (kindOf(value) ? undefined : takers[0])
    return leaf ? this.writerOf(leaf.codec, leaf.serializer)(value) : value
  }

  /** Writes in this scalar's form where the scalar holds the type, else in the type's own. Numbers stay bare. */
  private writerOf(codec: Description, own: Serializer<unknown> | undefined): (value: unknown) => unknown {
    const known = this.writers.get(codec)
    if (known) return known
    const form = this.holds(codec) ? this.scalar : own
    const options = { ...(form ? internalsOf(form).options : { enumsAsStrings: true }), writeNumbersAsStrings: false }
    const [written, anyJson] = [serializer(codec as unknown as AnyCodec, options), serializer(json)]
    const isFlags = codec.kind === 'intEnum' && codec.flags
    const exactly = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(exactly)
      if (typeof value === 'number') return exactNumber(spellNumber(value))
      if (kindOf(value) !== 'object') return value
      return Object.fromEntries(Object.entries(value as object).map(([key, member]) => [key, exactly(member)]))
    }
    const isAsItIs =
      isFlags || codec.kind === 'json' || (codec.kind === 'scalar' && !this.holds(codec) && codec.scalar.numeric)
    const write = (value: unknown): unknown =>
      isAsItIs ? value : exactly(anyJson.parseOrThrow(written.stringify(value)))
    this.writers.set(codec, write)
    return write
  }

  private holds(codec: Description): boolean {
    this.inside ??= new Set(routesFrom(internalsOf(this.scalar).codec).keys())
    return [...this.inside].some((each) => isSameCodec(each, codec))
  }

  /** Whether a variable may be of a type whose decoded values would pass for undecoded ones. */
  private holdsConverted(): boolean {
    const own = internalsOf(this.scalar).codec
    return [...this.leaves.codecs.values()].some(
      ({ codec }) =>
        codec !== own && this.holds(codec) && [...routesFrom(codec).keys()].some(({ kind }) => kind === 'convert'),
    )
  }
}
