import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { none, some } from '../support/shapes.js'

describe('fields', () => {
  const Item = c.record(
    'Item',
    {
      count: c.field(c.int32, { name: ['Qty', 'quantity'], default: 1 }),
      sku: c.field(c.string, { order: -1 }),
      cache: c.field(c.array(c.int32), { ignore: true, default: [] }),
    },
    { computed: { double: { codec: c.int32, get: (item) => item.count * 2 } } },
  )

  test('are written in their order under their first name, with computed members and without ignored ones', () => {
    expectWire(
      Item,
      { propertyNaming: 'snakeCaseUpper' },
      { count: 2, sku: 'a', cache: [] },
      '{"SKU":"a","Qty":2,"DOUBLE":4}',
    )
  })

  test.each([
    ['{"sku":"a"}', 1],
    ['{"quantity":5,"sku":"a","cache":"x","double":"x"}', 5],
    ['{"Qty":4,"quantity":5,"sku":"a"}', 5],
  ])('%s is read with a count of %d', (text, count) => {
    const json = both(Item, { unknownMembers: 'reject' })
    for (const value of [json.parse(text), json.decode(JSON.parse(text))]) {
      expect(value).toStrictEqual({ count, sku: 'a', cache: [] })
    }
  })

  test('a default does not stand in for null', () => {
    expect(issuesOf(() => both(Item).parse('{"sku":"a","Qty":null}'))).toMatchObject([{ code: 'type', path: ['Qty'] }])
  })

  test.each(['{"sku":"a","sku":"b"}', '{"sku":"a","Qty":4,"quantity":5}'])(
    "duplicateKeys: 'reject' refuses %s",
    (text) => {
      expect(issuesOf(() => both(Item, { duplicateKeys: 'reject' }).parse(text))).toMatchObject([{ code: 'duplicate' }])
    },
  )

  test('a record of 70 fields misses none', () => {
    const names = Array.from({ length: 70 }, (_, index) => `f${index}`)
    const json = both(c.record('Wide', Object.fromEntries(names.map((name) => [name, c.int32]))))
    for (const missing of ['f0', 'f29', 'f30', 'f69']) {
      const text = JSON.stringify(
        Object.fromEntries(
          names
            .toReversed()
            .filter((name) => name !== missing)
            .map((name) => [name, 1]),
        ),
      )
      expect(issuesOf(() => json.parse(text))).toMatchObject([{ code: 'missing', path: [missing] }])
    }
  })
})

describe('absence', () => {
  const Person = c.record('Person', { Title: c.string, Age: c.option(c.int32), Nick: c.nullable(c.string) })
  const Patch = c.record('Patch', { note: c.skippable(c.nullable(c.string)) })

  test.each([
    [{}, '{}'],
    [{ note: null }, '{"note":null}'],
    [{ note: 'x' }, '{"note":"x"}'],
  ])('%j stays apart from the others, also under omitNone', (value, text) => {
    for (const options of [{}, { omitNone: true }]) expectWire(Patch, options, value, text)
  })

  test('a missing option is an issue unless an option says otherwise', () => {
    expect(messagesOf(() => both(Person).parse('{"Title":"t","Nick":null}'))).toEqual([
      '$.Age: missing member of Person; set missingAsNone to read that as None',
    ])
    expect(both(Person, { missingAsNone: true }).parse('{"Title":"t"}')).toEqual({ Title: 't', Age: none, Nick: null })
  })

  test('omitNone leaves None out, still reads null, and excuses no required member', () => {
    const value = { Title: 't', Age: none, Nick: null }
    expectWire(Person, { omitNone: true }, value, '{"Title":"t"}')
    expect(both(Person, { omitNone: true }).parse('{"Title":"t","Age":null}')).toEqual(value)
    expect(issuesOf(() => both(Person, { omitNone: true }).parse('{}'))).toMatchObject([
      { code: 'missing', path: ['Title'] },
    ])
  })

  test('omitNone keeps a None at a position, and one that would read back as a default', () => {
    expectWire(
      c.union('U', { A: { a: c.option(c.int32), b: c.int32 } }),
      { omitNone: true },
      { _tag: 'A', a: none, b: 1 },
      '{"Case":"A","Fields":[null,1]}',
    )
    expectWire(
      c.record('R', { a: c.field(c.option(c.int32), { default: some(1) }) }),
      { omitNone: true },
      { a: none },
      '{"a":null}',
    )
  })

  test.each([
    [c.option(c.option(c.int32)), some(none)],
    [c.option(c.unit), some(null)],
    [c.option(c.json), some(null)],
    [c.nullable(c.option(c.int32)), none],
    [c.tuple(c.skippable(c.nullable(c.int32))), [undefined]],
  ])('value %# would read back as another, so it is not written', (codec, value) => {
    for (const write of ['stringify', 'encode']) {
      expect(issuesOf(() => both(codec)[write](value))).toMatchObject([{ code: 'lossy' }])
    }
    expect(both(codec).is(value)).toBe(true)
  })

  test('a nested option is written whole when the outer one is not unwrapped', () => {
    expectWire(c.option(c.option(c.int32)), { unwrapOption: false }, some(none), '{"Case":"Some","Fields":[null]}')
  })

  test.each([
    ['null', []],
    ['[null]', [0]],
    ['[{"list":null}]', [0, 'list']],
  ])('the null in %s is an issue at its path', (text, path) => {
    expect(issuesOf(() => both(c.array(c.record('R', { list: c.array(c.string) }))).parse(text))).toMatchObject([
      { code: 'type', path },
    ])
  })
})

describe('prototypes', () => {
  const Odd = c.record('Odd', {
    constructor: c.string,
    toString: c.skippable(c.string),
    ['__proto__']: c.skippable(c.json),
  })

  test.each([c.json, c.dictionary(c.json), c.record('Open', {}, { rest: 'rest' }), Odd])(
    'codec %# keeps __proto__ as data',
    (codec) => {
      const text = '{"constructor":"c","__proto__":{"n":1}}'
      const json = both(codec)
      for (const value of [json.parse(text), json.decode(JSON.parse(text))]) {
        expect(Object.getPrototypeOf(value.rest ?? value)).toBe(Object.prototype)
        expect([json.stringify(value), JSON.stringify(json.encode(value))]).toEqual([text, text])
      }
      expect({}.n).toBeUndefined()
    },
  )

  test('an inherited member is missing', () => {
    expect(issuesOf(() => both(Odd).decode({}))).toMatchObject([{ code: 'missing', path: ['constructor'] }])
    expect(issuesOf(() => both(c.record('R', { a: c.int32 })).decode(Object.create({ a: 1 })))).toMatchObject([
      { code: 'missing' },
    ])
  })

  test.each([new Map([['a', 1]]), new Date(0), Promise.resolve(), []])(
    '%s does not pass for an empty object',
    (value) => {
      for (const codec of [c.dictionary(c.int32), c.record('R', { a: c.skippable(c.int32) })]) {
        for (const member of ['decode', 'stringify']) {
          expect(issuesOf(() => both(codec)[member](value))[0].code).toBe('type')
        }
      }
    },
  )
})

test.each(['"', '\\', '\u2028', '$' + '{process.exit()}', '`', '*/', "'\n", 'é😀'])(
  '%j as a name, a tag and a default stays text',
  (odd) => {
    const Odd = c.union(
      odd,
      { [odd]: { [odd]: c.field(c.string, { default: odd }) }, Other: {} },
      { discriminant: `${odd}!` },
    )
    const options = { unionEncoding: 'internalTag', namedFields: true, tagName: `${odd}?` }
    const value = { [`${odd}!`]: odd, [odd]: odd }
    expectWire(Odd, options, value, JSON.stringify({ [`${odd}?`]: odd, [odd]: odd }))
    expect(both(Odd, options).parse(JSON.stringify({ [`${odd}?`]: odd }))).toEqual(value)
  },
)

test('a mistyped setting, or something that is not a codec, is refused where it is declared', () => {
  expect(() => c.field(c.int32, { defualt: 1 })).toThrow('did you mean "default"?')
  expect(() => c.record('R', { later: undefined })).toThrow(
    'R.later is not a codec; if it is declared later or in an import cycle, use lazy',
  )
  expect(() => c.union('U', { A: {} }, { tagName: 'x' })).toThrow('U has no setting "tagName"')
})
