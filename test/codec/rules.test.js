import * as c from 'casewire'
import { expect, test } from 'vitest'
import { both, expectWire, issuesOf } from '../support/engines.js'
import { left, right } from '../support/shapes.js'

test.each([
  [c.string, c.minLength(2), 'ab', '😀'],
  [c.string, c.maxLength(1), '😀', 'ab'],
  [c.array(c.int32), c.minLength(1), [1], []],
  [c.set(c.int32), c.maxLength(1), new Set([1]), new Set([1, 2])],
  [c.dictionary(c.int32), c.maxLength(1), { length: 9 }, { a: 1, b: 2 }],
  [c.string, c.pattern(/^a/g), 'ab', 'ba'],
  [c.int32, c.min(1), 1, 0],
  [c.int64, c.max(9007199254740992n), 9007199254740992n, 9007199254740993n],
  [c.decimal, c.max('0.1'), '0.10', '0.1000000000000000000001'],
  [c.decimal, c.min(-2), '-1.99', '-10'],
  [c.string, c.email, 'a.b+c@example.com', 'a@b'],
  [c.string, c.url, 'https://example.com/a', 'example.com'],
  [c.int32, c.check((n) => (n % 2 ? 'odd' : undefined)), 2, 3],
])('rule %# is checked on read, on write and by is', (codec, rule, good, bad) => {
  const [plain, json] = [both(codec), both(c.refine(codec, rule))]
  expect(json.parse(json.stringify(good))).toEqual(good)
  expect(issuesOf(() => json.parse(plain.stringify(bad)))).toMatchObject([{ code: 'rule' }])
  expect(issuesOf(() => json.stringify(bad))).toMatchObject([{ code: 'rule' }])
  expect([json.is(good), json.is(bad)]).toEqual([true, false])
})

test('every broken rule of a value is reported', () => {
  expect(issuesOf(() => both(c.refine(c.string, c.minLength(9), c.email)).parse('"a"'))).toHaveLength(2)
})

const Stay = c.refine(
  c.record('Stay', { checkIn: c.dateOnly, checkOut: c.dateOnly }),
  c.check((stay) => (stay.checkIn < stay.checkOut ? [] : [{ path: ['checkOut'], message: 'too early' }])),
)

test("a whole-record check's path is given in the wire's names, with its position", () => {
  const json = both(c.array(Stay), { propertyNaming: 'snakeCaseLower' })
  const issue = { code: 'rule', path: [0, 'check_out'], message: '$[0].check_out: too early' }
  expect(issuesOf(() => json.parse('[{"check_in":"2031-01-02",\n"check_out":"2031-01-01"}]'))).toMatchObject([
    { ...issue, line: 2, column: 13 },
  ])
  expect(issuesOf(() => json.stringify([{ checkIn: '2031-01-02', checkOut: '2031-01-01' }]))).toMatchObject([issue])
})

test('a check does not run on a record whose fields failed', () => {
  expect(issuesOf(() => both(Stay).parse('{"checkIn":5,"checkOut":"2031-01-01"}'))).toMatchObject([
    { path: ['checkIn'] },
  ])
})

test('refine and withOptions keep a member skippable, and a union its helpers', () => {
  expectWire(c.record('R', { a: c.withOptions(c.refine(c.skippable(c.string), c.minLength(1)), {}) }), {}, {}, '{}')
  expect(c.refine(c.union('U', { A: {} })).of.A()).toEqual({ _tag: 'A' })
})

test('convert holds a value as another type, and refuses with its own message', () => {
  const Link = c.convert(c.string, {
    decode: (text) => (URL.canParse(text) ? right(new URL(text)) : left('not a link')),
    encode: (url) => url.href,
    is: (value) => value instanceof URL,
  })
  expectWire(Link, {}, new URL('https://example.com/'), '"https://example.com/"')
  expect(issuesOf(() => both(c.array(Link)).parse('["x"]'))).toMatchObject([
    { code: 'rule', message: '$[0]: not a link' },
  ])
  expect(both(Link).is({ href: 'x' })).toBe(false)
})

test.each([
  [() => false, /gave a boolean/],
  [async () => {}, /gave a Promise/],
])('a check that returns the wrong thing does not pass in silence', (rule, message) => {
  expect(issuesOf(() => both(c.refine(c.int32, c.check(rule))).parse('1'))[0].message).toMatch(message)
})

test.each(['.a@b.c', 'a.@b.c', 'a..a@b.c', 'a@.b.c', 'a@b..c', 'a@b.c.', 'a@-b.c', 'a@b-.c', 'a@b.-c', 'a@b.c-'])(
  'email refuses the misplaced dot or hyphen of %s',
  (text) => expect(c.email.check(text)).toMatch(/expected an email address/),
)

test('email and url judge text of many megabytes within the stack', () => {
  expect(c.email.check(`${'a.'.repeat(12e6)}a@${'b.'.repeat(12e6)}c`)).toBeUndefined()
  expect(c.url.check(`http://a.b/${'李'.repeat(12e6)} `)).toMatch(/expected an absolute URL/)
})
