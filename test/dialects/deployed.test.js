/** What services add to the defaults. `test/dotnet` holds each against .NET; these are its edges and its messages. */
import * as c from 'casewire'
import { toAjv } from 'casewire/ajv'
import * as noda from 'casewire/nodatime'
import { checkRoundTrip } from 'casewire/testing'
import { describe, expect, test } from 'vitest'
import { receiver, served } from '../graphql/support.js'
import { both, canCompile, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { INTERNAL, none, Shape, some, UserId } from '../support/shapes.js'

const Level = c.intEnum('Level', { NotStarted: 0, InProgress: 1 })
const Open = c.intEnum('Open', { Low: 1 }, { open: true })
const Pay = c.union(
  'Pay',
  { Cash: { amount: c.int32 }, Card: { last4: c.string } },
  { defaultCase: 'Cash', options: INTERNAL },
)
const Nullish = c.union('Nullish', { Nought: c.variant({}, { asNull: true }), Some: { n: c.int32 } })
const Counted = c.record('Counted', {
  n: c.field(c.int32, { default: 7 }),
  maybe: c.field(c.nullable(c.int32), { default: 7 }),
})
const Inner = c.jsonString(c.serializer(c.record('Inner', { id: c.int64 })))

/** A codec, its options, a value with its text, and another text that reads as the same. */
const FEATURES = [
  [Level, { enumsAsStrings: true, enumNaming: 'kebabCaseLower' }, 'InProgress', '"in-progress"', '"InProgress"'],
  [
    c.withOptions(Level, { caseNames: { InProgress: ['wip', 'old'] } }),
    { enumsAsStrings: true },
    'InProgress',
    '"wip"',
    '"old"',
  ],
  [
    c.map(Level, c.int32),
    { mapFormat: 'object', dictionaryKeyNaming: 'camelCase' },
    new Map([['InProgress', 1]]),
    '{"inProgress":1}',
  ],
  [Open, { enumsAsStrings: true }, 7, '7', '"7"'],
  [c.intEnum('Bits', { Low: 1, All: -1 }, { flags: true }), {}, ['All'], '-1'],
  [c.intEnum('Bits', { Low: 1 }, { flags: true, open: true }), {}, ['Low', 6], '7'],
  [c.date, { assumeUtc: true }, new Date('2031-03-04T08:15:00Z'), '"2031-03-04T08:15:00Z"', '"2031-03-04T08:15:00"'],
  [c.dateTimeOffset, { assumeUtc: true }, '2031-03-04T00:00:00+00:00', '"2031-03-04T00:00:00+00:00"', '"2031-03-04"'],
  [
    c.date,
    { ...c.presets.newtonsoft, assumeUtc: true },
    new Date(0),
    '"1970-01-01T00:00:00Z"',
    '"1970-01-01 00:00:00"',
  ],
  [Counted, { nullAsDefault: true }, { n: 7, maybe: null }, '{"n":7,"maybe":null}', '{"n":null,"maybe":null}'],
  [Counted, { ignoreCondition: 'whenWritingDefault' }, { n: 0, maybe: null }, '{"n":0,"maybe":null}'],
  [
    c.record('R', { n: c.int32, u: c.unit, level: Level }),
    { ignoreCondition: 'whenWritingDefault' },
    { n: 0, u: null, level: 'NotStarted' },
    '{}',
  ],
  [
    c.record('R', { it: Nullish }),
    { ignoreCondition: 'whenWritingNull' },
    { it: Nullish.of.Nought() },
    '{}',
    '{"it":null}',
  ],
  [c.record('R', { sc: c.option(c.option(c.int32)) }), { omitNone: true }, { sc: some(none) }, '{"sc":null}'],
  [Pay, {}, Pay.of.Cash({ amount: 1 }), '{"Case":"Cash","amount":1}', '{"amount":1}'],
  [Nullish, {}, Nullish.of.Nought(), 'null', '{"Case":"Nought"}'],
  [c.float16, {}, 0.0999755859375, '0.1'],
  [Inner, {}, { id: 2n ** 53n + 1n }, '"{\\"id\\":9007199254740993}"'],
  [noda.instant, {}, '2031-03-04T08:15:00.123456789Z', '"2031-03-04T08:15:00.123456789Z"'],
  [c.refine(noda.duration, c.min('1:00:00')), {}, '10:00:00', '"10:00:00"', '"010:00:00.0"'],
  [c.enumeration('E', ['A', c.unknownCase]), c.presets.fsCodec, { _tag: 'Unknown', raw: 'B' }, '"B"'],
  [
    c.record('R', { a: c.int32 }, { rest: 'rest' }),
    c.presets.newtonsoft,
    { a: 1, rest: { $type: 'T', b: 2 } },
    '{"$type":"T","a":1,"b":2}',
  ],
  [c.dictionary(c.string), c.presets.newtonsoft, { $ref: '#/a' }, '{"$ref":"#/a"}'],
  [
    c.withOptions(c.array(Shape), { caseNames: { Point: 'p' } }),
    c.presets.newtonsoft,
    [Shape.of.Point()],
    '[{"Case":"p"}]',
    '{"$id":"1","$values":[{"Case":"p"}]}',
  ],
]

describe.each(FEATURES.map((row) => [row[3], ...row]))('%s', (_name, codec, options, value, text, other = text) => {
  test('is written and read', () => {
    const json = both(codec, options)
    expect([json.stringify(value), json.encode(value)]).toEqual([text, JSON.parse(text)])
    for (const each of [text, other]) expect([json.parse(each), json.decode(JSON.parse(each))]).toEqual([value, value])
  })

  test.runIf(canCompile)('passes its JSON Schema', () => {
    const validate = toAjv(c.serializer(codec, options))
    expect([text, other].map((each) => validate(JSON.parse(each)))).toEqual([true, true])
  })

  test('survives a round trip of generated values', () =>
    checkRoundTrip(c.serializer(codec, options), { seed: 1, numRuns: 30 }))
})

test.each([
  [c.float16, 0.5, 0.5],
  [Inner, { id: 5n }, '{"id":5}'],
  [Open, 'Low', 'Low'],
  [noda.zonedDateTime, '2031-03-04T08:15:00Z UTC', '2031-03-04T08:15:00Z UTC'],
  [noda.period, 'P1Y', 'P1Y'],
])('GraphQL carries %#', (codec, value, sent) => {
  expect([receiver(codec).variable(sent).arg, served(codec, value)]).toEqual([value, sent])
})

test.each([
  [c.array(c.int32), {}, '{"$id":"1","$values":[1]}', /reference handling/],
  [Shape, {}, '{"$ref":"1"}', /reference handling/],
  [c.record('R', { a: c.int32 }), {}, '{"$ref":"1"}', /reference handling/],
  [c.record('R', { a: c.option(c.int32) }), c.presets.systemTextJson, '{"$ref":"1"}', /reference handling/],
  [c.dictionary(c.string), c.presets.newtonsoft, '{"$id":"1","a":"b"}', /reference handling/],
  [c.map(UserId, c.int32), c.presets.newtonsoft, '{"UserId \\"a\\"":1}', /ToString/],
  [c.dateTime, {}, '"2031-03-04 08:15:00"', /a space where the T must be/],
  [c.date, {}, '"2031-03-04T08:15:00"', /assumeUtc/],
  [Level, { enumsAsStrings: true }, '"in_progress"', /enumNaming/],
  [Level, {}, '7', /open: true/],
  [Counted, {}, '{"n":null}', /nullAsDefault/],
  [c.record('R', { n: c.int32 }), {}, '{}', /ignoreCondition/],
  [Shape, {}, '{}', /defaultCase/],
  [Shape, {}, 'null', /asNull/],
  [Pay, {}, '{"Case":"Csh","amount":1}', /unknown case "Csh"/],
  [Pay, {}, '{"Case":null,"amount":1}', /expected the tag/],
  [Pay, { allowUnorderedTag: false }, '{"amount":1,"Case":"Card"}', /must come first/],
  [c.tuple(Inner), {}, '["{\\"id\\":true}"]', /^\$\[0\]\.id: in this string's JSON, expected a number/],
  [c.union('U', { A: c.tuple(c.option(c.int32)), B: {} }), c.presets.fsCodec, '{"case":"A","Item":5}', /no form fits/],
])('an issue names its cause or its cure (%#)', (codec, options, text, message) => {
  expect(messagesOf(() => both(codec, options).parse(text))[0]).toMatch(message)
  expect(messagesOf(() => both(codec, options).decode(JSON.parse(text)))[0]).toMatch(message)
})

test.each([
  [c.union('U', { A: {}, B: {} }, { defaultCase: 'C' }), {}, /has no case "C"/],
  [c.union('U', { A: {}, B: {} }, { defaultCase: 'A' }), { unionEncoding: 'externalTag' }, /tag is a member/],
  [c.union('U', { A: c.variant({ n: c.int32 }, { asNull: true }) }), {}, /can have no field/],
  [c.intEnum('E', { Ab: 0, AB: 1 }), { enumsAsStrings: true, enumNaming: 'camelCase' }, /would not read back/],
  [c.union('U', { A: c.dictionary(c.int32), B: {} }), c.presets.fsCodecNewtonsoft, /cannot read it back/],
])('a set-up that could not read back is refused (%#)', (codec, options, message) => {
  expect(() => c.serializer(codec, options)).toThrow(message)
})

test('a field that is named like the tag is read with or without its own key', () => {
  const U = c.union('U', { A: c.record('R', { Case: c.string, n: c.int32 }), B: { m: c.int32 } })
  const json = both(U, { unionEncoding: 'internalTag', unwrapRecordCases: true })
  expect(json.parse('{"n":1,"Case":"A"}')).toEqual(U.of.A({ Case: 'A', n: 1 }))
  expect(issuesOf(() => json.parse('{"n":1,"Case":"B"}'))).toMatchObject([{ path: ['m'] }])
  expect(json.encode(U.of.A({ Case: 'A', n: 1 }))).toEqual({ Case: 'A', n: 1 })
  expect(issuesOf(() => json.encode(U.of.A({ Case: 'x', n: 1 })))).toMatchObject([{ code: 'lossy' }])
})

test('a rule that refuses zero keeps its member required', () => {
  const R = c.record('R', { n: c.refine(c.int32, c.min(1)), x: c.float64 })
  expect(issuesOf(() => both(R, { ignoreCondition: 'whenWritingDefault' }).parse('{}'))).toMatchObject([
    { path: ['n'] },
  ])
  expectWire(R, { ignoreCondition: 'whenWritingDefault' }, { n: 1, x: -0 }, '{"n":1,"x":-0}')
})

test('an event with no fields may have no body, and every case has its type', () => {
  const { join, split } = c.eventSerializer(Nullish, c.presets.fsCodec)
  for (const data of ['', new Uint8Array(), '{}'])
    expect(join({ type: 'Nought', data }).right).toEqual(some(Nullish.of.Nought()))
  expect(join({ type: 'Some', data: '' })._tag).toBe('Left')
  expect([split(Nullish.of.Nought()).type, c.eventSerializer(Pay).split(Pay.of.Cash({ amount: 1 })).type]).toEqual([
    'Nought',
    'Cash',
  ])
})
