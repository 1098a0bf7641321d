import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLID,
  GraphQLInt,
  type GraphQLNamedType,
  type GraphQLScalarType,
  GraphQLString,
  specifiedScalarTypes,
} from 'graphql'
import {
  type Description,
  type FieldDescription,
  type IntEnumDescription,
  knownCases,
  type RecordDescription,
  type UnionDescription,
} from '../codec/codec.js'
import type { Options } from '../codec/options.js'
import type { AnyCodec } from '../codec/types.js'
import { type Serializer, serializer } from '../serializer.js'
import type { Leaves } from './literal.js'
import { type ScalarOptions, scalarType } from './scalar.js'
import { NAMED } from './scalar-names.js'

/** A codec that GraphQL sees as one value. */
export interface Leaf {
  readonly type: GraphQLScalarType
  /** Present unless the type is a standard scalar that holds just the codec's values. */
  readonly serializer?: Serializer<unknown>
  /** Whether the type is a standard scalar, whose values the serializer has yet to read or check. */
  readonly isStandard: boolean
  /** The value that JSON `null` reads as, if there is one. GraphQL never shows null to a scalar. */
  readonly nullValue?: { readonly value: unknown } | undefined
}

const EXACT: Record<string, GraphQLScalarType | undefined> = {
  string: GraphQLString,
  boolean: GraphQLBoolean,
  int32: GraphQLInt,
  float64: GraphQLFloat,
}

export function checkName(name: string, what: string): string {
  if (/^(?!__)[A-Za-z_]\w*$/.test(name)) return name
  throw new Error(
    `GraphQL cannot name ${what} ${JSON.stringify(name)}: a name has letters, digits and "_", and starts with neither a digit nor "__"`,
  )
}

export function deprecationOf({ deprecated }: Pick<FieldDescription, 'deprecated'>): string | undefined {
  return deprecated === true ? 'No longer supported' : deprecated || undefined
}

/** What a record's GraphQL type belongs to. */
export function ownerOf(record: RecordDescription): unknown {
  return record.builtIn ? 'builtIn' : record
}

/** Equal for the scalars of two installed copies. */
function keyOf(codec: Description): unknown {
  return codec.kind === 'scalar' ? codec.scalar.name : codec.kind === 'json' ? 'json' : codec
}

/** The named types of one schema, and the scalars and enums that inputs and outputs share. */
export class Registry implements Leaves {
  /** Whether any codec is an `ID`. */
  hasIds = false
  private readonly types = new Map<string, { owner: unknown; type: GraphQLNamedType }>()
  private readonly leaves = new Map<unknown, Leaf>()
  /** The codecs that have been given some other type than a scalar. */
  private readonly structured = new Set<Description>()
  readonly codecs = new Map<string, { codec: Description; serializer?: Serializer<unknown> }>()

  constructor(
    readonly maxIssues: number,
    private readonly wrapperOptions: Options = {},
  ) {}

  typeNamed(name: string): GraphQLNamedType | undefined {
    return this.types.get(name)?.type
  }

  addId(codec: Description): Leaf {
    this.hasIds = true
    const serializer = this.serializerOf(codec, { writeNumbersAsStrings: true })
    return this.addLeaf(codec, () => ({ type: GraphQLID, serializer, isStandard: true }))
  }

  /** Large numbers are strings, since a JavaScript client would round them. */
  serializerOf(codec: Description, options: Options = {}): Serializer<unknown> {
    return serializer(codec as unknown as AnyCodec, {
      writeNumbersAsStrings: 'large',
      maxIssues: this.maxIssues,
      ...options,
    })
  }

  /** The type of this name, made once. `owner` is its codec, or a word for types that their name fully describes. */
  named<T extends GraphQLNamedType>(name: string, owner: unknown, make: () => T): T {
    const known = this.types.get(checkName(name, 'a type'))
    if (known && known.owner === owner) return known.type as T
    if (known || specifiedScalarTypes.some((type) => type.name === name)) {
      throw new Error(`two different types are named ${name}; give each codec a name of its own, and declare it once`)
    }
    const type = make()
    this.types.set(name, { owner, type })
    return type
  }

  addLeaf(codec: Description, make: () => Leaf): Leaf {
    if (this.leaves.has(keyOf(codec)) || this.structured.has(codec)) {
      throw new Error(
        `${'name' in codec ? codec.name : 'this codec'} already has a GraphQL type; make it a scalar or an ID before its first use`,
      )
    }
    const leaf = make()
    this.leaves.set(keyOf(codec), leaf)
    return leaf
  }

  addScalar(codec: Description, json: Serializer<unknown>, name: string, options: ScalarOptions): Leaf {
    return this.addLeaf(codec, () => {
      const fromNull = json.decode(null)
      const type = this.named(name, keyOf(codec), () => scalarType(json, name, options, this))
      this.codecs.set(name, { codec, serializer: json })
      return {
        type,
        serializer: json,
        isStandard: false,
        nullValue: fromNull._tag === 'Right' ? { value: fromNull.right } : undefined,
      }
    })
  }

  /** The codec's scalar, if it is one. If not, it can no longer be made one. */
  leafOf(codec: Description): Leaf | undefined {
    const leaf = this.leaves.get(keyOf(codec)) ?? this.builtIn(codec)
    if (!leaf) this.structured.add(codec)
    return leaf
  }

  enumOf(codec: UnionDescription | IntEnumDescription): GraphQLEnumType {
    const names = codec.kind === 'intEnum' ? Object.keys(codec.members) : knownCases(codec).map(({ name }) => name)
    const values = names.map((name) => {
      if (/^(true|false|null)$/.test(name)) throw new Error(`GraphQL cannot name a value of ${codec.name} "${name}"`)
      return [checkName(name, `a value of ${codec.name}`), { value: name }]
    })
    this.codecs.set(codec.name, { codec })
    return this.named(
      codec.name,
      codec,
      () =>
        new GraphQLEnumType({ name: codec.name, description: codec.description, values: Object.fromEntries(values) }),
    )
  }

  private builtIn(codec: Description): Leaf | undefined {
    const { operandOf } = codec as { operandOf?: Description }
    if (operandOf && this.leaves.get(operandOf)?.type === GraphQLID) return this.addId(codec)
    if (codec.kind === 'union' && codec.style === 'wrapper') {
      return this.addScalar(codec, this.serializerOf(codec, this.wrapperOptions), codec.name, {
        description: codec.description,
      })
    }
    if (codec.kind === 'literal') {
      const { value } = codec
      const type = typeof value === 'string' ? GraphQLString : typeof value === 'number' ? GraphQLFloat : GraphQLBoolean
      return this.addLeaf(codec, () => ({
        type,
        serializer: this.serializerOf(codec),
        isStandard: true,
        nullValue: value === null ? { value } : undefined,
      }))
    }
    const key = codec.kind === 'scalar' ? codec.scalar.name : codec.kind === 'json' ? 'json' : undefined
    if (key === undefined) return undefined
    const [named, exact] = [NAMED[key], EXACT[key]]
    if (named) return this.addScalar(codec, this.serializerOf(codec), named[0], { description: named[1] })
    // What is left are the integers of 8 and 16 bits, which an Int holds.
    return this.addLeaf(codec, () =>
      exact
        ? { type: exact, isStandard: true }
        : { type: GraphQLInt, serializer: this.serializerOf(codec), isStandard: true },
    )
  }
}
