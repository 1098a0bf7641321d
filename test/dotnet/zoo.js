/** The types of `peer/Zoo.fs`, declared again. */
import * as c from 'casewire'
import * as noda from 'casewire/nodatime'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { left, none, some } from '../../src/fp.js'

/** Generators that keep to what the F# type can hold. */
export const generators = []

function limited(codec, change) {
  generators.push([codec, change(arbitrary(codec, { generators: [...generators] }))])
  return codec
}

// F# keeps maps and sets sorted, strings by UTF-16 unit.
const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0)
const sortedMap = (key, value) =>
  limited(c.map(key, value), (maps) => maps.map((map) => new Map([...map].sort(([a], [b]) => order(a, b)))))
const sortedSet = (item) => limited(c.set(item), (sets) => sets.map((set) => new Set([...set].sort(order))))
const Dictionary = (key, value) => c.withOptions(c.map(key, value), { mapFormat: 'object' })

// .NET moves a DateTime with an offset to the machine's zone.
limited(c.dateTime, (times) => times.filter((time) => !/[+-]\d\d:\d\d$/.test(time)))
// Newer Unicode versions assign more characters, which the relaxed escaper then leaves alone. Its own test covers all.
generators.push([
  c.string,
  fc.oneof(
    fc.string(),
    fc.constantFrom('', '__proto__', 'é Ω 葛', '😀', '"\\\n\0\x7f', "<a href='+'>&`", '\u00a0\u2028\u0085', 'URLValue'),
  ),
])

const Address = c.record('Address', { StreetName: c.string, ZIPCode: c.int32 })
const UserId = c.wrapper('UserId', c.string)
const Shape = c.union('Shape', {
  Point: {},
  Circle: { radius: c.float64 },
  Rectangle: { width: c.float64, sideLength: c.float64 },
})
const Tree = c.union('Tree', {
  Leaf: {},
  Branch: { left: c.lazy(() => Tree), size: c.int32, right: c.lazy(() => Tree) },
})
const Folder = c.record('Folder', { Title: c.string, Entries: c.array(c.lazy(() => Entry)) })
const Entry = c.union('Entry', { File: { fileName: c.string }, Sub: { folder: Folder } })
const Page = (item) => c.record('Page', { Items: c.array(item), Total: c.int32 })
const voption = (inner) =>
  c.withOptions(c.option(inner), { caseNames: { None: 'ValueNone', Some: 'ValueSome' }, fieldNames: { Value: 'Item' } })
const polymorphic = { unionEncoding: 'internalTag', namedFields: true, unwrapSingleCaseUnions: false, tagName: '$type' }
const Temperature = c.intEnum('Temperature', { Cold: 0, Warm: 1, VeryHot: 3 })
const Access = c.intEnum('Access', { None: 0, Read: 1, Write: 2, ReadWrite: 3, Execute: 4 }, { flags: true })
const Stage = c.intEnum(
  'Stage',
  { NotStarted: 0, InProgress: 1, Done: 2 },
  { open: true, options: { caseNames: { Done: 'Is-Done' } } },
)
const Spelt = c.enumeration('Spelt', ['CaseOne', 'CaseTwo'])
const Nullish = c.union('Nullish', { Nought: c.variant({}, { asNull: true }), Something: { value: c.int32 } })
const LoneTuple = c.union('LoneTuple', { Paired: c.tuple(c.option(c.int32), c.option(c.string)), Other: {} })

/** Often .NET's `default`, which `ignoreCondition` leaves out. */
const zeroed = (codec, zero) => limited(c.refine(codec), (values) => fc.oneof(fc.constant(zero), values))

export const zoo = {
  LoneTuple,
  Twice: c.record('Twice', { Sc: voption(c.option(c.int32)) }),
  Halved: c.record('Halved', { Half: c.float16 }),
  Nulls: c.record('Nulls', {
    Nothing: c.unit,
    Maybe: c.option(c.int32),
    Valued: voption(c.int32),
    Score: c.nullable(c.int32),
  }),
  Defaults: c.record('Defaults', {
    Count: zeroed(c.int32, 0),
    Big: zeroed(c.int64, 0n),
    Real: zeroed(c.float64, 0),
    Money: zeroed(c.decimal, '0'),
    Flag: c.boolean,
    Letter: zeroed(c.char, '\0'),
    Id: zeroed(c.guid, '00000000-0000-0000-0000-000000000000'),
    Text: c.string,
    Clock: zeroed(c.dateTime, '0001-01-01T00:00:00'),
    Stamp: zeroed(c.dateTimeOffset, '0001-01-01T00:00:00+00:00'),
    Span: zeroed(c.timeSpan, '00:00:00'),
    Day: zeroed(c.dateOnly, '0001-01-01'),
    Time: zeroed(c.timeOnly, '00:00:00'),
    Temperature,
    Access,
    Maybe: c.option(c.int32),
    Items: c.array(c.int32),
  }),
  Held: c.union('Held', {
    Held: { reason: c.option(c.string), count: c.int32 },
    Freed: { by: c.option(c.int32) },
    Gone: {},
  }),
  Nullish,
  Edges: c.record('Edges', {
    Wide: c.intEnum('Wide', { None: 0, Low: 1, Mid: 2, High: 1 << 31, All: -1 }, { flags: true, open: true }),
    Vast: c.intEnum('Vast', { Low: 1, Top: 2n ** 63n }, { flags: true }),
    Stage,
  }),
  EnumKeys: c.record('EnumKeys', { ByStage: Dictionary(Stage, c.int32), ByAccess: Dictionary(Access, c.int32) }),
  OddKeys: c.record('OddKeys', {
    ByReal: Dictionary(c.float64, c.int32),
    BySingle: Dictionary(c.float32, c.int32),
    ByMoney: Dictionary(c.decimal, c.int32),
    ByLetter: Dictionary(c.char, c.int32),
    ByStamp: Dictionary(c.dateTimeOffset, c.int32),
    ByClock: Dictionary(c.dateTime, c.int32),
    BySpan: Dictionary(c.timeSpan, c.int32),
    ByTime: Dictionary(c.timeOnly, c.int32),
  }),
  Cased: c.record('Cased', { ID: c.option(c.int32), URLValue: c.int32 }),
  Boxing: c.union('Boxing', { Boxing: c.record('Kinded', { Case: c.string, Size: c.int32 }), Unboxed: {} }),
  Taggings: c.array(c.record('Tagging', { Label: c.option(c.string) })),
  Payment: c.union(
    'Payment',
    {
      Payment: c.variant({ Amount: c.int32 }, { name: [] }),
      Card: c.variant({ Last4: c.string, Amount: c.int32 }, { name: 'card' }),
    },
    { defaultCase: 'Payment', options: polymorphic },
  ),
  Sole: c.union('Sole', { Only: c.variant({ Last4: c.string }, { name: 'only' }) }, { options: polymorphic }),
  UserMap: sortedMap(UserId, c.int32),
  SpeltMap: sortedMap(Spelt, c.int32),
  Half: c.float16,
  Int64: c.int64,
  Temperature,
  Stage,
  ...Object.fromEntries(Object.entries(noda).map(([name, codec]) => [name[0].toUpperCase() + name.slice(1), codec])),
  Integers: c.record('Integers', {
    I8: c.int8,
    U8: c.uint8,
    I16: c.int16,
    U16: c.uint16,
    I32: c.int32,
    U32: c.uint32,
    I64: c.int64,
    U64: c.uint64,
  }),
  Huge: c.record('Huge', {
    I128: c.int128,
    U128: c.uint128,
    Big: c.withOptions(c.bigint, { writeNumbersAsStrings: false }),
  }),
  Reals: c.record('Reals', { Single: c.float32, Double: c.float64, Money: c.decimal }),
  Texts: c.record('Texts', { Text: c.string, Letter: c.char, Id: c.guid, Flag: c.boolean, Blob: c.bytes }),
  Link: c.record('Link', { Href: c.uri, Nothing: c.unit }),
  Instants: c.record('Instants', { Stamp: c.dateTimeOffset, Clock: c.dateTime, Span: c.timeSpan }),
  Calendar: c.record('Calendar', { Day: c.dateOnly, Time: c.timeOnly }),
  Moment: c.record('Moment', { At: c.date }),
  Payload: c.record('Payload', { Body: c.json }),
  Address,
  UserId,
  Quantity: c.wrapper('Quantity', c.int64),
  // An F# union is an enumeration only on our side, so it takes the serializer's options like any other.
  Suit: c.enumeration('Suit', ['Heart', 'Spade', 'WildCard'], { options: { unwrapFieldlessTags: undefined } }),
  Shape,
  Mixed: c.union('Mixed', { NoArgs: {}, Lone: c.int64, Pair: [c.int32, c.string, c.int32], Placed: Address }),
  Holder: c.union('Holder', {
    Maybe: { label: c.string, maybe: c.option(c.int32) },
    Owned: { ownerId: UserId },
    Shipped: { destination: Address },
  }),
  Segment: c.union('Segment', { Segment: { start: c.int32, stop: c.int32 } }),
  Tagged: c.union('Tagged', {
    First: c.variant({ a: c.int32 }, { name: ['first', 'one'] }),
    Second: c.variant({ b: c.string }, { name: 2 }),
    Third: c.variant({}, { name: true }),
    Fourth: { c: c.field(c.int32, { name: ['renamed', 'alias'] }) },
  }),
  Patchy: c.union('Patchy', { Patchy: { id: c.int32, note: c.skippable(c.string) }, Untouched: {} }),
  Tree,
  Folder,
  Optionals: c.record('Optionals', { Name: c.string, Age: c.option(c.int32), Home: c.option(Address) }),
  Scored: c.record('Scored', { Score: c.nullable(c.int32) }),
  ValueOptional: c.record('ValueOptional', { Count: voption(c.int32) }),
  Patch: c.record('Patch', { Nick: c.skippable(c.string), Note: c.skippable(c.option(c.string)) }),
  Collections: c.record('Collections', {
    List: c.array(c.int32),
    Array: c.array(c.string),
    Set: sortedSet(c.int32),
    Pair: c.tuple(c.int32, c.string),
  }),
  Maps: c.record('Maps', { ByName: sortedMap(c.string, c.int32), ByUser: sortedMap(UserId, c.boolean) }),
  Lookup: c.record('Lookup', { Entries: c.dictionary(c.int32) }),
  Keys: c.record('Keys', {
    ByInt: Dictionary(c.int64, c.int32),
    ByGuid: Dictionary(c.guid, c.int32),
    ByFlag: Dictionary(c.boolean, c.int32),
    ByDay: Dictionary(c.dateOnly, c.int32),
  }),
  Attributed: c.record('Attributed', {
    Key: c.field(c.int32, { name: ['id', 'ID', 'identifier'] }),
    Last: c.field(c.string, { order: 1 }),
    Early: c.field(c.boolean, { order: -1 }),
  }),
  Cached: c.record('Cached', { Query: c.string, Hits: c.field(c.int32, { ignore: true, default: 0 }) }),
  Nameless: c.union('Nameless', {
    Nameless: [
      c.array(c.int32),
      c.option(c.int32),
      sortedSet(c.int32),
      sortedMap(c.string, c.int32),
      c.tuple(c.int32, c.int32),
      c.result(c.int32, c.int32),
      c.guid,
    ],
  }),
  Measured: c.record(
    'Measured',
    { Width: c.int16, Height: c.int16 },
    { computed: { Area: { codec: c.int32, get: (size) => size.Width * size.Height } } },
  ),
  OwnOptions: c.union(
    'OwnOptions',
    { Boxed: { shape: Shape }, Empty: {} },
    { options: { unionEncoding: 'internalTag', namedFields: true, tagName: 'kind' } },
  ),
  Enums: c.record('Enums', { Temperature, Access }),
  Animal: c.union(
    'Animal',
    { Dog: c.variant({ Name: c.string }, { name: 'dog' }), Cat: c.variant({ Lives: c.int32 }, { name: 2 }) },
    { options: polymorphic },
  ),
  Extensible: c.record('Extensible', { Id: c.int32 }, { rest: 'Extra' }),
  Outcome: c.result(c.int32, c.string),
  MaybeInt: c.option(c.int32),
  NestedOption: c.option(c.option(c.int32)),
  ShapePage: Page(Shape),
  IntMap: sortedMap(c.int32, c.boolean),
  GuidMap: sortedMap(c.guid, c.int32),
  String: c.string,
  Double: c.float64,
  Single: c.float32,
  Decimal: c.decimal,
  Int32: c.int32,
  Guid: c.guid,
  Uri: c.uri,
  Bytes: c.bytes,
  DateTimeOffset: c.dateTimeOffset,
  DateTime: c.dateTime,
  DateOnly: c.dateOnly,
  TimeOnly: c.timeOnly,
  TimeSpan: c.timeSpan,
}

/** The values that `Zoo.samples` makes in F#. */
export const samples = {
  Shape: Shape.of.Rectangle({ width: 1.5, sideLength: 2 }),
  Mixed: zoo.Mixed.of.Pair([1, 'two', 3]),
  Holder: zoo.Holder.of.Shipped({ destination: { StreetName: "Rue d'Été", ZIPCode: 75001 } }),
  Quantity: 9007199254740993n,
  Outcome: left('no'),
  Tree: Tree.of.Branch({
    left: Tree.of.Branch({ left: Tree.of.Leaf(), size: 1, right: Tree.of.Leaf() }),
    size: 2,
    right: Tree.of.Leaf(),
  }),
  LoneTuple: LoneTuple.of.Paired([some(1), some('x')]),
  Twice: { Sc: some(none) },
  Nullish: Nullish.of.Nought(),
  Nulls: { Nothing: null, Maybe: none, Valued: none, Score: null },
  Cached: { Query: 'q', Hits: 5 },
  Scored: { Score: null },
  Optionals: { Name: 'n', Age: some(3), Home: none },
  Reals: { Single: Math.fround(0.1), Double: 1e21, Money: '4.20' },
  Instants: { Stamp: '2031-03-04T08:15:00.12345+05:30', Clock: '2031-03-04T08:15:00Z', Span: '1.02:03:04.5000000' },
}
