import * as c from 'casewire'
import { expect, test } from 'vitest'
import { both, expectWire, issuesOf } from '../support/engines.js'
import { left, right, Suit, UserId } from '../support/shapes.js'

const OBJECT = { mapFormat: 'object' }

test.each([
  [c.int32, {}, 4, '[[4,true]]'],
  [c.int32, OBJECT, 4, '{"4":true}'],
  [c.string, {}, 'a', '{"a":true}'],
  [c.string, { mapFormat: 'pairs' }, 'a', '[["a",true]]'],
  [UserId, { unwrapSingleCaseUnions: false }, 'u', '{"u":true}'],
  [Suit, {}, 'Heart', '[["Heart",true]]'],
  [Suit, { ...OBJECT, propertyNaming: 'camelCase' }, 'Heart', '{"heart":true}'],
  [c.union('U', { A: {}, B: {} }), OBJECT, { _tag: 'B' }, '{"B":true}'],
  [c.wrapper('Id', c.int64), OBJECT, 9007199254740993n, '{"9007199254740993":true}'],
  [c.boolean, OBJECT, false, '{"False":true}'],
  [c.intEnum('Heat', { Hot: 3 }), OBJECT, 'Hot', '{"Hot":true}'],
  [c.tuple(c.int32, c.string), {}, [1, 'a'], '[[[1,"a"],true]]'],
])('map key %# has its form', (key, options, value, text) =>
  expectWire(c.map(key, c.boolean), options, new Map([[value, true]]), text),
)

test('maps and sets keep the order they came in, numeric keys too', () => {
  expect([...both(c.map(c.int32, c.int32), OBJECT).parse('{"2":0,"1":0}').keys()]).toEqual([2, 1])
  expect([...both(c.set(c.int32)).parse('[3,1,2]')]).toEqual([3, 1, 2])
})

test('dictionaryKeyNaming applies on write only, and may not merge two keys', () => {
  const json = both(c.dictionary(c.int32), { dictionaryKeyNaming: 'camelCase' })
  expect(json.stringify({ URLValue: 1 })).toBe('{"urlValue":1}')
  expect(json.parse('{"URLValue":1}')).toEqual({ URLValue: 1 })
  for (const write of ['stringify', 'encode']) {
    expect(issuesOf(() => json[write]({ Été: 1, été: 2 }))).toMatchObject([{ code: 'lossy', path: ['été'] }])
  }
})

test.each([
  [c.dictionary(c.int32), '{"a":1,"a":2}', ['a']],
  [c.map(c.int32, c.int32), '[[1,1],[1,2]]', [1]],
  [c.set(c.int32), '[1,1]', [1]],
  [c.json, '[{"a":1,"a":2}]', [0, 'a']],
])("duplicateKeys: 'reject' finds repeat %#", (codec, text, path) => {
  expect(issuesOf(() => both(codec, { duplicateKeys: 'reject' }).parse(text))).toMatchObject([
    { code: 'duplicate', path },
  ])
})

test('a bad key is an issue at that key', () => {
  expect(issuesOf(() => both(c.map(c.int32, c.int32), OBJECT).parse('{"1":1,\n"x":"y"}'))).toMatchObject([
    { code: 'format', path: ['x'], line: 2 },
  ])
})

test.each(['[]', '[1]', '[1,"a",3]'])('a pair refuses %s', (text) => {
  expect(issuesOf(() => both(c.tuple(c.int32, c.string)).parse(text))[0].message).toMatch(/expected 2 items/)
})

test("a result is an Either, with F#'s names", () => {
  expectWire(c.result(c.int32, c.string), {}, right(1), '{"Case":"Ok","Fields":[1]}')
  expectWire(
    c.result(c.int32, c.string),
    { namedFields: true },
    left('no'),
    '{"Case":"Error","Fields":{"ErrorValue":"no"}}',
  )
})

test('json keeps the text of each number that a double would change', () => {
  const [big, scaled] = ['9007199254740993', '4.20'].map((text) => new c.RawNumber(text))
  expectWire(c.json, {}, [big, scaled, 0.1, -0], '[9007199254740993,4.20,0.1,-0]')
  expect(JSON.stringify([scaled])).toBe('[4.2]')
  expect(() => JSON.stringify([big])).toThrow('would round')
  expect(() => new c.RawNumber('1,"admin":true')).toThrow(TypeError)
})

test.each([undefined, Number.NaN, () => {}, new Date(0), Symbol()])(
  'json refuses %s, which JSON.stringify would change',
  (value) => {
    expect(issuesOf(() => both(c.json).stringify({ list: [value] }))).toMatchObject([
      { code: 'type', path: ['list', 0] },
    ])
  },
)
