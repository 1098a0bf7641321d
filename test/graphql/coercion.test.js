import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { buildSchema, getIntrospectionQuery, graphqlSync, parse, versionInfo } from 'graphql'
import { describe, expect, inject, test } from 'vitest'
import { circle, INTERNAL, left, none, Shape, Suit, some, UserId } from '../support/shapes.js'
import { receiver, sdlOf, served } from './support.js'

test('the tests run on the graphql version that they are meant to', () =>
  expect(versionInfo.major).toBe(inject('graphqlMajor')))

const Money = c.record('Money', { amount: c.decimal, id: c.int64 })

function withMoney(options) {
  const gql = graphqlTypes()
  gql.scalar(c.serializer(Money, options))
  return gql
}

describe('scalars', () => {
  test.each([
    [c.int16, 'Int!', '5', 5, 5],
    [c.int64, 'Long!', '9007199254740993', '9007199254740993', 9007199254740993n],
    [c.int64, 'Long!', '"5"', 5, 5n],
    [c.decimal, 'Decimal!', '1.10', '1.10', '1.10'],
    [c.decimal, 'Decimal!', '0.30000000000000004', '0.30000000000000004', '0.30000000000000004'],
    [
      c.dateTimeOffset,
      'DateTimeOffset!',
      '"2031-03-04T08:15:00Z"',
      '2031-03-04T08:15:00Z',
      '2031-03-04T08:15:00+00:00',
    ],
    [UserId, 'UserId!', '"u"', 'u', 'u'],
    [Suit, 'Suit!', 'Heart', 'Heart', 'Heart'],
    [c.json, 'JSON', '{a: [1, null, B]}', { a: [1, null, 'B'] }, { a: [1, null, 'B'] }],
  ])('codec %# has its type, and is alike as a literal and a variable', (codec, name, text, value, expected) => {
    const { type, literal, variable } = receiver(codec)
    expect([String(type), literal(text), variable(value)]).toEqual([name, { arg: expected }, { arg: expected }])
  })

  test.each([
    [c.int64, '1.5', 1.5, 'type'],
    [c.int64, '"9223372036854775808"', '9223372036854775808', 'range'],
    [c.int8, '200', 200, 'range'],
    [c.guid, '"x"', 'x', 'format'],
    [c.wrapper('Code', c.refine(c.string, c.minLength(2))), '"a"', 'a', 'rule'],
    [Money, '{amount: true, id: 1}', { amount: true, id: 1 }, 'type'],
  ])('bad value %# is refused alike both ways', (codec, text, value, code) => {
    const { literal, variable } = receiver(codec, withMoney())
    const [first, second] = [literal(text), variable(value)].map(({ errors }) => errors[0].extensions)
    expect(first.code).toBe(code)
    expect(second).toEqual(first)
  })

  test('a number that JSON.parse may have rounded is refused', () => {
    expect(receiver(c.int64).variable(2 ** 53).errors[0].extensions.code).toBe('lossy')
  })

  test('Long and Decimal go out as strings, and a custom scalar in its own encoding', () => {
    expect([served(c.int64, 9007199254740993n), served(c.decimal, '1.10')]).toEqual(['9007199254740993', '1.10'])
    const gql = graphqlTypes()
    gql.scalar(c.serializer(Shape, INTERNAL))
    expect(served(c.array(Shape), [circle], '', gql)).toEqual([{ Case: 'Circle', radius: 1 }])
    expect(served(Money, { amount: '1', id: 2n ** 60n }, '', withMoney()).errors[0].message).toMatch(/cannot hold/)
  })

  test('scalarOptions gives the JSON form of a wrapper', () => {
    const Count = c.wrapper('Count', c.int64)
    const gql = graphqlTypes({ scalarOptions: { writeNumbersAsStrings: false } })
    expect([served(Count, 5n), served(Count, 5n, '', gql)]).toEqual(['5', 5])
  })

  test('a scalar shows its name, description and specification', () => {
    const gql = graphqlTypes()
    gql.scalar(c.serializer(Money), { name: 'Cash', description: 'A sum', specifiedByURL: 'https://example.com/cash' })
    expect(sdlOf(receiver(Money, gql).schema)).toContain(
      '"""A sum""" scalar Cash @specifiedBy(url: "https://example.com/cash")',
    )
  })

  test('a literal keeps its digits at any depth, and may hold variables', () => {
    const { literal, send, check } = receiver(c.array(Money), withMoney())
    const arg = [{ amount: '1.10', id: 9007199254740993n }]
    expect(literal('[{amount: 1.10, id: 9007199254740993}]')).toEqual({ arg })
    const source = 'query ($a: Decimal, $i: Long) { take(arg: [{amount: $a, id: $i}]) }'
    expect(send(source, { a: '1.10', i: '9007199254740993' })).toEqual({ arg })
    expect(send(source, { a: '1.10' }).errors).toHaveLength(1)
    expect(check(source, { a: '1.10' })[0].extensions).toMatchObject({ code: 'missing', path: ['id'] })
  })

  test('a variable inside a literal may be of another custom scalar', () => {
    const gql = graphqlTypes()
    const Framed = c.record('Framed', { shapes: c.array(Shape), at: c.date })
    const types = [gql.scalar(c.serializer(Shape)), gql.scalar(c.serializer(Framed)), gql.input(c.date)]
    const schema = gql.schema({
      types,
      query: {
        take: gql.field({
          args: { arg: Framed },
          returns: c.float64,
          resolve: (_, { arg }) => arg.shapes[0].radius + arg.at.getTime(),
        }),
      },
    })
    const variableValues = { s: { Case: 'Circle', Fields: [2] }, t: '1970-01-01T00:00:01Z' }
    expect(
      graphqlSync({
        schema,
        source: 'query ($s: Shape, $t: Instant) { take(arg: {shapes: [$s], at: $t}) }',
        variableValues,
      }),
    ).toEqual({ data: { take: 1002 } })
  })

  test("they drop into an SDL-first schema's resolver map", async () => {
    const { createSchema } = versionInfo.major === 16 ? await import('graphql-yoga') : {}
    const typeDefs = 'scalar Money type Query { twice(of: Money!): Money! }'
    const twice = ({ of }) => ({ ...of, id: of.id * 2n })
    const scalar = graphqlTypes().scalar(c.serializer(Money, { writeNumbersAsStrings: 'large' }))
    // Yoga loads graphql 16; on 17 the hooks are copied as a resolver map would copy them.
    const schema = createSchema?.({ typeDefs, resolvers: { Money: scalar } }) ?? buildSchema(typeDefs)
    if (!createSchema) Object.assign(schema.getType('Money'), scalar)
    const { data } = graphqlSync({
      schema,
      rootValue: { twice },
      source: '{ twice(of: {amount: 1.10, id: 9007199254740993}) }',
    })
    expect(data.twice).toEqual({ amount: '1.10', id: '18014398509481986' })
  })

  test('id gives ID, for a wrapper from then on', () => {
    const gql = graphqlTypes()
    const OrderId = gql.id(c.wrapper('OrderId', c.int64))
    const { type, literal } = receiver(c.tuple(OrderId, gql.id(c.string), c.string), gql)
    expect([String(type), literal('{item1: 9007199254740993, item2: 7, item3: "x"}')]).toEqual([
      'IDIDStringTuple3Input!',
      { arg: [9007199254740993n, '7', 'x'] },
    ])
    expect(served(OrderId, 5n, '', gql)).toBe('5')
  })

  test('fitVariables lets losslessly read variables serve every scalar', () => {
    const gql = graphqlTypes()
    const { schema, type, send } = receiver(
      c.array(c.record('R', { f: c.float64, i: c.int32, l: c.int64, d: c.decimal })),
      gql,
    )
    const source = `query ($v: ${type}) { take(arg: $v) }`
    const variableValues = c.serializer(c.json).parseOrThrow('{"v":{"f":1.50,"i":2.0,"l":9007199254740993,"d":1.10}}')
    expect(send(source, gql.fitVariables({ schema, document: parse(source), variableValues }))).toEqual({
      arg: [{ f: 1.5, i: 2, l: 9007199254740993n, d: '1.10' }],
    })
    expect(send(source, variableValues).errors).toHaveLength(2)
  })
})

describe('input objects', () => {
  test('a union is a @oneOf input', () => {
    const { schema, literal } = receiver(c.array(Shape))
    expect(sdlOf(schema)).toContain(
      'input ShapeInput @oneOf { point: Boolean circle: ShapeCircleInput rectangle: ShapeRectangleInput }',
    )
    expect(literal('[{point: true}, {circle: {radius: 1}}]')).toEqual({ arg: [Shape.of.Point(), circle] })
    for (const bad of ['{}', '{point: false}', '{point: true, circle: {radius: 1}}', '{circle: null}']) {
      expect(literal(bad).errors).toBeDefined()
    }
  })

  test.each([
    [c.tuple(c.int32, c.string), '{item1: 1, item2: "a"}', [1, 'a']],
    [c.map(c.int32, c.string), '[{key: 1, value: "a"}]', new Map([[1, 'a']])],
    [c.result(c.int32, c.string), '{error: "no"}', left('no')],
    [c.union('U', { A: c.option(c.int32), B: {} }), '{a: {value: null}}', { _tag: 'A', value: none }],
    [c.array(c.option(c.int32)), '[1, null]', [some(1), none]],
    [c.intEnum('Access', { Read: 1, Write: 2 }, { flags: true }), '[Write, Read]', ['Read', 'Write']],
  ])('codec %# has its stated form', (codec, text, arg) => expect(receiver(codec).literal(text)).toEqual({ arg }))

  test('an input may hold itself', () => {
    const Where = c.record('Where', {
      _and: c.skippable(c.array(c.lazy(() => Where))),
      _or: c.skippable(c.array(c.lazy(() => Where))),
      id: c.skippable(c.int64),
    })
    expect(receiver(Where).literal('{_and: [{_or: [{id: 1}]}]}')).toStrictEqual({
      arg: { _and: [{ _or: [{ id: 1n }] }] },
    })
  })

  test.each([
    ['{}', {}],
    ['{note: null}', { note: null }],
    ['{note: "x"}', { note: 'x' }],
  ])('%s stays apart from the other two', (text, arg) => {
    const { literal, variable } = receiver(c.record('Patch', { note: c.skippable(c.nullable(c.string)) }))
    for (const result of [literal(text), variable(arg)]) expect(result).toStrictEqual({ arg })
  })

  test('null is refused where a member may only be left out', () => {
    expect(
      receiver(c.record('Patch', { name: c.skippable(c.string) })).literal('{name: null}').errors[0].extensions,
    ).toMatchObject({ argument: 'arg', path: ['name'] })
  })

  test('defaults and descriptions are printed, and reach the resolver decoded', () => {
    const Page = c.record(
      'Page',
      { size: c.field(c.int64, { default: 10n, description: 'How many' }), shape: c.field(Shape, { default: circle }) },
      { description: 'A page' },
    )
    const { schema, literal } = receiver(Page)
    expect(sdlOf(schema).replace(/\{ ?| ?\}/g, '')).toContain(
      '"""A page""" input PageInput """How many""" size: Long! = "10" shape: ShapeInput! = circle: radius: 1',
    )
    expect(literal('{}')).toEqual({ arg: { size: 10n, shape: circle } })
  })

  test("a scalar's default that is an object still lets the schema print", () => {
    const money = { amount: '1.10', id: 1n }
    const { schema, send, literal } = receiver(c.field(Money, { default: money }), withMoney())
    expect(sdlOf(schema)).toContain('Has a default')
    expect(graphqlSync({ schema, source: getIntrospectionQuery() }).errors).toBeUndefined()
    expect(send('{ take }')).toEqual({ arg: money })
    expect(literal('null').errors).toHaveLength(1)
  })
})

describe('rules', () => {
  const Range = c.refine(
    c.record('Range', { from: c.refine(c.int32, c.min(0)), to: c.int32 }),
    c.check(({ from, to }) => (from <= to ? [] : [{ path: ['to'], message: 'too low' }])),
  )
  const Query = c.union('Query', { Within: { ranges: c.array(Range) }, All: {} })
  const bad = '{within: {ranges: [{from: -1, to: -5}, {from: 2, to: 1}]}}'
  const failures = [
    { code: 'rule', argument: 'arg', path: ['within', 'ranges', 0, 'from'] },
    { code: 'rule', argument: 'arg', path: ['within', 'ranges', 1, 'to'] },
  ]

  test('run before the resolver, inner first, and all failures are reported', () => {
    const [error] = receiver(Query).literal(bad).errors
    expect(error.extensions).toMatchObject({ ...failures[0], issues: failures })
    expect(error.message).toBe(
      'Argument "arg" at within.ranges[0].from: expected at least 0\nArgument "arg" at within.ranges[1].to: too low',
    )
  })

  test('checkInputs gives an error for each, in fragments too, and none for a field that is skipped', () => {
    const { check } = receiver(Query)
    const errors = check(
      `query ($no: Boolean!) { ...F ...F b: take(arg: ${bad}) @include(if: $no) } fragment F on Query { take(arg: ${bad}) }`,
      { no: false },
    )
    expect(errors.map(({ extensions }) => extensions)).toMatchObject(failures)
    expect(errors[0].locations).toHaveLength(1)
    expect(check('{ take(arg: {all: true}) }')).toEqual([])
    expect(check('query ($v: QueryInput!) { take(arg: $v) }', { v: 5 })).toHaveLength(1)
  })
})
