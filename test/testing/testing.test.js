import * as c from 'casewire'
import { arbitrary, checkCompatible, checkRoundTrip } from 'casewire/testing'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { INTERNAL, none, right, Shape, some } from '../support/shapes.js'

const sample = (codec, count = 500, options = {}) => fc.sample(arbitrary(codec, options), count)

function failureOf(check) {
  try {
    check()
  } catch (error) {
    return error
  }
  throw new Error('the check passed')
}

describe('arbitrary', () => {
  test.each([
    [c.int64, [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 53n + 1n]],
    [c.float64, [-0, Number.MAX_VALUE]],
    [c.string, ['', '__proto__', '😀']],
    [c.dateOnly, ['0001-01-01', '9999-12-31']],
  ])('favours the edges of codec %#', (codec, edges) => expect(sample(codec)).toEqual(expect.arrayContaining(edges)))

  test.each([
    c.refine(c.int64, c.min(10n ** 15n), c.max(10n ** 15n + 1n)),
    c.refine(c.refine(c.decimal, c.min('0.001')), c.max('0.002')),
    c.refine(c.float64, c.min(1e-9), c.max(2e-9)),
    c.refine(c.wrapper('Code', c.string), c.minLength(300), c.maxLength(301)),
    c.refine(c.string, c.pattern(/^[A-Z]{3}-\d{6}$/)),
    c.refine(c.string, c.email, c.maxLength(12)),
    c.refine(c.string, c.url),
    c.refine(c.set(c.int32), c.minLength(20)),
  ])('meets narrow rule %# by construction', (codec) =>
    expect(sample(codec, 100).every(c.serializer(codec).is)).toBe(true),
  )

  test.each([
    [
      c.refine(
        c.int32,
        c.check(() => 'never'),
      ),
      /failed a rule \(never\); give that codec a generator/,
    ],
    [c.refine(c.int32, c.min(2), c.max(1)), /no int32 meets its rules/],
    [c.refine(c.set(c.boolean), c.minLength(3)), /failed a rule/],
  ])('makes an error, not a hang, of rule %# that nothing meets', (codec, message) =>
    expect(() => sample(codec, 1)).toThrow(message),
  )

  test('ends on many mutually recursive cases, and refuses a type with no end', () => {
    const next = (index) => c.lazy(() => types[(index + 1) % 8])
    const branches = (index) =>
      Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`B${at}`, [next(index), next(index + at)]]))
    const types = Array.from({ length: 8 }, (_, index) => c.union(`T${index}`, { ...branches(index), End: {} }))
    const depthOf = ({ value = [] }) => 1 + Math.max(0, ...value.map(depthOf))
    expect(Math.max(...sample(types[0], 100).map(depthOf))).toBe(4)
    const Loop = c.record('Loop', { next: c.lazy(() => Loop) })
    expect(() => sample(Loop)).toThrow('Loop has no finite value')
  })

  test("takes a generator of one's own for any codec", () => {
    expect(new Set(sample(c.array(c.string), 50, { generators: [[c.string, fc.constant('mine')]] }).flat())).toEqual(
      new Set(['mine']),
    )
  })

  test('shrinks to the smallest value that fails', () => {
    const property = fc.property(
      arbitrary(c.record('R', { list: c.array(c.int32), text: c.string, shape: Shape })),
      ({ list }) => list.every((n) => n < 10),
    )
    expect(fc.check(property).counterexample).toEqual([{ list: [10], text: '', shape: { _tag: 'Point' } }])
  })
})

describe('checkRoundTrip', () => {
  test('passes a sound serializer', () =>
    expect(checkRoundTrip(c.serializer(c.map(c.date, c.set(Shape))), { seed: 1 })).toBeUndefined())

  test('catches a lossy convert, with a small value and a seed that replays it', () => {
    const Rounded = c.convert(c.int32, { decode: right, encode: (n) => Math.min(n, 99) })
    const json = c.serializer(c.record('Cart', { items: c.array(Rounded), note: c.string }))
    const error = failureOf(() => checkRoundTrip(json, { seed: 1 }))
    expect([error.value, error.json]).toEqual([{ items: [100], note: '' }, '{"items":[99],"note":""}'])
    expect(error.message).toContain('replay: { seed: 1 }')
    const random = failureOf(() => checkRoundTrip(json))
    expect(failureOf(() => checkRoundTrip(json, { seed: random.seed })).message).toBe(random.message)
  })

  test('catches an ambiguous nested option', () => {
    const error = failureOf(() => checkRoundTrip(c.serializer(c.array(c.option(c.option(c.int32)))), { seed: 1 }))
    expect(error.value).toEqual([some(none)])
    expect(error.message).toMatch(/read back as None/)
  })

  test('sees into a class that hides its state', () => {
    const Link = c.convert(c.refine(c.string, c.url), {
      decode: (text) => right(new URL(text)),
      encode: (url) => url.origin,
    })
    expect(() => checkRoundTrip(c.serializer(Link), { seed: 1 })).toThrow('does not survive')
  })
})

describe('checkCompatible', () => {
  const user = (fields) => c.serializer(c.record('User', { id: c.int32, ...fields }))
  const { Rectangle: _, ...fewer } = { Point: {}, Circle: { radius: c.float64 }, Rectangle: {} }

  test.each([
    [
      'a renamed field with an alias',
      user({ name: c.string }),
      user({ title: c.field(c.string, { name: ['title', 'name'] }) }),
    ],
    ['a new field with a default', user({}), user({ age: c.field(c.int32, { default: 0 }) })],
    ['a removed field', user({ name: c.string }), user({})],
    [
      'a field that is ignored now, beside a new one',
      user({ name: c.string }),
      user({ name: c.field(c.string, { ignore: true, default: '' }), age: c.skippable(c.int32) }),
    ],
    [
      'a changed encoding behind upgrade',
      c.serializer(Shape),
      c.serializer(c.upgrade(c.withOptions(Shape, INTERNAL), Shape, (shape) => shape)),
    ],
  ])('passes %s', (_name, writer, reader) => expect(checkCompatible(writer, reader, { seed: 1 })).toBeUndefined())

  test.each([
    ['a renamed field', user({ name: c.string }), user({ title: c.string }), '{"id":0,"name":""}'],
    [
      'a renamed optional field',
      user({ name: c.skippable(c.string) }),
      user({ title: c.skippable(c.string) }),
      '{"id":0,"name":""}',
    ],
    ['a new required field', user({}), user({ age: c.int32 }), '{"id":0}'],
    ['a narrowed number', user({ n: c.int16 }), user({ n: c.uint16 }), '{"id":0,"n":-1}'],
    [
      'a removed case',
      c.serializer(Shape),
      c.serializer(c.union('Shape', fewer)),
      '{"Case":"Rectangle","Fields":[0,0]}',
    ],
    ['a changed encoding', c.serializer(Shape), c.serializer(Shape, INTERNAL), '{"Case":"Circle","Fields":[0]}'],
  ])('shows a smallest document for %s', (_name, writer, reader, json) =>
    expect(failureOf(() => checkCompatible(writer, reader, { seed: 1 })).json).toBe(json),
  )

  test('reaches one case in a thousand, behind optional members, with a single random run', () => {
    const names = Array.from({ length: 1000 }, (_, index) => `C${index}`)
    const deep = (cases) =>
      user({ a: c.skippable(c.array(c.option(c.record('Inner', { b: c.skippable(c.enumeration('Code', cases)) })))) })
    expect(
      failureOf(() => checkCompatible(deep(names), deep(names.toSpliced(617, 1)), { seed: 1, numRuns: 1 })).json,
    ).toBe('{"id":0,"a":[{"b":"C617"}]}')
  })
})

describe('a check that could not fail', () => {
  const lossy = (Class, read) =>
    c.serializer(
      c.convert(c.int32, {
        decode: (n) => ({ _tag: 'Right', right: new Class(n) }),
        encode: (it) => Math.min(read(it), 9),
      }),
    )

  test('asks for equals where a class hides all its state', () => {
    class Hidden {
      #n
      kind = 'hidden'
      constructor(n) {
        this.#n = n
      }
      static read(it) {
        return it.#n
      }
    }
    expect(() => checkRoundTrip(lossy(Hidden, Hidden.read))).toThrow(/give equals/)
  })

  test('fails by what a getter shows', () => {
    class Shown {
      #n
      constructor(n) {
        this.#n = n
      }
      get n() {
        return this.#n
      }
    }
    expect(() => checkRoundTrip(lossy(Shown, ({ n }) => n))).toThrow(/read back as/)
  })

  test.each([
    [{ numRuns: 0 }, /no runs/],
    [{ equals: async () => false }, /not a boolean/],
    [{ runs: 5 }, /no setting "runs"/],
  ])('refuses %o', (params, message) => {
    expect(() => checkRoundTrip(c.serializer(c.int32), params)).toThrow(message)
  })

  test('names an interrupt', () => {
    const before = fc.readConfigureGlobal()
    fc.configureGlobal({ ...before, interruptAfterTimeLimit: 0, markInterruptAsFailure: true })
    try {
      expect(() => checkRoundTrip(c.serializer(c.int32))).toThrow(/fast-check was interrupted/)
    } finally {
      fc.configureGlobal(before)
    }
  })
})

test.each([
  c.refine(c.set(c.uint8), c.minLength(100)),
  c.refine(c.map(c.uint8, c.unit), c.minLength(256)),
  c.refine(c.dictionary(c.unit), c.minLength(300)),
  c.refine(c.date, c.min('2031-03-04T08:15:00Z'), c.max('2031-03-04T08:15:01Z')),
  c.refine(c.dateOnly, c.min('2031-03-04'), c.max('2031-03-04')),
  c.refine(c.timeSpan, c.min('0:00:01'), c.max('0:00:02')),
  c.refine(c.int32, c.max(Infinity)),
])('arbitrary meets narrow rule %#', (codec) => {
  expect(fc.sample(arbitrary(codec), 5).map(c.serializer(codec).is)).toEqual(Array(5).fill(true))
})
