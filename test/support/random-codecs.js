/** Random codecs and options. Their values come from `casewire/testing`. */
import * as casewire from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { left, right } from '../../src/fp.js'

const SCALARS =
  'string boolean char unit int8 uint8 int16 uint16 int32 uint32 int64 uint64 int128 uint128 bigint float16 float32 float64 decimal guid uri dateTimeOffset dateTime dateOnly timeOnly timeSpan date bytes json'.split(
    ' ',
  )

const PLAIN_NAMES = ['id', 'Name', 'URLValue', 'itemCount', 'x', 'aVeryLongMemberName', 'value', 'Second']
const ODD_NAMES = [...PLAIN_NAMES, '__proto__', 'toString', 'Case', 'é"\\', 'a b', '', '$' + '{x}\u2028', '0']

/** A codec with the source text that a failure prints. */
const shown = (text, codec) => ({ codec, [fc.toStringMethod]: () => text })
const textOf = (each) => each[fc.toStringMethod]()

/** The codecs that hold no random part, as one copy of the library makes them. */
function partsOf(c) {
  const Suit = c.enumeration('Suit', ['Heart', 'Spade', 'WildCard'])
  const UserId = c.wrapper('UserId', c.string)
  const Tree = c.union('Tree', { Leaf: {}, Branch: { size: c.int32, children: c.array(c.lazy(() => Tree)) } })
  const specials = {
    Suit,
    UserId,
    Tree,
    Level: c.intEnum('Level', { Low: 0, High: 3 }),
    Access: c.intEnum('Access', { Read: 1, Write: 2 }, { flags: true }),
    Short: c.refine(c.string, c.minLength(1), c.maxLength(5)),
    Percent: c.refine(c.int32, c.min(0), c.max(100)),
    Recent: c.refine(c.dateOnly, c.min('2020-01-01'), c.max('2020-01-09')),
    Even: c.convert(c.int16, {
      decode: (n) => (n % 2 === 0 ? right(n / 2) : left('expected an even number')),
      encode: (n) => n * 2,
    }),
    Upgraded: c.upgrade(c.record('V2', { text: c.string }), c.int32, (n) => ({ text: String(n) })),
    Nullish: c.union('Nullish', { Nought: c.variant({}, { asNull: true }), Some: { n: c.int32 } }),
    Quoted: c.jsonString(c.serializer(c.array(c.int64))),
    Yes: c.literal('yes'),
    Two: c.literal(2),
  }
  const named = (table) => fc.constantFrom(...Object.entries(table).map(([name, codec]) => shown(name, codec)))
  const scalars = named(Object.fromEntries(SCALARS.map((name) => [name, c[name]])))
  const keys = named({ string: c.string, int64: c.int64, guid: c.guid, boolean: c.boolean, Suit, UserId })
  return { keys, leaves: fc.oneof(scalars, scalars, named(specials)) }
}

let serial = 0

/** `plain` keeps to what GraphQL can name and tell apart. */
export function randomCodecs({ plain = false, depth = 3, library: c = casewire, parts = partsOf(c) } = {}) {
  const { keys, leaves } = parts
  const call = (name, ...items) =>
    shown(`${name}(${items.map(textOf).join(', ')})`, c[name](...items.map((item) => item.codec)))
  if (depth === 0) return leaves
  const inner = randomCodecs({ plain, depth: depth - 1, library: c, parts })
  const names = fc.constantFrom(...(plain ? PLAIN_NAMES : ODD_NAMES))
  const member = fc
    .tuple(inner, fc.constantFrom('', '', '', 'skippable', 'alias', 'default', 'late'))
    .map(([each, twist]) => {
      if (twist === 'skippable') return call('skippable', each)
      if (twist === '') return each
      const options = {
        alias: () => ({ name: [`n${++serial}`, `old${serial}`] }),
        late: () => ({ order: 1 }),
        default: () => ({ default: fc.sample(arbitrary(each.codec), { numRuns: 1, seed: 1 })[0] }),
      }[twist]()
      return shown(`field(${textOf(each)}, ${fc.stringify(options)})`, c.field(each.codec, options))
    })
  const entries = (values, minLength) =>
    fc
      .uniqueArray(fc.tuple(names, values), { selector: ([name]) => name, minLength, maxLength: 4 })
      .map((list) =>
        shown(
          `{ ${list.map(([name, each]) => `${JSON.stringify(name)}: ${textOf(each)}`).join(', ')} }`,
          Object.fromEntries(list.map(([name, each]) => [name, each.codec])),
        ),
      )
  const fields = entries(member, plain ? 1 : 0)
  const metas = plain ? [{}] : [{}, {}, { rest: 'extra' }, { computed: { total: { codec: c.int32, get: () => 1 } } }]
  const records = fc
    .tuple(fields, fc.constantFrom(...metas))
    .map(([each, meta]) =>
      shown(`record(${textOf(each)}, ${Object.keys(meta)})`, c.record(`R${++serial}`, each.codec, meta)),
    )
  const payloads = fc.oneof(
    fc.constant(shown('{}', {})),
    fields,
    inner,
    records,
    fc.tuple(inner, inner).map((pair) =>
      shown(
        `[${pair.map(textOf)}]`,
        pair.map((each) => each.codec),
      ),
    ),
    fields.map((each) => shown(`variant(${textOf(each)})`, c.variant(each.codec, { name: [++serial, `t${serial}`] }))),
  )
  const unions = fc
    .tuple(entries(payloads, 1), fc.constantFrom(false, false, !plain))
    .map(([each, open]) =>
      shown(
        `union(${textOf(each)}${open ? ', open' : ''})`,
        c.union(`U${++serial}`, open ? { ...each.codec, Other: c.unknownCase } : each.codec),
      ),
    )
  return fc.oneof(
    { withCrossShrink: true },
    leaves,
    records,
    unions,
    unions,
    fc
      .tuple(fc.constantFrom('array', 'set', 'dictionary', 'option', 'option', 'nullable'), inner)
      .map(([name, each]) => call(name, each)),
    fc.tuple(fc.constantFrom('tuple', 'result'), inner, inner).map(([name, a, b]) => call(name, a, b)),
    fc.tuple(keys, inner).map(([key, value]) => call('map', key, value)),
  )
}

export const UNION_FLAGS = [
  'unwrapOption',
  'unwrapSingleCaseUnions',
  'allowUnorderedTag',
  'namedFields',
  'unwrapFieldlessTags',
  'unwrapSingleFieldCases',
  'unwrapRecordCases',
  'fieldNamesFromTypes',
  'tagCaseInsensitive',
]

export const POLICIES = ['camelCase', 'snakeCaseLower', 'snakeCaseUpper', 'kebabCaseLower', 'kebabCaseUpper']

const FLAGS = [
  ...UNION_FLAGS,
  'propertyCaseInsensitive',
  'omitNone',
  'missingAsNone',
  'readNumbersFromStrings',
  'namedFloats',
  'enumsAsStrings',
  'nullAsDefault',
  'assumeUtc',
]

const tagFirst = ({ tag, fields, members }) => (fields.length === 0 ? tag : { array: [tag, { object: members }] })

const tagInside = ({ tag, members }) => ({
  object: [
    {
      key: 'meta',
      value: {
        object: [
          { key: 'v', value: { constant: 1 } },
          { key: 'type', value: tag },
        ],
      },
    },
    { key: 'data', value: { object: members } },
  ],
})

const changes = fc.record(
  {
    ...Object.fromEntries(FLAGS.map((flag) => [flag, fc.boolean()])),
    unionEncoding: fc.constantFrom(
      'adjacentTag',
      'externalTag',
      'internalTag',
      'untagged',
      'transparent',
      tagFirst,
      tagInside,
    ),
    propertyNaming: fc.constantFrom(...POLICIES),
    tagNaming: fc.constantFrom(...POLICIES),
    enumNaming: fc.constantFrom(...POLICIES),
    ignoreCondition: fc.constantFrom('never', 'whenWritingNull', 'whenWritingDefault'),
    mapFormat: fc.constantFrom('object', 'pairs'),
    writeNumbersAsStrings: fc.constantFrom(false, true, 'large'),
    unknownMembers: fc.constantFrom('ignore', 'reject'),
    duplicateKeys: fc.constantFrom('last', 'reject'),
    escape: fc.constantFrom('minimal', 'dotnet', 'dotnetRelaxed'),
    indent: fc.constantFrom(0, 0, 2),
  },
  { requiredKeys: [] },
)

export const randomOptions = fc.oneof(
  { arbitrary: changes, weight: 5 },
  {
    arbitrary: fc
      .constantFrom(...Object.keys(casewire.presets))
      .map((name) => ({ ...casewire.presets[name], [fc.toStringMethod]: () => name })),
    weight: 1,
  },
)

/** The serializer, or `undefined` for a set-up that is refused as contradictory. */
export function trySerializer(codec, options) {
  try {
    return casewire.serializer(codec, options)
  } catch (error) {
    if (!error.message.startsWith('Cannot make a serializer')) throw error
    return undefined
  }
}

export const sampleOf = (codec, seed, numRuns) => fc.sample(arbitrary(codec), { seed, numRuns })
