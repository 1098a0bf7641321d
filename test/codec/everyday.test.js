import * as c from 'casewire'
import { parseLines } from 'casewire/stream'
import { checkRoundTrip } from 'casewire/testing'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { receiver, served } from '../graphql/support.js'
import { both, expectWire, issuesOf, runs } from '../support/engines.js'
import { randomCodecs, sampleOf, trySerializer } from '../support/random-codecs.js'
import { circle, Shape, Suit } from '../support/shapes.js'

const Name = c.refine(c.string, c.minLength(2))
const User = c.record('User', {
  id: c.int64,
  name: c.field(Name, { name: 'n', default: 'anon' }),
  nick: c.skippable(c.string),
})

describe('derived records', () => {
  test('keep names and rules, and partial drops defaults', () => {
    const patch = both(c.record('Patch', c.partial(c.omit(c.refine(User).fields, 'id'))))
    expect([patch.parse('{}'), patch.parse('{"n":"ab","nick":"x","id":1}')]).toEqual([{}, { name: 'ab', nick: 'x' }])
    expect(issuesOf(() => patch.parse('{"n":"a","nick":null}')).map(({ path }) => path)).toEqual([['n'], ['nick']])
    expect(both(c.record('Named', c.pick(User.fields, 'name'))).parse('{}')).toEqual({ name: 'anon' })
  })

  test('refuse a field that is not there, and a codec for its fields', () => {
    expect(() => c.omit(User.fields, 'nmae')).toThrow(/did you mean "name"/)
    expect(() => c.partial(User)).toThrow(/User.fields/)
  })
})

describe('a getter lets a field recur', () => {
  const Category = c.record('Category', {
    get children() {
      return c.field(c.array(Category), { name: 'kids', default: [] })
    },
    get parent() {
      return c.skippable(Category)
    },
    get tree() {
      return Tree
    },
  })
  const Tree = c.union('Tree', {
    Leaf: {},
    Branch: {
      get left() {
        return Tree
      },
    },
  })

  test('with all that a field can have', () => {
    const leaf = { children: [], tree: Tree.of.Leaf() }
    expectWire(
      Category,
      { unwrapFieldlessTags: true },
      { ...leaf, children: [leaf] },
      '{"kids":[{"kids":[],"tree":"Leaf"}],"tree":"Leaf"}',
    )
    expect(both(c.record('Patch', c.partial(Category.fields))).parse('{}')).toEqual({})
  })

  test('in generators and in GraphQL', () => {
    checkRoundTrip(c.serializer(Category), { seed: 1, numRuns: 30 })
    expect(receiver(Category).literal('{tree: {branch: {left: {leaf: true}}}}').arg).toEqual({
      children: [],
      tree: Tree.of.Branch({ left: Tree.of.Leaf() }),
    })
  })
})

describe('anyOf', () => {
  const Any = c.anyOf(c.string, c.int64, c.array(c.boolean), Shape, c.unit)

  test.each([{}, c.presets.web, c.presets.newtonsoft, c.presets.fsCodec])(
    'is the plain value of each kind',
    (options) => {
      const json = both(c.array(Any), options)
      const values = ['5', 5n, [true], circle, null]
      expect(json.stringify(values)).toMatch(/^\["5",5,\[true\],\{.*\},null\]$/)
      expect(json.parse(json.stringify(values))).toEqual(values)
      expect(issuesOf(() => json.stringify([1.5]))[0].message).toMatch(/expected a string or an int64/)
    },
  )

  test('takes constants, passes options on, and serves generators and GraphQL', () => {
    expectWire(c.anyOf(c.literal('all'), Suit, c.int32), {}, 'all', '"all"')
    expectWire(c.withOptions(c.anyOf(Shape, c.int32), { tagName: 'is' }), {}, Shape.of.Point(), '{"is":"Point"}')
    checkRoundTrip(c.serializer(Any), { seed: 1 })
    const Id = c.anyOf(c.string, c.int32)
    expect([
      receiver(Id).literal('{int32: 5}').arg,
      served(Id, 'a', '{ ... on StringIntAnyOfString { value } }'),
    ]).toEqual([5, { value: 'a' }])
  })

  test.each([
    [[c.string, c.decimal], /in memory/],
    [[c.string, c.date], /cannot be told apart/],
    [[c.json, c.int32], /every kind/],
  ])('refuses codecs that are alike (%#)', (codecs, message) =>
    expect(() => c.serializer(c.anyOf(...codecs))).toThrow(message),
  )
})

test('some, none, ok and fail are the values of option and result, and _ matches the other cases', () => {
  expectWire(
    c.array(c.result(c.option(c.int32), c.string)),
    { unionEncoding: 'internalTag' },
    [c.ok(c.some(1)), c.ok(c.none), c.fail('no')],
    '[["Ok",1],["Ok",null],["Error","no"]]',
  )
  expect(
    [circle, Shape.of.Point()].map((each) => Shape.match(each, { Point: () => 0, _: ({ _tag }) => _tag })),
  ).toEqual(['Circle', 0])
})

describe('equals', () => {
  test('goes by meaning', () => {
    const same = c.equals(c.tuple(c.decimal, c.set(c.int32), c.guid))
    const guid = '0f8fad5b-d9cb-469f-a165-70867728950e'
    expect(same(['1.0', new Set([1, 2]), guid], ['1.00', new Set([2, 1]), guid.toUpperCase()])).toBe(true)
    expect(same(['1.0', new Set([1, 2]), guid], ['1.0', new Set([1]), guid])).toBe(false)
  })

  test('holds for a value and its copy, and for no two that are written differently in substance', () => {
    const property = fc.property(randomCodecs({ depth: 2 }), fc.nat(), ({ codec }, seed) => {
      const [a, b] = sampleOf(codec, seed, 2)
      expect(c.equals(codec)(a, sampleOf(codec, seed, 1)[0])).toBe(true)
      const letters = (value) => [...fc.stringify(value).replace(/[\W0]/g, '')].sort().join('')
      if (c.equals(codec)(a, b)) expect(letters(a)).toBe(letters(b))
    })
    fc.assert(property, runs(200))
  })
})

describe('messages for people', () => {
  test.each([
    [c.string, (options) => c.minLength(2, options), 'a', 'minLength', { limit: 2 }],
    [c.string, (options) => c.maxLength(1, { ...options, unit: 'utf16' }), '😀', 'maxLength', { limit: 1 }],
    [c.int64, (options) => c.min(2n, options), 1n, 'min', { limit: '2' }],
    [c.int32, (options) => c.max(2, options), 3, 'max', { limit: 2 }],
    [c.string, (options) => c.pattern(/b/, options), 'a', 'pattern', { pattern: 'b' }],
    [c.string, c.email, 'a', 'email', {}],
    [c.string, c.url, 'a', 'url', {}],
    [c.string, (options) => c.check((text) => text === 'b', options), 'a', undefined, undefined],
  ])('rule %# has its name, its parameters and your words', (codec, make, value, rule, params) => {
    const [issue] = issuesOf(() => both(c.refine(codec, make({ message: 'No; set it right' }))).stringify(value))
    expect([issue.message, issue.reason, issue.rule, issue.params]).toEqual([
      '$: No; set it right',
      'No; set it right',
      rule,
      params,
    ])
  })

  test.each([
    [User, '{"id":"7"}', 'expected a number (int64), found a string'],
    [User, '{"Id":7}', 'a value is required'],
    [Suit, '"heart"', 'unknown case "heart" of Suit; did you mean "Heart"?'],
    [Suit, '"a; b"', 'unknown case "a; b" of Suit; expected "Heart" or "Spade"'],
    [c.map(c.int32, c.int32), '{}', 'expected an array, found an object'],
    [User, '{"id":1,}', 'found a trailing comma'],
  ])('a reason has no path and no advice (%#)', (codec, text, reason) => {
    expect(c.serializer(codec).parse(text).left.issues[0].reason).toBe(reason)
  })

  test('the option messages translates, once, in documents and in streams', async () => {
    const json = c.serializer(User, {
      messages: ({ rule, params }) => (rule === 'minLength' ? `mindestens ${params.limit}` : undefined),
    })
    const text = '{"id":true,"n":"a"}'
    expect(json.parse(text).left.issues.map(({ reason }) => reason)).toEqual([
      'expected a number (int64), found a boolean',
      'mindestens 2',
    ])
    expect((await parseLines(json, text).next()).value.left.issues[1]).toMatchObject({
      message: '$[0].n: mindestens 2',
      rule: 'minLength',
    })
  })
})

describe('Standard Schemas', () => {
  const check = (schema, value) => {
    const result = schema['~standard'].validate(value)
    return result.issues?.map(({ path, message }) => `${path.join('.')}: ${message}`) ?? result
  }

  test('decoder and encoder have no other member, and their messages no path', () => {
    const json = c.serializer(User)
    expect([c.decoder(json), c.encoder(json), c.validator(User)].flatMap(Object.keys)).toEqual(
      Array(3).fill('~standard'),
    )
    expect([check(c.decoder(json), { id: 1 }), check(c.encoder(json), { id: 1n, name: 'ab' })]).toEqual([
      { value: { id: 1n, name: 'anon' } },
      { value: { id: 1, n: 'ab' } },
    ])
    expect(check(json, { id: 1, n: 'a' })).toEqual(['n: expected a length of at least 2'])
  })

  test("a validator's paths are those in memory", () => {
    const Form = c.record('Form', {
      user: c.option(User),
      shapes: c.array(Shape),
      reply: c.result(Name, c.unit),
      id: c.anyOf(Name, c.int32),
    })
    const value = {
      user: c.some({ name: 'a' }),
      shapes: [circle, Shape.of.Circle({ radius: Number.NaN })],
      reply: c.ok('b'),
      id: 'c',
    }
    const short = 'expected a length of at least 2'
    expect(check(c.validator(Form), value)).toEqual([
      'user.value.id: a value is required',
      `user.value.name: ${short}`,
      'shapes.1.radius: JSON has no number for NaN',
      `reply.right: ${short}`,
      `id: ${short}`,
    ])
  })

  test('a validator gives back each value of a random type', () => {
    const property = fc.property(randomCodecs(), fc.nat(), ({ codec }, seed) => {
      fc.pre(trySerializer(codec, {}) !== undefined)
      for (const value of sampleOf(codec, seed, 2)) expect(check(c.validator(codec), value)).toEqual({ value })
    })
    fc.assert(property, runs(100))
  })
})
