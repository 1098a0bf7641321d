import * as c from 'casewire'
import { graphqlTypes, listFilter, queryWeightRule } from 'casewire/graphql'
import {
  GraphQLID,
  GraphQLObjectType,
  GraphQLSchema,
  graphql,
  graphqlSync,
  parse,
  printSchema,
  validate,
} from 'graphql'
import { describe, expect, test } from 'vitest'
import { right, Suit } from '../support/shapes.js'
import { receiver, served } from './support.js'

const messages = ({ errors }) => errors?.map(({ message }) => message).join('\n')

describe('a number is not rounded on its way in', () => {
  const rounded = JSON.parse('1234567890123456789')

  test.each([c.int64, c.string])('an ID refuses a number past 2^53, and takes its digits as a string', (inner) => {
    const gql = graphqlTypes()
    const Id = gql.id(c.wrapper('Id', inner))
    const { variable } = receiver(c.tuple(Id, c.array(Id)), gql)
    expect(messages(variable({ item1: rounded, item2: [] }))).toMatch(/may have lost digits/)
    expect(messages(variable({ item1: 1, item2: [rounded] }))).toMatch(/may have lost digits/)
    expect(variable({ item1: '1234567890123456800', item2: 7 }).arg.map(String)).toEqual(['1234567890123456800', '7'])
  })

  test("graphql-js's own ID can stand beside ours, and is not changed", () => {
    const gql = graphqlTypes()
    const ours = gql.field({ args: { id: gql.id(c.int64) }, returns: c.int64, resolve: (_, { id }) => id })
    const fields = { ours, theirs: { type: GraphQLID, args: { id: { type: GraphQLID } }, resolve: (_, { id }) => id } }
    const source = 'query ($id: ID!) { ours(id: $id) theirs(id: $id) }'
    const schema = gql.schema({ query: fields })
    expect({ ...graphqlSync({ schema, source, variableValues: { id: 5 } }).data }).toEqual({ ours: '5', theirs: '5' })
    expect(printSchema(schema)).not.toContain('scalar ID')

    const byHand = new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }) })
    const request = { schema: byHand, document: parse(source), variableValues: { id: rounded } }
    expect(messages({ errors: gql.checkInputs(request) })).toMatch(/may have lost digits/)
    expect(GraphQLID.parseValue(rounded)).toBe('1234567890123456800')
  })

  test('a literal that overflows a Float is refused', () => {
    expect(messages(receiver(c.array(c.float64)).literal('[1, -1e999]'))).toMatch(/1e999|outside the range of float64/)
  })
})

describe("a variable inside a scalar's literal", () => {
  const Euros = c.wrapper('Euros', c.convert(c.float64, { decode: (n) => right(n * 100), encode: (n) => n / 100 }))
  const Price = c.record('Price', { cents: Euros })
  const setUp = () => {
    const gql = graphqlTypes()
    gql.scalar(c.serializer(Price))
    const take = gql.field({
      args: { price: Price, other: c.skippable(Euros) },
      returns: c.float64,
      resolve: (_, { price }) => price.cents,
    })
    return { gql, schema: gql.schema({ query: { take } }) }
  }

  test.each([
    'query ($v: Euros!) { take(price: {cents: $v}) }',
    'query ($v: Float!) { take(price: {cents: $v}) }',
    'query ($v: Euros!) { ...F } fragment F on Query { take(price: {cents: $v}) }',
  ])('is converted once in %s', (source) => {
    expect(graphqlSync({ schema: setUp().schema, source, variableValues: { v: 1.5 } }).data.take).toBe(150)
  })

  test('is refused where its type cannot be known', () => {
    const { gql, schema } = setUp()
    const document = parse('query ($v: Euros!) { take(price: {cents: $v}) }', { noLocation: true })
    expect(messages({ errors: gql.checkInputs({ schema, document, variableValues: { v: 1.5 } }) })).toMatch(
      /with locations/,
    )
  })
})

test("a filter's operand is free of the rules of a field, a wrapper and an ID", () => {
  const gql = graphqlTypes()
  const Count = c.refine(c.int32, c.min(1))
  const Row = c.record('Row', { a: Count, b: c.wrapper('Age', Count), id: gql.id(c.wrapper('Id', Count)) })
  const { arg } = receiver(listFilter(Row), gql).literal(
    '{a: {greaterThan: 0}, b: {greaterThan: 0}, id: {greaterThan: "0"}}',
  )
  expect(listFilter(Row).predicate(arg)({ a: 1, b: 1, id: 1 })).toBe(true)
})

describe('a rule or a conversion leaves a list whole', () => {
  const sum = (items) => [...items].reduce((a, b) => a + b, 0)
  const Six = c.refine(
    c.array(c.int32),
    c.minLength(3),
    c.check((items) => (sum(items) === 6 ? undefined : 'not six')),
  )
  const Reversed = c.convert(c.array(c.int32), {
    decode: right,
    encode: (items) => items.toReversed(),
    is: Array.isArray,
  })
  function* count(end) {
    for (let n = 1; n <= end; n++) yield n
  }

  test('from a generator', () => {
    expect([served(Six, count(3)), served(Reversed, count(3))]).toEqual([
      [1, 2, 3],
      [3, 2, 1],
    ])
    expect(messages(served(Six, count(4)))).toMatch(/not six/)
  })

  test('from promises', async () => {
    const gql = graphqlTypes()
    const schema = gql.schema({ query: { it: gql.field({ returns: Six, resolve: () => [1, Promise.resolve(2), 3] }) } })
    expect((await graphql({ schema, source: '{ it }' })).data.it).toEqual([1, 2, 3])
  })

  test('from a stream, which is checked when it ends', async () => {
    const resolve = async function* () {
      yield* count(4)
    }
    const items = []
    const stream = graphqlTypes().field({ returns: Six, resolve }).resolve(null, {})
    await expect(
      (async () => {
        for await (const item of stream) items.push(item)
      })(),
    ).rejects.toThrow(/not six/)
    expect(items).toEqual([1, 2, 3, 4])
  })
})

describe('no state outlives a request', () => {
  test('an instance keeps its getters as a member of any union, in any order', () => {
    const instance = new (class {
      #name = 'Ada'
      get name() {
        return this.#name
      }
    })()
    const [User, Admin] = ['User', 'Admin'].map((name) => c.record(name, { name: c.string }))
    const [One, Two] = [c.union('One', { A: User, B: Admin }), c.union('Two', { A: Admin, B: {} })]
    const gql = graphqlTypes()
    const field = (returns, _tag) => gql.field({ returns, resolve: () => ({ _tag, value: instance }) })
    const schema = gql.schema({ query: { a: field(One, 'A'), b: field(One, 'B'), c: field(Two, 'A') } })
    const ask = (name) =>
      Object.values(
        graphqlSync({ schema, source: `{ ${name} { __typename ... on Admin { name } } }` }).data[name],
      ).join()
    expect([...'abcba'].map(ask)).toEqual(['User', 'Admin,Ada', 'Admin,Ada', 'Admin,Ada', 'User'])
  })

  test('a resolver that changes a default changes no later one', () => {
    const defaults = { tags: ['a'], at: new Date(0), extra: { a: [1] } }
    const Input = c.record('Input', {
      tags: c.field(c.array(c.string), { default: defaults.tags }),
      at: c.field(c.date, { default: defaults.at }),
      extra: c.field(c.json, { default: defaults.extra }),
    })
    const { literal } = receiver(Input)
    const { arg } = literal('{}')
    arg.tags.push('b')
    arg.at.setTime(5)
    arg.extra.a.push(2)
    expect(literal('{}').arg).toEqual({ tags: ['a'], at: new Date(0), extra: { a: [1] } })
  })
})

describe('guards cover each type that can answer for an interface', () => {
  const gql = graphqlTypes()
  const [Node, Cheap, Dear] = ['Node', 'Cheap', 'Dear'].map((name) => c.record(name, { id: c.int32 }))
  gql.interface(Node, { implementers: [Cheap, Dear], resolveType: () => Dear })
  const report = (pages, weight) => () => ({
    report: gql.field({ args: { pages }, returns: Suit, weight, resolve: () => 'Heart' }),
  })
  gql.extend(Node, report(c.int32, 1))
  gql.extend(Dear, report(c.refine(c.int32, c.max(9)), 100))
  const field = (returns) => gql.field({ returns, resolve: () => ({ id: 1 }) })
  const schema = gql.schema({ query: { node: field(Node), cheap: field(Cheap) } })
  const check = (source) => gql.checkInputs({ schema, document: parse(source) }).map(({ message }) => message)

  test('weights', () => {
    expect(
      messages({ errors: validate(schema, parse('{ node { report(pages: 1) } }'), [queryWeightRule(10)]) }),
    ).toMatch(/weighs 100/)
  })

  test('checkInputs, and no other type', () => {
    expect(check('{ node { report(pages: 10) } }')).toEqual(['Argument "pages": expected at most 9'])
    expect(check('{ cheap { ...F } } fragment F on Node { report(pages: 10) }')).toEqual([])
  })
})

test('maxIssues holds for a field and for a request', () => {
  const { variable, check } = receiver(c.array(c.refine(c.int32, c.min(1))), graphqlTypes({ maxIssues: 3 }))
  expect(variable(Array(9).fill(0)).errors[0].extensions.issues).toHaveLength(3)
  expect(check('{ a: take(arg: [0, 0]) b: take(arg: [0, 0]) }')).toHaveLength(3)
})

test('keys that are equal and not identical come twice', () => {
  const { literal } = receiver(c.map(c.date, c.int32))
  expect(
    messages(literal('[{key: "2031-03-04T08:00:00Z", value: 1}, {key: "2031-03-04T09:00:00+01:00", value: 2}]')),
  ).toMatch(/twice/)
})
