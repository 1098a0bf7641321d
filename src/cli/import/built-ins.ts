/** .NET's own types. */
import type { Forms } from './forms.js'
import type { TypeFacts } from './model.js'
import type { Subject } from './rules.js'

type Row = readonly [codec: string, type: string, subject: Subject]

const rows = (type: string, subject: Subject, codecs: Record<string, string>, prefix = 'System.'): [string, Row][] =>
  Object.entries(codecs).map(([name, codec]) => [prefix + name, [codec, type, subject]])

const NODATIME =
  'Instant LocalDate LocalTime LocalDateTime OffsetDateTime ZonedDateTime Duration Period DateTimeZone'.split(' ')
const ANY_JSON = [
  'System.Object',
  ...['JsonElement', 'JsonDocument', 'Nodes.JsonNode', 'Nodes.JsonObject', 'Nodes.JsonArray'].map(
    (name) => `System.Text.Json.${name}`,
  ),
  'Newtonsoft.Json.Linq.JToken',
  'Newtonsoft.Json.Linq.JObject',
]

export const SCALARS: Record<string, Row> = Object.fromEntries([
  ...rows('string', 'string', { String: 'c.string' }),
  ...rows('boolean', 'other', { Boolean: 'c.boolean' }),
  ...rows('number', 'integer', {
    SByte: 'c.int8',
    Byte: 'c.uint8',
    Int16: 'c.int16',
    UInt16: 'c.uint16',
    Int32: 'c.int32',
    UInt32: 'c.uint32',
  }),
  ...rows('bigint', 'bigint', {
    Int64: 'c.int64',
    UInt64: 'c.uint64',
    Int128: 'c.int128',
    UInt128: 'c.uint128',
    'Numerics.BigInteger': 'c.bigint',
  }),
  ...rows('number', 'float', { Half: 'c.float16', Single: 'c.float32', Double: 'c.float64' }),
  ...rows('string', 'decimal', { Decimal: 'c.decimal' }),
  ...rows('string', 'other', {
    Char: 'c.char',
    Guid: 'c.guid',
    Uri: 'c.uri',
    Version: 'c.string',
    DateTime: 'c.dateTime',
    DateTimeOffset: 'c.dateTimeOffset',
    DateOnly: 'c.dateOnly',
    TimeOnly: 'c.timeOnly',
    TimeSpan: 'c.timeSpan',
  }),
  ...rows('Uint8Array', 'collection', { 'Byte[]': 'c.bytes', 'Memory`1': 'c.bytes', 'ReadOnlyMemory`1': 'c.bytes' }),
  ...rows('null', 'other', { Unit: 'c.unit' }, 'Microsoft.FSharp.Core.'),
  ...rows('c.Json', 'other', Object.fromEntries(ANY_JSON.map((name) => [name, 'c.json'])), ''),
  ...rows(
    'string',
    'other',
    Object.fromEntries(NODATIME.map((name) => [name, `noda.${name[0].toLowerCase()}${name.slice(1)}`])),
    'NodaTime.',
  ),
])

export const GENERICS: Record<string, 'option' | 'voption' | 'nullable' | 'skippable' | 'result' | undefined> = {
  'Microsoft.FSharp.Core.FSharpOption`1': 'option',
  'Microsoft.FSharp.Core.FSharpValueOption`1': 'voption',
  'Microsoft.FSharp.Core.FSharpResult`2': 'result',
  'System.Nullable`1': 'nullable',
  'System.Text.Json.Serialization.Skippable`1': 'skippable',
}

export const isTuple = (name: string): boolean => /^System\.(Value)?Tuple`/.test(name)

/** Why a type of .NET's own has no codec under this serializer, if it has none. */
export function whyNotBuiltIn({ name, converter, isCustom }: TypeFacts, { peer }: Forms): string | undefined {
  const isPlainObject =
    peer.library === 'textJson' &&
    !isCustom &&
    /\.(\w*Object\w*Converter|LargeObject)/.test(converter ?? '') &&
    !/^(System\.Object|Microsoft\.FSharp\.Core\.Unit)$/.test(name) &&
    !name.includes('Json')
  if (name.startsWith('System.ValueTuple') && isPlainObject && !peer.includeFields)
    return 'System.Text.Json writes a struct tuple as {} unless IncludeFields is set'
  if (name in SCALARS) return isPlainObject ? 'the options have no converter for it' : undefined
  if (GENERICS[name] === 'skippable' && !converter?.includes('Skippable')) return 'it needs FSharp.SystemTextJson'
  return GENERICS[name] || isTuple(name) ? undefined : 'we have no codec for it'
}
