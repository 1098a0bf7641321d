import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire } from '../support/engines.js'
import { POLICIES } from '../support/random-codecs.js'
import { circle, INTERNAL, left, right, Shape, Suit } from '../support/shapes.js'

const wireName = (name, propertyNaming) =>
  Object.keys(
    c.serializer(c.record('R', { [name]: c.unit }), { propertyNaming, compile: false }).encode({ [name]: null }),
  )[0]

describe('naming', () => {
  test.each([
    ['ITEM_7', 'camelCase', 'iteM_7'],
    ['URLValue', 'camelCase', 'urlValue'],
    ['URLValue2X', 'kebabCaseUpper', 'URL-VALUE2-X'],
    ['a', (name) => `${name}!`, 'a!'],
  ])('%s under %s is %s', (name, policy, expected) => {
    expect(wireName(name, policy)).toBe(expected)
  })

  test.skipIf(!process.env.CASEWIRE_TEST_DATA)("matches the cases of dotnet/runtime's own tests", () => {
    const rows = JSON.parse(readFileSync(join(process.env.CASEWIRE_TEST_DATA, 'naming-policies.json'), 'utf8'))
    const cases = rows.flatMap((row) =>
      POLICIES.filter((policy) => policy in row).map((policy) => [row.input, policy, row[policy]]),
    )
    expect(cases.length).toBeGreaterThan(100)
    expect(cases.map(([name, policy]) => [name, policy, wireName(name, policy)])).toEqual(cases)
  })
})

describe('precedence', () => {
  const Own = c.union('Own', { A: {}, B: {} }, { options: { tagName: 'own' } })
  const overrides = [[Own, { tagName: 'override' }]]

  test.each([
    [Own, { tagName: 'serializer' }, 'own'],
    [Own, { overrides }, 'override'],
    [c.withOptions(Own, { tagName: 'use' }), { overrides }, 'use'],
  ])('later wins: %#', (codec, options, key) => expectWire(codec, options, { _tag: 'A' }, `{"${key}":"A"}`))

  test("a type's own options reach its scalars, and not the named types inside it", () => {
    const Outer = c.record(
      'Outer',
      { Ids: c.array(c.int64), Inner: c.record('Inner', { Id: c.int64 }) },
      { options: { propertyNaming: 'camelCase', writeNumbersAsStrings: true } },
    )
    expectWire(Outer, {}, { Ids: [1n], Inner: { Id: 2n } }, '{"ids":["1"],"inner":{"Id":2}}')
  })

  test('withOptions holds at one use, through collections', () => {
    expectWire(
      c.tuple(c.withOptions(c.array(Shape), INTERNAL), Shape),
      {},
      [[circle], circle],
      '[[{"Case":"Circle","radius":1}],{"Case":"Circle","Fields":[1]}]',
    )
  })

  test('an option that is undefined is not given', () =>
    expectWire(Suit, { tagNaming: undefined, maxDepth: undefined }, 'Heart', '"Heart"'))
})

describe('overrides and converters', () => {
  test('overrides rename the cases and fields of every result', () => {
    const names = {
      ...INTERNAL,
      tagName: 'isSuccess',
      caseNames: { Ok: true, Error: false },
      fieldNames: { ResultValue: 'value', 'Error.ErrorValue': 'error' },
    }
    const codec = c.tuple(c.result(c.int32, c.string), c.result(c.string, c.string))
    expectWire(
      codec,
      { overrides: [[c.result, names]] },
      [right(42), left('no')],
      '[{"isSuccess":true,"value":42},{"isSuccess":false,"error":"no"}]',
    )
  })

  const seconds = c.convert(c.int32, { decode: (n) => right(new Date(n * 1000)), encode: (date) => date / 1000 })

  test('a converter replaces a codec everywhere, keys too', () => {
    expectWire(
      c.map(c.date, c.array(c.date)),
      { converters: [[c.date, seconds]], mapFormat: 'object' },
      new Map([[new Date(1000), [new Date(2000)]]]),
      '{"1":[2]}',
    )
  })

  test('inside its replacement a codec stands for itself, and below that is replaced again', () => {
    const Tree = c.record('Tree', { kids: c.array(c.lazy(() => Tree)) })
    const boxed = c.convert(c.tuple(Tree), { decode: ([tree]) => right(tree), encode: (tree) => [tree] })
    expectWire(Tree, { converters: [[Tree, boxed]] }, { kids: [{ kids: [] }] }, '[{"kids":[[{"kids":[]}]]}]')
  })

  test('a converter for a generic gets its parameters', () => {
    const counted = ([item]) =>
      c.convert(c.record('List', { items: c.array(item) }), {
        decode: ({ items }) => right(items),
        encode: (items) => ({ items }),
      })
    expectWire(c.array(c.array(c.int32)), { converters: [[c.array, counted]] }, [[1]], '{"items":[{"items":[1]}]}')
  })

  test("converters of one's own add to a preset's", () => {
    expectWire(
      c.tuple(c.date, c.float64),
      { ...c.presets.newtonsoft, converters: [[c.date, seconds]] },
      [new Date(1000), 1],
      '{"Item1":1,"Item2":1.0}',
    )
  })
})

describe('a contradictory set-up is refused when the serializer is made', () => {
  const Loop = c.wrapper('Loop', c.nullable(c.lazy(() => Loop)))
  const Endless = (item) => c.record('Endless', { item, next: c.option(c.lazy(() => Endless(item))) })
  const two = (a, b, options) => [c.union('U', { A: a, B: b }), options]

  test.each([
    [...two({ Case: c.int32 }, {}, INTERNAL), /U.A: the tag and the field Case are both named "Case"/],
    [
      ...two(
        c.record('R', { Kind: c.int32 }),
        {},
        { ...INTERNAL, unwrapRecordCases: true, tagName: 'kind', propertyNaming: 'camelCase' },
      ),
      /the tag and the field Kind/,
    ],
    [c.record('R', { Id: c.int32, id: c.int32 }), { propertyNaming: 'camelCase' }, /the field Id and the field id/],
    [c.record('R', { Id: c.int32, id: c.int32 }), { propertyCaseInsensitive: true }, /the field Id and the field id/],
    [c.enumeration('E', ['Ab', 'AB']), { tagCaseInsensitive: true }, /E.Ab and E.AB both have the tag/],
    [Shape, { fieldsName: 'Case' }, /both named "Case"/],
    [...two({ a: c.int32 }, { a: c.string }, { unionEncoding: 'untagged' }), /U.A and U.B cannot be told apart/],
    [
      ...two({ a: c.int32 }, { a: c.int32, b: c.skippable(c.int32) }, { unionEncoding: 'untagged' }),
      /cannot be told apart/,
    ],
    [...two(c.string, c.guid, { unionEncoding: 'transparent' }), /each can be a JSON string/],
    [...two({}, c.unknownCase, { unionEncoding: 'untagged' }), /unknownCase needs an encoding with a tag/],
    [...two({ _tag: c.string }, {}, {}), /named like the discriminant/],
    [
      ...two(
        c.upgrade(c.record('R', {}), c.string, () => ({})),
        {},
        { ...INTERNAL, unwrapRecordCases: true },
      ),
      /each form of an unwrapped record/,
    ],
    [c.map(Shape, c.int32), { mapFormat: 'object' }, /Shape cannot be an object's key/],
    [c.record('R', { a: c.field(c.int32, { default: 1.5 }) }), {}, /default of R.a is not of its type/],
    [c.record('R', { a: c.field(c.int32, { ignore: true }) }), {}, /needs a default/],
    [c.record('R', { a: c.int32 }, { rest: 'a' }), {}, /rest is named like the field/],
    [Shape, { namedField: true }, /unknown option "namedField"; did you mean "namedFields"\?/],
    [Shape, { unionEncoding: 'internal' }, /unionEncoding must be one of/],
    [Shape, { maxDepth: 0, indent: '  ' }, /maxDepth must be an integer.*\n.*indent must be/],
    [c.withOptions(Shape, { indent: 2 }), {}, /indent holds for a whole document/],
    [Shape, { overrides: [[Shape, { caseNames: { Circel: 'c' } }]] }, /Shape has no "Circel"; did you mean "Circle"/],
    [Loop, {}, /Loop holds itself with no array or object in between/],
    [Endless(c.int32), {}, /never ends/],
  ])('set-up %#', (codec, options, message) => expect(() => c.serializer(codec, options)).toThrow(message))

  test('with every contradiction in one error', () => {
    const codec = c.tuple(c.union('U', { A: { Case: c.int32 }, B: {} }), c.map(Shape, c.int32))
    expect(() => c.serializer(codec, { ...INTERNAL, mapFormat: 'object', nope: 1 })).toThrow(
      /^Cannot make a serializer:(\n- .+){3}$/,
    )
  })
})

test('a chain of 200 types, each through a generic, is not taken for an endless one', () => {
  const chain = Array.from({ length: 200 }).reduce(
    (inner) => c.record('Link', { next: c.result(inner, c.string) }),
    c.unit,
  )
  expectWire(chain, {}, { next: left('end') }, '{"next":{"Case":"Error","Fields":["end"]}}')
})

test('two types of one name each have their own reader, and a generic may recur', () => {
  const Page = (item) => {
    const Self = c.record('Page', { item, next: c.nullable(c.lazy(() => Self)) })
    return Self
  }
  const text = '[{"item":1,"next":{"item":2,"next":null}},{"item":"a","next":null}]'
  expect(both(c.tuple(Page(c.int32), Page(c.string))).parse(text)).toEqual(JSON.parse(text))
})
