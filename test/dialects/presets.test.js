/** The presets by example, and what the tests against .NET leave out. */
import * as c from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, runs } from '../support/engines.js'
import { none, right, Suit, some, UserId } from '../support/shapes.js'

const Body = c.record('Body', { Test: c.string })
const U = c.union('U', { A: {}, B: c.int32, C: [c.int32, c.string], D: { Named: c.option(c.int32) }, E: Body, F: Suit })
const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e'

describe('fsCodec', () => {
  test.each([
    [U, U.of.A(), '{"case":"A"}'],
    [U, U.of.B(1), '{"case":"B","Item":1}'],
    [U, U.of.C([1, 'é+']), '{"case":"C","Item1":1,"Item2":"é+"}'],
    [U, U.of.D({ Named: none }), '{"case":"D","Named":null}'],
    [U, U.of.E({ Test: 'hi' }), '{"case":"E","Test":"hi"}'],
    [U, U.of.F('Heart'), '{"case":"F","Item":"Heart"}'],
    [c.union('Flag', { On: {}, Off: {} }), { _tag: 'On' }, '"On"'],
    [UserId, 'u', '{"case":"UserId","Item":"u"}'],
    [c.tuple(c.int32, c.int32), [1, 2], '{"Item1":1,"Item2":2}'],
    [c.map(c.int32, c.boolean), new Map([[1, true]]), '{"1":true}'],
  ])('writes %#', (codec, value, text) => expectWire(codec, c.presets.fsCodec, value, text))

  test("camelCase reaches an unwrapped record's members only", () => {
    const options = { ...c.presets.fsCodec, propertyNaming: 'camelCase' }
    expectWire(
      c.array(U),
      options,
      [U.of.E({ Test: 'hi' }), U.of.D({ Named: some(1) })],
      '[{"case":"E","test":"hi"},{"case":"D","Named":1}]',
    )
  })
})

describe('fableRemoting', () => {
  const entry = (key, value) => [c.map(key, c.int32), new Map([[value, 1]])]

  test.each([
    [U, U.of.A(), '"A"'],
    [U, U.of.B(1), '{"B":1}'],
    [U, U.of.C([1, 'x']), '{"C":[1,"x"]}'],
    [UserId, 'u', '{"UserId":"u"}'],
    [c.result(c.int32, c.string), right(1), '{"Ok":1}'],
    [c.tuple(c.option(c.int32), c.option(c.int32)), [some(1), none], '[1,null]'],
    [c.array(c.int64), [5n, 0n, -5n], '["+5","+0","-5"]'],
    [c.tuple(c.uint64, c.bigint, c.float64, c.decimal), [5n, 5n, 1, '1.50'], '["5","5",1.0,"1.50"]'],
    [c.dateTime, '2031-03-04T08:15:00.5Z', '"2031-03-04T08:15:00.5000000Z"'],
    [c.array(c.timeSpan), ['00:00:01.5000000', '-00:00:00.0000001'], '[1500.0,-0.0001]'],
    [c.array(c.dateOnly), ['0001-01-01', '1970-01-02'], '[0,719163]'],
    [c.timeOnly, '00:00:01', '"10000000"'],
    [...entry(c.string, 'a'), '{"a":1}'],
    [...entry(c.int32, 10), '{"10":1}'],
    [...entry(c.tuple(c.int32, c.int32), [1, 1]), '{"[1,1]":1}'],
    [...entry(Suit, 'Heart'), '{"\\"Heart\\"":1}'],
    [...entry(c.int64, 5n), '{"\\"+5\\"":1}'],
  ])('writes %#', (codec, value, text) => expectWire(codec, c.presets.fableRemoting, value, text))

  test.each([
    [c.array(U), [U.of.A(), U.of.B(1), U.of.C([1, 'x'])], '[["A"],["B",1],["C",1,"x"]]'],
    [c.array(c.int64), [5n, 5n, -1n], '["5",5,{"high":-1,"low":-1,"unsigned":false}]'],
    [...entry(c.string, 'a'), '[["a",1]]'],
    [...entry(c.guid, GUID), `{"${GUID}":1}`],
    [c.dateOnly, '0001-01-02', '"1"'],
    [c.tuple(c.decimal, c.bytes), ['4.20', Uint8Array.of(251, 255)], '[4.20,[251,255]]'],
    [
      c.array(U),
      [U.of.C([1, 'x']), U.of.E({ Test: 'a' })],
      '[{"tag":2,"name":"C","fields":[1,"x"]},{"Test":"a","__typename":"e"}]',
    ],
    [c.timeSpan, '00:00:00.0000003', '0.00030000000000000003'],
  ])('also reads %#', (codec, value, text) => expect(both(codec, c.presets.fableRemoting).parse(text)).toEqual(value))

  test.each([
    [c.dateOnly, '-1'],
    [c.timeOnly, '"864000000000"'],
    [c.timeSpan, '1e999999999'],
    [c.timeSpan, '"soon"'],
    [c.map(c.int32, c.int32), '{"x":1}'],
  ])('refuses %#', (codec, text) => {
    expect(issuesOf(() => both(codec, c.presets.fableRemoting).parse(text))).toHaveLength(1)
  })
})

test('thoth also reads a wrapped field-less case, pairs for an object, and a bare int64', () => {
  const codec = c.tuple(U, c.map(c.string, c.int64))
  expect(both(codec, c.presets.thoth).parse('[["A"],[["a",9007199254740993]]]')).toEqual([
    U.of.A(),
    new Map([['a', 9007199254740993n]]),
  ])
})

test.each(['thoth', 'fableRemoting'])('under %s, each issue in a map has its own path, in either form', (name) => {
  const pathsOf = (text) =>
    issuesOf(() => both(c.map(c.string, c.boolean), c.presets[name]).parse(text)).map(({ path }) => path)
  expect([pathsOf('{"a":1,"b":2}'), pathsOf('[["a",1]]')]).toEqual([[['a'], ['b']], [[0, 1]]])
})

test('newtonsoft nests a tuple of more than seven items under Rest', () => {
  expectWire(
    c.tuple(...Array(8).fill(c.int32)),
    c.presets.newtonsoft,
    [1, 2, 3, 4, 5, 6, 7, 8],
    '{"Item1":1,"Item2":2,"Item3":3,"Item4":4,"Item5":5,"Item6":6,"Item7":7,"Rest":{"Item1":8}}',
  )
})

test.each(Object.keys(c.presets))('%s reads every scalar that it writes', (name) => {
  const codec = c.tuple(
    c.int64,
    c.uint64,
    c.int128,
    c.bigint,
    c.float32,
    c.float64,
    c.bytes,
    c.date,
    c.dateTime,
    c.dateTimeOffset,
    c.dateOnly,
    c.timeOnly,
    c.timeSpan,
  )
  const json = both(codec, c.presets[name])
  fc.assert(
    fc.property(arbitrary(codec), (value) => void expect(json.parse(json.stringify(value))).toEqual(value)),
    runs(100),
  )
})
