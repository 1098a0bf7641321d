/**
 * The types and set-ups of the recorded documents. Each takes the library as an argument, so that a release can run it.
 * Nothing here may change or go, since the recordings are never renewed: add to it for a later release.
 */
export function modelOf(c) {
  const Suit = c.enumeration('Suit', ['Heart', 'WildCard'])
  const Level = c.intEnum('Level', { Low: 0, InProgress: 3 })
  const Access = c.intEnum('Access', { None: 0, Read: 1, Write: 2 }, { flags: true })
  const UserId = c.wrapper('UserId', c.string)
  const Address = c.record('Address', { StreetName: c.string, ZIPCode: c.int32, ID: c.option(c.int32) })
  const Tree = c.union('Tree', { Leaf: {}, Branch: { size: c.int32, children: c.array(c.lazy(() => Tree)) } })
  const scalars =
    'string boolean char unit int8 uint8 int16 uint16 int32 uint32 int64 uint64 int128 uint128 bigint float32 float64 decimal guid uri dateTimeOffset dateTime dateOnly timeOnly timeSpan date bytes json'
  const keys = {
    string: c.string,
    int64: c.int64,
    guid: c.guid,
    boolean: c.boolean,
    decimal: c.decimal,
    float64: c.float64,
    date: c.dateTime,
    Suit,
    Level,
    UserId,
  }
  return {
    ...Object.fromEntries(scalars.split(' ').map((name) => [name, c[name]])),
    ...Object.fromEntries(Object.entries(keys).map(([name, key]) => [`map of ${name}`, c.map(key, c.int8)])),
    'map of tuples': c.map(c.tuple(c.int8, c.boolean), c.int8),
    Suit,
    Level,
    Access,
    UserId,
    Address,
    Tree,
    Mixed: c.union('Mixed', {
      NoArgs: {},
      Lone: c.int64,
      Pair: [c.int32, c.string],
      Placed: Address,
      Named: { a: c.option(c.int8) },
    }),
    LoneTuple: c.union('LoneTuple', { Lone: c.tuple(c.option(c.int32), c.option(c.string)), Other: {} }),
    NamedTuple: c.union('NamedTuple', { Lone: { pair: c.tuple(c.int32, c.boolean) }, Other: {} }),
    Single: c.union(
      'Single',
      { Card: { last4: c.string } },
      { options: { unionEncoding: 'internalTag', namedFields: true, tagName: '$type' } },
    ),
    Absent: c.record('Absent', { A: c.option(c.int8), B: c.nullable(c.int8), C: c.skippable(c.int8), D: c.unit }),
    Nested: c.record('Nested', { Sc: c.option(c.option(c.int8)) }),
    Open: c.record('Open', { Id: c.int8 }, { rest: 'Extra' }),
    Collections: c.tuple(c.set(c.int8), c.dictionary(c.int8), c.result(c.int8, c.boolean), c.array(c.decimal)),
  }
}

/** Values that a generator does not make. */
export const CORNERS = {
  decimal: ['12345678901234567.89', '4.20'],
  'map of tuples': [
    new Map([
      [[1, true], 1],
      [[1, true], 2],
    ]),
  ],
  'map of decimal': [
    new Map([
      ['1.0', 1],
      ['1.00', 2],
    ]),
  ],
  'map of string': [
    new Map([
      ['$id', 1],
      ['$ref', 2],
      ['$values', 3],
    ]),
    new Map([['$ref', 1]]),
  ],
  'map of UserId': [new Map([['UserId "a"', 1]])],
  Open: [
    { Id: 1, Extra: { x: 1, $type: 'A, B' } },
    { Id: 1, Extra: { $id: '1' } },
    { Id: 1, Extra: { $ref: '1' } },
  ],
}

/** What is added to each preset. */
export const VARIATIONS = {
  plain: {},
  named: { propertyNaming: 'camelCase', dictionaryKeyNaming: 'camelCase', enumsAsStrings: true, omitNone: true },
}

/** A value as text, with its types shown. The order of an object's properties does not count. */
export function show(value) {
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : JSON.stringify(value)
  const name = Object.prototype.toString.call(value).slice(8, -1)
  if (name === 'Date' || name === 'RawNumber') return `${name}(${value.toJSON()})`
  if (name !== 'Object') return `${name}(${Array.from(value, show)})`
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${key}:${show(value[key])}`)}}`
}
