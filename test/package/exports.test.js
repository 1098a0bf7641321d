import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ROOT } from '../support/child.js'

/** Every name here is kept for good. Add to a list only what users need. */
const EXPORTS = {
  '.': {
    values:
      'CodecError RawNumber anyOf array bigint boolean bytes char check convert date dateOnly dateTime dateTimeOffset decimal decoder dictionary email encoder enumeration equals eventSerializer fail field float16 float32 float64 guid int128 int16 int32 int64 int8 intEnum json jsonString lazy literal map max maxLength min minLength none nullable ok omit option partial pattern pick presets record refine result serializer set skippable some string timeOnly timeSpan tuple uint128 uint16 uint32 uint64 uint8 union unit unknownCase upgrade uri url validator variant withOptions wrapper',
    types:
      'AnyCodec Bound Brand Codec Constraint Converter Either EnumerationCodec Escape EventSerializer Field Fields Generic Infer Issue IssueCode Json Layout LengthOptions NamingPolicy Option Options Path Properties ReadyRule RecordCodec RecordOf Rule RuleOptions Serializer Sized Skippable StandardSchema TypeOptions UnionCase UnionCodec UnionEncoding UnionOf UnknownCase Variant Violation WrapperCodec',
  },
  './fast': { values: '', types: '' },
  './stream': {
    values: 'parseArray parseLines stringifyArray stringifyLines',
    types: '',
  },
  './json-schema': {
    values: 'toJsonSchema toOpenApiSchemas withJsonSchema',
    types: 'JsonSchema',
  },
  './ajv': {
    values: 'schemaRule toAjv',
    types: 'ValidateFunction',
  },
  './io-ts': {
    values: 'fromIoTs toIoTs',
    types: 'Type',
  },
  './graphql': {
    values: 'connection graphqlTypes inBatches listFilter queryWeightRule',
    types: 'Connection Filter FilterCodec GraphQLRequest GraphQLTypes ScalarOptions',
  },
  './testing': {
    values: 'arbitrary checkCompatible checkRoundTrip',
    types: '',
  },
  './nodatime': {
    values: 'dateTimeZone duration instant localDate localDateTime localTime offsetDateTime period zonedDateTime',
    types: '',
  },
  './http': {
    values: 'HttpError client decodeParams endpoint handler jsonResponse problemDetails readJson toOpenApi',
    types: 'AnyEndpoint Client Endpoint EndpointError HttpFailure ProblemDetails',
  },
  './fastify': {
    values: 'swaggerTransforms useSerializers',
    types: 'CasewireTypeProvider',
  },
  './graphql-client': {
    values: 'RequestError decodeResult decodeResults isoTimeSpan operation orUnknown paramsOf request',
    types: 'DataOf Operation Outcome RequestFailure ServerError VariablesOf',
  },
}

test('the package has these entries', () => {
  const entries = Object.keys(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).exports)
  // That one is for compiled modules alone, and keeps no name.
  expect(entries.filter((entry) => entry !== './compiled')).toEqual([...Object.keys(EXPORTS), './package.json'])
})

test.each(Object.entries(EXPORTS))('%s exports these names', async (entry, { values, types }) => {
  const path = `${ROOT}src/${entry}/index.ts`
  const lists = [...readFileSync(path, 'utf8').matchAll(/^export (type )?\{(.*?)\}/gms)]
  const typeNames = lists.flatMap(([, all, names]) =>
    names.split(',').flatMap((name) => (all || name.includes('type ') ? name.replace('type ', '').trim() : [])),
  )
  expect(
    Object.keys(await import(path))
      .sort()
      .join(' '),
  ).toBe(values)
  expect(typeNames.sort().join(' ')).toBe(types)
})
