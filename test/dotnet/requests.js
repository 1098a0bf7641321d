/** What is sent to the F# program: seeded values and damaged documents, over many set-ups. */
import * as c from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { damages, spread } from '../support/damage.js'
import { outcome } from '../support/engines.js'
import { POLICIES, trySerializer, UNION_FLAGS } from '../support/random-codecs.js'
import { generators, samples, zoo } from './zoo.js'

const names = (text) => text.split(' ')

const UNIONS = names(
  'Shape Mixed Holder Tagged Patchy Tree Folder Suit Segment UserId Quantity Outcome MaybeInt NestedOption Optionals Nameless',
)
const RECORDS = names(
  'Integers Huge Reals Texts Link Instants Calendar Moment Payload Address Optionals Scored Patch Collections Maps Lookup Keys Attributed Cached Measured Enums ShapePage IntMap',
)
/** Types that carry options of their own, which replace the serializer's in .NET and add to them here. */
const SELF_SET = names('OwnOptions Animal Extensible ValueOptional')
const PLAIN = names(
  'Integers Reals Texts Instants Address UserId Quantity Suit Shape Mixed Holder Segment Tree Folder Collections Outcome MaybeInt ShapePage IntMap',
)

export const NODATIME = names(
  'Instant LocalDate LocalTime LocalDateTime OffsetDateTime ZonedDateTime Duration Period DateTimeZone',
)
/** Types that only FSharp.SystemTextJson has a meaning for. */
const FSHARP_ONLY = names('Tagged Patchy Patch Attributed OwnOptions')
const NEWER = names('LoneTuple Halved Defaults Held Nullish Edges EnumKeys OddKeys')

const ENCODINGS = ['adjacentTag', 'externalTag', 'internalTag', 'untagged']

const valuesByType = new Map()

function valuesOf(type, count, seed) {
  if (!valuesByType.has(type)) {
    valuesByType.set(type, fc.sample(arbitrary(zoo[type], { generators, maxDepth: 2 }), { seed: 1, numRuns: 499 }))
  }
  return Array.from({ length: count }, (_, index) => valuesByType.get(type)[(seed * count + index) % 499])
}

export const optionsOf = ({ preset, options }) => ({ ...c.presets[preset], ...options })

function request(preset, options, types, { values, damaged, seed, longest = Number.POSITIVE_INFINITY }) {
  const documents = types.flatMap((type) => {
    const serializer = trySerializer(zoo[type], { ...optionsOf({ preset, options }), compile: false })
    if (!serializer) return [{ type, json: null, refused: true }]
    const written = valuesOf(type, values, seed).flatMap(
      (value) => outcome(() => serializer.stringify(value)).value ?? [],
    )
    const texts = [...new Set(written)].filter((text) => text.length <= longest)
    const broken = spread(texts.flatMap(damages), damaged, seed).map(({ kind, path, json }) => ({
      type,
      json,
      damage: kind,
      path,
    }))
    return [...(type in samples ? [{ type, json: null }] : []), ...texts.map((json) => ({ type, json })), ...broken]
  })
  return { command: 'echo', preset, options, documents }
}

/** The 4 encodings by all 512 settings of the union flags. The untagged one implies named fields. */
export function unionMatrix({ every = 1, ...size }) {
  const all = ENCODINGS.flatMap((unionEncoding) =>
    Array.from({ length: 2 ** UNION_FLAGS.length }, (_, bits) => ({
      unionEncoding,
      ...Object.fromEntries(UNION_FLAGS.map((flag, bit) => [flag, (bits >> bit) % 2 === 1])),
    })),
  )
  return all.flatMap((options, seed) =>
    seed % every === 0 ? request('fsharp', options, UNIONS, { ...size, seed }) : [],
  )
}

/** Naming, absence, map, number and text options, sampled. */
export function sampledOptions({ count, ...size }) {
  const policy = fc.constantFrom(...POLICIES)
  const optional = {
    ...Object.fromEntries(
      ['propertyNaming', 'tagNaming', 'unionFieldNaming', 'dictionaryKeyNaming'].map((name) => [name, policy]),
    ),
    ...Object.fromEntries(
      names(
        'namedFields unwrapRecordCases fieldNamesFromTypes propertyCaseInsensitive omitNone unwrapOption readNumbersFromStrings writeNumbersAsStrings namedFloats enumsAsStrings',
      ).map((name) => [name, fc.boolean()]),
    ),
    unionEncoding: fc.constantFrom(...ENCODINGS.slice(0, 3)),
    tagName: fc.constant('Kind'),
    fieldsName: fc.constant('Data'),
    mapFormat: fc.constantFrom('object', 'pairs', 'objectOrPairs'),
    escape: fc.constantFrom('dotnet', 'dotnetRelaxed'),
    indent: fc.constantFrom(2, 4),
  }
  const half = Object.fromEntries(
    Object.entries(optional).map(([name, values]) => [name, fc.option(values, { freq: 2, nil: undefined })]),
  )
  const chosen = fc
    .sample(fc.noBias(fc.record(half)), { seed: 2, numRuns: count })
    .map((options) => JSON.parse(JSON.stringify(options)))
  return chosen.map((options, seed) =>
    request('fsharp', options, [...RECORDS, 'Mixed', 'Holder', 'Tagged', 'Outcome'], { ...size, seed }),
  )
}

export function presets(size) {
  const all = [...new Set([...UNIONS, ...RECORDS])]
  const native = [...all, ...SELF_SET, ...NEWER, ...NODATIME, 'Payment', 'Sole'].filter(
    (type) => !FSHARP_ONLY.includes(type) && type !== 'Maps',
  )
  const types = {
    fsharp: [...all, ...SELF_SET, ...NEWER, ...NODATIME, 'Payment', 'Sole'],
    newtonsoftLike: [...all, 'ValueOptional', 'Twice'],
    thothLike: all,
    fsharpLuLike: all,
    web: [...all, ...SELF_SET, 'Payment'],
    newtonsoft: [...PLAIN, ...JSON_NET, ...names('NestedOption OddKeys Twice')],
    thoth: [...PLAIN, 'Maps', 'GuidMap', 'Optionals', 'Moment'],
    systemTextJson: native,
    systemTextJsonWeb: native,
  }
  return Object.entries(types).map(([preset, each], seed) => request(preset, {}, each, { ...size, seed }))
}

const JSON_NET = names('Huge Link Calendar Moment Optionals Scored Lookup Keys Enums LoneTuple Halved Held Nullish')

/** The settings that services add to a preset, with the types that they bear on. */
export function deployed(size) {
  const absent = names('Nulls Defaults Held Optionals')
  const enums = names('Enums Edges EnumKeys')
  const setUps = [
    ...['whenWritingNull', 'whenWritingDefault'].flatMap((ignoreCondition) => [
      ['fsharp', { ignoreCondition, namedFields: true }, absent],
      ['systemTextJsonWeb', { ignoreCondition }, [...absent, 'LoneTuple']],
    ]),
    ...POLICIES.map((enumNaming) => ['web', { enumsAsStrings: true, enumNaming }, enums]),
    ['systemTextJson', { enumsAsStrings: true, dictionaryKeyNaming: 'camelCase' }, enums],
    ['systemTextJson', { propertyNaming: 'snakeCaseLower' }, names('Mixed Holder Suit Outcome')],
    ['fsharp', { omitNone: true }, ['Twice']],
    ['fsharp', { unionEncoding: 'internalTag', unwrapRecordCases: true }, ['Boxing']],
    ...['camelCase', 'snakeCaseLower'].map((propertyNaming) => ['thoth', { propertyNaming }, ['Cased', 'Address']]),
  ]
  return setUps.map(([preset, options, types], seed) => request(preset, options, types, { ...size, seed }))
}

/** The libraries that are built from their sources, and so are tested from a recording. */
export function fromSource(size) {
  const all = [...new Set([...UNIONS, ...RECORDS])].filter((type) => type !== 'Cached' && type !== 'Measured')
  const fsCodec = [...PLAIN, ...names('Huge Link Calendar Moment Optionals Scored Lookup Keys Enums LoneTuple Held')]
  const nulls = names('Held Optionals Holder Lookup')
  const camel = { propertyNaming: 'camelCase', dictionaryKeyNaming: 'camelCase', ignoreCondition: 'whenWritingNull' }
  const keys = {
    mapFormat: 'object',
    unwrapFieldlessTags: true,
    tagNaming: 'kebabCaseLower',
    propertyCaseInsensitive: true,
  }
  const setUps = [
    ['fsharp', {}, [...all, 'Nullish']],
    ['fsharp', { omitNone: true }, ['Twice']],
    ['fsharp', keys, ['SpeltMap']],
    ['fsCodec', {}, fsCodec],
    ['fsCodec', camel, nulls],
    ['fsCodecNewtonsoft', {}, [...PLAIN, ...JSON_NET].filter((type) => type !== 'Nullish')],
    ['fsCodecNewtonsoft', camel, nulls],
    [
      'fableRemoting',
      {},
      [...PLAIN, ...names('Huge Calendar Moment Optionals Enums LoneTuple Held Maps GuidMap SpeltMap')],
    ],
  ]
  return [
    ...setUps.map(([preset, options, types], seed) => request(preset, options, types, { ...size, seed })),
    spelt('fsharp', keys, { SpeltMap: '{"CAsE-one":1}' }),
    spelt(
      'fableRemoting',
      {},
      {
        Int32: '"7"',
        Bytes: '[251,255]',
        Temperature: '"Warm"',
        Address: '{"streetname":"a","zipcode":1}',
        Guid: '"0f8fad5bd9cb469fa16570867728950e"',
        Mixed:
          '{"tag":1,"name":"Lone","fields":["+5"]} {"tag":2,"name":"Pair","fields":[1,"a",2]} ["Lone",5] ["NoArgs"]',
        UserMap: '[[{"UserId":"a"},1]]',
      },
    ),
  ]
}

/** Other spellings of scalars and tags, which random values never have. */
const SPELLINGS = {
  Int32: '7.0 1e2 7.5 -0 2147483648 "7"',
  Double: '1e15 1e16 1e17 1E21 0.0001 0.00001 -0.0 5e-324 1e999 123456789012345678 "NaN"',
  Single: '0.1 1e8 1e9 16777217 7.038531e-26 1.17549435e-38 33554448 3.4028235e38',
  Decimal:
    '-0.0 1e2 1.50e1 1.5e-3 0e5 79228162514264337593543950335 79228162514264337593543950336 0.12345678901234567890123456789 1.00000000000000000000000000000000',
  Guid: '"0F8FAD5B-D9CB-469F-A165-70867728950E" "{0f8fad5b-d9cb-469f-a165-70867728950e}" "0f8fad5bd9cb469fa16570867728950e"',
  Uri: '"" "http://" "http://a/b/../c" "http://[x" "x:"',
  Bytes: '"" "AQI=" "AQI" "AQJ=" "-_8="',
  String: '"\\ud800" "\\u00e9\\/"',
  DateTimeOffset:
    '"2031-03-04T08:15:00Z" "2031-03-04T08:15+01" "2031-03-04T08:15:00-00:00" "2031-03-04T08:15:00.500+14:00" "2031-03-04T08:15:00+14:01" "2031-03-04T08:15:00+0100" "0001-01-01T00:00:00+01:00" "2031-02-29T00:00:00Z" "2031-03-04T24:00:00Z" "2031-03-04T08:15:60Z" "2031-03-04t08:15:00z" "2031-03-04T08:15:00" "2031-03-04T08:15:00.123456789Z" "2031-03-04T08:15:00.123456700Z"',
  DateTime: '"2031-03-04" "2031-03-04T08:15" "0000-01-01T00:00:00" "2031-03-04T08:15:00+02:00"',
  DateOnly: '"2024-02-29" "2031-3-4" "2031-03-04T00:00:00"',
  TimeOnly: '"1:2" "1:2:3.4" "24:00:00" "1.02:03:04" "-01:00:00"',
  TimeSpan:
    '"1" "1:2" "1.2:3" "24:00:00" "-00:00:00" "00:00:00.12345678" "10675199.02:48:05.4775807" "10675199.02:48:05.4775808" "PT1H"',
  Tagged: '{"Case":"one","Fields":[1]} {"Case":"First","Fields":[1]} {"Case":"2","Fields":["b"]} {"Case":false}',
  Attributed: '{"identifier":1,"Last":"a","Early":true} {"Key":1,"Last":"a","Early":true}',
  Half: '0.1 65504 65519 65520 1e-8 6e-8 1000.5 2049 2049.0000000000000000001',
  Instant:
    '"2031-03-04T08:15:00.500Z" "2031-03-04T08:15Z" "2031-03-04T08:15:00+01:00" "2031-03-04T08:15:00,5Z" "-9999-01-01T00:00:00Z"',
  LocalDate: '"0000-02-29" "2031-02-29" "2031-13-01"',
  LocalTime: '"08:15:00.10" "08:15" "24:00:00" "08:15:00.1234567891"',
  OffsetDateTime: '"2031-03-04T08:15:00+01" "2031-03-04T08:15:00+00:00" "2031-03-04T08:15:00+18:01"',
  Duration: '"-0:00:00.50" "00:00:00" "1:02" "402653184:00:00" "-0:00:00"',
  Period: '"P" "PT1.5S" "P-1Y0M" "P01D" "P3000000000D" "PT3000000000H"',
  Payment: '{"$type":"x","Amount":1} {"$type":null,"Amount":1} {"Amount":1,"Last4":"a"}',
  Enums: '{"Temperature":2,"Access":0} {"Temperature":0,"Access":8}',
}

/** Documents are set apart by spaces, and `_` stands for a space inside one. */
function spelt(preset, options, table) {
  const documents = Object.entries(table).flatMap(([type, texts]) =>
    texts.split(' ').map((json) => ({ type, json: json.replace(/(?<=\d)_(?=\d)/, ' '), damage: 'spelling' })),
  )
  return { command: 'echo', preset, options, documents }
}

export function spellings() {
  return [
    spelt('fsharp', {}, SPELLINGS),
    spelt(
      'newtonsoft',
      {},
      {
        DateTimeOffset:
          '"2031-03-04T08:15:00+0100" "2031-03-04_08:15:00+01:00" "/Date(1930378500123+0100)/" "/Date(-5)/" "/Date(5-0530)/"',
        DateTime: '"/Date(1930378500123)/" "2031-03-04_08:15:00"',
        Guid: '"0f8fad5bd9cb469fa16570867728950e" "{0f8fad5b-d9cb-469f-a165-70867728950e}" "(0f8fad5b-d9cb-469f-a165-70867728950e)"',
        Temperature: '"veryhot" "1" "Tepid"',
        Bytes: '[1,2] {"$type":"System.Byte[],mscorlib","$value":"AQI="}',
        Taggings:
          '{"$type":"x","$values":[{"Label":null}]} [{"$id":"1","Label":null}] [{"$id":"1","Label":null},{"$ref":"1"}]',
        Lookup: '{"Entries":{"$id":"1","a":1}} {"Entries":{"a":1,"$id":1}}',
        UserMap: '{"UserId\\u0020\\"a\\"":1}',
      },
    ),
    spelt(
      'systemTextJsonWeb',
      {},
      { Mixed: '"NOARGS" {"$type":"noArgs"} {"ITEM":"5","$type":"LONE"}', Nullish: '"nought"' },
    ),
    spelt(
      'web',
      { enumsAsStrings: true, enumNaming: 'snakeCaseLower' },
      { Stage: '"InProgress" "inprogress" "IN_PROGRESS" "Done" 7 "7"' },
    ),
  ]
}
