/** What makes two codecs one type, two values one key, and two calls independent. */
import { runInNewContext } from 'node:vm'
import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { right, Shape, some } from '../support/shapes.js'

describe('an override or a converter', () => {
  const result = () => c.result(c.string, c.string)
  const specific = [result(), { tagName: 'specific' }]
  const generic = [c.result, { tagName: 'generic', fieldsName: 'data' }]

  test.each([[[specific, generic]], [[generic, specific]]])(
    'reaches an equal codec, and the specific wins',
    (overrides) => {
      expectWire(
        c.tuple(result(), c.result(c.string, c.int32)),
        { overrides },
        [right('a'), right('b')],
        '[{"specific":"Ok","data":["a"]},{"generic":"Ok","data":["b"]}]',
      )
    },
  )

  test('for the very codec wins over one for an equal codec', () => {
    const [a, b] = [result(), result()]
    const overrides = [
      [a, { tagName: 'a' }],
      [b, { tagName: 'b' }],
    ]
    expect(both(c.tuple(a, b), { overrides }).stringify([right(''), right('')])).toMatch(/"a".*"b"/)
  })

  test('converts an equal codec', () => {
    const joined = c.convert(c.string, { decode: (text) => right(text.split(',')), encode: (items) => items.join() })
    expectWire(c.array(c.string), { converters: [[c.array(c.string), joined]] }, ['a', 'b'], '"a,b"')
  })

  test.each([c.refine(Shape), c.lazy(() => Shape), c.withOptions(Shape, { tagName: 'inner' })])(
    'reaches through a modifier',
    (codec) => {
      expectWire(codec, { overrides: [[codec, { tagName: 'is' }]] }, Shape.of.Point(), '{"is":"Point"}')
    },
  )
})

describe('a setting is applied or refused', () => {
  const Level = c.intEnum('Level', { Low: 0, High: 1 })

  test.each([
    [c.withOptions(c.int32, { caseNames: { A: 'a' } }), {}, /caseNames does nothing/],
    [c.withOptions(c.tuple(c.int32), { fieldNames: { Item1: 'a' }, namedFloats: true }), {}, /fieldNames does nothing/],
    [c.withOptions(Level, { fieldNames: { Low: 'a' } }), {}, /fieldNames does nothing/],
    [c.withOptions(Level, { tagNaming: 'camelCase' }), {}, /tagNaming does nothing/],
    [c.record('R', { shape: Shape }, { options: { tagName: 'is' } }), {}, /R: tagName does nothing/],
    [c.array(Shape), { overrides: [[c.array(Shape), { tagName: 'is' }]] }, /tagName does nothing/],
    [Shape, { overrides: [[(item) => c.record('Page', { item }), { omitNone: true }]] }, /built-in generic/],
  ])('refuses %#', (codec, options, message) => expect(() => c.serializer(codec, options)).toThrow(message))

  test('one object of options serves records and unions alike', () => {
    const options = { tagName: 'is', propertyNaming: 'camelCase' }
    expectWire(
      c.record('R', { A: c.withOptions(Shape, options) }, { options }),
      {},
      { A: Shape.of.Point() },
      '{"a":{"is":"Point"}}',
    )
  })

  test("a voption's renames leave the type inside it alone", () => {
    const voption = c.withOptions(c.option(c.record('R', {})), { caseNames: { None: 'ValueNone', Some: 'ValueSome' } })
    expectWire(voption, {}, some({}), '{}')
  })

  test('intEnum takes a TypeScript enum', () => {
    expectWire(c.intEnum('Level', { 0: 'Low', 3: 'High', '-1': 'Off', Low: 0, High: 3, Off: -1 }), {}, 'High', '3')
  })
})

describe.each([
  ['tuples', c.tuple(c.int32, c.int32), [1, 2], [1, 2], [2, 1]],
  ['records', c.record('K', { a: c.option(c.int32) }), { a: some(1) }, { a: some(1) }, { a: some(2) }],
  ['cases', Shape, Shape.of.Point(), Shape.of.Point(), Shape.of.Circle({ radius: 1 })],
  ['sets', c.set(c.int32), new Set([1, 2]), new Set([2, 1]), new Set([1])],
  ['dates', c.date, new Date(1), new Date(1), new Date(2)],
  ['bytes', c.bytes, Uint8Array.of(1), Uint8Array.of(1), Uint8Array.of(2)],
  ['decimals', c.decimal, '1.0', '1.00', '1.01'],
  ['instants', c.dateTimeOffset, '2031-03-04T08:00:00+00:00', '2031-03-04T09:00:00+01:00', '2031-03-04T08:00:00+01:00'],
  ['JSON', c.json, { a: 1, b: [] }, { b: [], a: new c.RawNumber('1.0') }, { a: '1', b: [] }],
])('two equal %s', (_name, key, one, same, other) => {
  const collections = [
    [c.set(key), (...keys) => new Set(keys), (text) => text],
    [c.map(key, c.int32), (...keys) => new Map(keys.map((each) => [each, 1])), (text) => `[${text},1]`],
  ]

  test.each(collections)('are not written as two keys, and are seen as a repeat on read', (codec, make, entry) => {
    const json = both(codec, { duplicateKeys: 'reject' })
    expect(issuesOf(() => json.stringify(make(one, other, same)))).toMatchObject([{ code: 'lossy', path: [2] }])
    expect(issuesOf(() => json.encode(make(one, same)))).toMatchObject([{ code: 'lossy' }])
    expect(json.parse(json.stringify(make(one, other))).size).toBe(2)
    const text = `[${[one, same].map((each) => entry(c.serializer(key).stringify(each)))}]`
    expect(issuesOf(() => json.parse(text))).toMatchObject([{ code: 'duplicate', path: [1] }])
  })
})

test("an object's keys that are equal and spelt differently are an issue", () => {
  const json = both(c.map(c.decimal, c.int32), { mapFormat: 'object' })
  expect(
    issuesOf(() =>
      json.stringify(
        new Map([
          ['1.0', 1],
          ['1.00', 2],
        ]),
      ),
    ),
  ).toMatchObject([{ code: 'lossy', path: ['1.00'] }])
})

describe('a value from another realm or thread', () => {
  test('keeps a cloned number, which JSON cannot forge', () => {
    const json = both(c.record('R', {}, { rest: 'rest' }))
    expect(json.stringify(structuredClone(json.parse('{"price":5.0}')))).toBe('{"price":5.0}')
    expect(both(c.decimal).decode(structuredClone(new c.RawNumber('4.20')))).toBe('4.20')
    const forged = '{"a":{"text":"5","~number":null}}'
    expect(json.stringify(json.parse(forged))).toBe(forged)
  })

  test.each([
    [c.set(c.int32), 'new Set([1, 2, 3])'],
    [c.map(c.int32, c.int32), 'new Map([[1, 1], [2, 2]])'],
    [c.bytes, 'new Uint8Array(2)'],
  ])('has its length', (codec, source) => {
    expect(messagesOf(() => both(c.refine(codec, c.maxLength(1))).stringify(runInNewContext(source)))).toEqual([
      '$: expected a length of at most 1',
    ])
  })
})

describe('each call stands alone', () => {
  const Link = c.convert(c.string, { decode: (text) => right(new URL(text)), encode: (url) => url.href })

  test.each([
    [c.dictionary(c.array(c.int32)), () => ({ a: [1] }), (value) => value.a.push(2)],
    [c.map(c.string, c.set(c.int32)), () => new Map([['a', new Set()]]), (value) => value.get('a').add(1)],
    [c.option(c.date), () => some(new Date(0)), ({ value }) => value.setTime(1)],
    [c.tuple(c.bytes), () => [Uint8Array.of(1)], ([bytes]) => bytes.fill(2)],
    [c.array(Link), () => [new URL('http://a.b/')], ([url]) => Object.assign(url, { host: 'c.d' })],
  ])('changing default %# changes no later read', (codec, make, change) => {
    for (const [compile, ignore] of [
      [true, true],
      [true, false],
      [false, true],
      [false, false],
    ]) {
      const json = c.serializer(c.record('R', { it: c.field(codec, { default: make(), ignore }) }), { compile })
      change(json.parseOrThrow('{}').it)
      change(json.decodeOrThrow({}).it)
      expect([json.parseOrThrow('{}').it, json.decodeOrThrow({}).it]).toEqual([make(), make()])
    }
  })

  test('a call inside a callback remembers nothing of the call around it, nor of the one before', () => {
    const inner = c.serializer(c.upgrade(c.record('New', { n: c.int32 }), c.int32, (n) => ({ n })))
    const shared = { n: 0 }
    const Next = c.convert(c.int32, {
      decode: (n) => right(inner.decodeOrThrow(Object.assign(shared, { n })).n),
      encode: (n) => n,
    })
    expect(both(c.upgrade(c.array(Next), c.unit, () => [])).decode([1, 2])).toEqual([1, 2])
  })
})

test('properties come in the declared order from every reader', () => {
  const json = [true, false].map((compile) =>
    c.serializer(c.record('R', { a: c.skippable(c.int32), b: c.field(c.int32, { order: 1 }), c: c.int32 }), {
      compile,
    }),
  )
  const results = json.flatMap(({ parseOrThrow, decodeOrThrow }) => [
    parseOrThrow('{"c":1,"b":1,"a":1}'),
    decodeOrThrow({ c: 1, b: 1, a: 1 }),
  ])
  expect(results.map((each) => Object.keys(each).join(''))).toEqual(['abc', 'abc', 'abc', 'abc'])
})

describe('what is thrown on the way becomes an issue', () => {
  test.each([(bytes) => bytes, (bytes) => bytes.buffer])('bytes that were transferred', (pick) => {
    const bytes = Uint8Array.of(49)
    const input = pick(bytes)
    structuredClone(bytes, { transfer: [bytes.buffer] })
    expect(c.serializer(c.int32).parse(input).left.message).toMatch(/detached/)
    expect(messagesOf(() => both(c.bytes).stringify(bytes))[0]).toMatch(/detached/)
  })

  test.each([new RangeError('Invalid time value'), new TypeError('secret')])("a getter's own %s", (cause) => {
    const value = {
      inner: {
        get n() {
          throw cause
        },
      },
    }
    const json = both(c.record('Outer', { inner: c.record('Inner', { n: c.int32 }) }))
    for (const member of ['decode', 'stringify', 'encode']) {
      const [issue] = issuesOf(() => json[member](value))
      expect([issue.code, issue.path, issue.cause, issue.message.includes('secret')]).toEqual([
        'callback',
        ['inner', 'n'],
        cause,
        false,
      ])
    }
    expect(json.is(value)).toBe(false)
  })
})

describe('a rule', () => {
  test.each([
    [c.dateOnly, '2020-01-01', '2025-01-01', '2019-12-31'],
    [c.dateTimeOffset, '2020-01-01T00:00:00Z', '2019-12-31T23:30:00-01:00', '2020-01-01T00:30:00+01:00'],
    [c.dateTime, '2020-01-01', '2020-01-01T00:00:00', '2019-12-31T23:59:59.9999999'],
    [c.date, new Date(5), new Date(5), new Date(4)],
    [c.timeOnly, '9:00', '10:00:00', '08:59:59'],
    [c.timeSpan, '1.00:00:00', '2.00:00:00', '23:59:59'],
    [
      c.wrapper(
        'Day',
        c.lazy(() => c.dateOnly),
      ),
      new Date('2020-01-01'),
      '2020-01-01',
      '2019-12-31',
    ],
    [c.float32, 0.7, Math.fround(0.7), 0.5],
  ])('min compares %# by what it means', (codec, bound, good, bad) => {
    const json = both(c.refine(codec, c.min(bound)))
    expect(json.parse(json.stringify(good))).toEqual(good)
    expect(issuesOf(() => json.parse(both(codec).stringify(bad)))).toMatchObject([{ code: 'rule' }])
  })

  test.each([
    [c.string, c.min(3)],
    [c.guid, c.max('a')],
    [c.int32, c.min('2020-01-01')],
    [c.int32, c.min(Number.NaN)],
    [c.dateOnly, c.min(5)],
    [c.timeOnly, c.min('2020-01-01')],
    [c.int32, c.minLength(1)],
    [c.option(c.string), c.minLength(1)],
    [c.date, c.maxLength(1)],
    [c.int64, c.pattern(/1/)],
    [c.array(c.string), c.email],
  ])('that cannot apply is refused at set-up (%#)', (codec, rule) => {
    expect(() => c.serializer(c.refine(codec, rule))).toThrow(/cannot be a rule of/)
  })
})
