/** The codecs of the scalars that we, FSharp.Data.GraphQL and Hot Chocolate serve. */
import { type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql'
import { NAMED } from '../../graphql/scalar-names.js'

/** Most servers that have a scalar of these names mean the same by it. */
const COMMON: Record<string, string | undefined> = {
  String: 'string',
  ID: 'string',
  Boolean: 'boolean',
  Int: 'int32',
  Float: 'float64',
  SignedByte: 'int8',
  Byte: 'uint8',
  UnsignedByte: 'uint8',
  Short: 'int16',
  UnsignedShort: 'uint16',
  UUID: 'guid',
  URL: 'uri',
  Base64String: 'bytes',
  ByteArray: 'bytes',
  LocalDate: 'dateOnly',
  Any: 'json',
  Object: 'json',
}

const HOT_CHOCOLATE: Record<string, string | undefined> = {
  DateTime: 'dateTimeOffset',
  Date: 'dateOnly',
  TimeSpan: 'isoTimeSpan',
  Duration: 'isoTimeSpan',
}

/** Where other servers spell these in other ways, only our own description shows which is meant. */
const AMBIGUOUS = /^(TimeSpan|Duration|Period|Instant|ZonedDateTime)$/

const isChilliCream = ({ specifiedByURL }: GraphQLScalarType): boolean => /\/chillicream\//.test(specifiedByURL ?? '')

/** The name of a scalar's codec, if it is known. */
export function codecNameOf(scalar: GraphQLScalarType): string | undefined {
  const { name, description } = scalar
  const own = Object.entries(NAMED).find(([, each]) => each?.[0] === name)
  if (own && own[1]?.[1] === description) return own[0]
  if (name === 'Byte' && isChilliCream(scalar)) return 'int8'
  const isHotChocolate = isChilliCream(scalar) || /ISO-8601 compliant/.test(description ?? '')
  const known = (table: typeof COMMON): string | undefined => (Object.hasOwn(table, name) ? table[name] : undefined)
  return (
    (isHotChocolate ? known(HOT_CHOCOLATE) : undefined) ??
    known(COMMON) ??
    (AMBIGUOUS.test(name) ? undefined : own?.[0])
  )
}

/** .NET's servers take only bare numbers. Those that take strings say so where they describe the scalar. */
export function largeNumbersOf(schema: GraphQLSchema): 'strings' | 'bare' {
  const large = Object.values(schema.getTypeMap())
    .filter(isScalarType)
    .filter((scalar) => /^(u?int(64|128)|bigint|decimal)$/.test(codecNameOf(scalar) ?? ''))
  const isBare = (scalar: GraphQLScalarType): boolean =>
    isChilliCream(scalar) || !/string/i.test(scalar.description ?? '')
  return large.length > 0 && large.every(isBare) ? 'bare' : 'strings'
}
