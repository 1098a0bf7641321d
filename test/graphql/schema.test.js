import * as c from 'casewire'
import { connection, graphqlTypes, listFilter, queryWeightRule } from 'casewire/graphql'
import { GraphQLObjectType, graphql, graphqlSync, parse, subscribe, validate } from 'graphql'
import { describe, expect, test } from 'vitest'
import { circle, left, none, right, Shape, Suit, some, UserId } from '../support/shapes.js'
import { receiver, sdlOf, served } from './support.js'

const User = c.record('User', { id: UserId, name: c.string })
const ada = { id: 'u', name: 'Ada' }

describe('outputs', () => {
  test('a union has a type for each case', () => {
    const gql = graphqlTypes()
    expect(gql.output(Shape).getTypes().map(String)).toEqual(['ShapePoint', 'ShapeCircle', 'ShapeRectangle'])
    expect(
      served(c.array(Shape), [circle, Shape.of.Point()], '{ __typename ... on ShapeCircle { radius } }', gql),
    ).toEqual([{ __typename: 'ShapeCircle', radius: 1 }, { __typename: 'ShapePoint' }])
  })

  test("a case that holds a record is that record's type, unless two cases hold it", () => {
    const Actor = c.union('Actor', { Person: User, Bot: c.record('Bot', { name: c.string }) })
    expect(served(c.array(Actor), [Actor.of.Person(ada), Actor.of.Bot(ada)], '{ __typename }')).toEqual([
      { __typename: 'User' },
      { __typename: 'Bot' },
    ])
    const Change = c.union('Change', { Added: User, Removed: User })
    expect(served(Change, Change.of.Removed(ada), '{ ... on ChangeRemoved { value { name } } }')).toEqual({
      value: { name: 'Ada' },
    })
  })

  test.each([
    [c.array(c.option(Suit)), [some('Heart'), none], '', ['Heart', null]],
    [c.set(c.int64), new Set([1n]), '', ['1']],
    [
      c.tuple(c.tuple(c.option(c.int32), c.int32), c.tuple(c.nullable(c.int32), c.int32)),
      [
        [some(1), 2],
        [3, 4],
      ],
      '{ item1 { item1 } item2 { item1 } }',
      { item1: { item1: 1 }, item2: { item1: 3 } },
    ],
    [c.dictionary(c.int32), { a: 1 }, '{ key value }', [{ key: 'a', value: 1 }]],
    [
      c.array(c.result(c.int32, c.string)),
      [right(1), left('no')],
      '{ ... on IntStringResultOk { n: value } ... on IntStringResultError { value } }',
      [{ n: 1 }, { value: 'no' }],
    ],
    [
      c.record('Box', { n: c.int32 }, { computed: { twice: { codec: c.int32, get: ({ n }) => n * 2 } } }),
      { n: 2 },
      '{ twice }',
      { twice: 4 },
    ],
    [c.convert(c.string, { decode: right, encode: (n) => `#${n}` }), 5, '', '#5'],
  ])('codec %# is served', (codec, value, selection, expected) =>
    expect(served(codec, value, selection)).toEqual(expected),
  )

  test.each([
    [c.refine(c.int32, c.min(1)), 0, ''],
    [c.int8, 200, ''],
    [Shape, { _tag: 'Blob' }, '{ __typename }'],
  ])('result %#, which is not of its type, is an error', (codec, value, selection) => {
    expect(served(codec, value, selection).errors).toHaveLength(1)
  })

  test('a union also serves a field that is written by hand', () => {
    const gql = graphqlTypes()
    const Note = c.union('Note', { Text: c.option(c.string), Pair: [c.int32, c.int64], Author: User })
    const ask = (value) =>
      graphqlSync({
        schema: gql.schema({ query: { it: { type: gql.output(Note), resolve: () => value } } }),
        source: '{ it { ... on NoteText { value } ... on NotePair { item2 } } }',
      })
    expect([Note.of.Text(some('a')), Note.of.Pair([1, 2n])].map((each) => ask(each).data.it)).toEqual([
      { value: 'a' },
      { item2: '2' },
    ])
    expect(ask(Note.of.Author(ada)).errors[0].message).toMatch(/return it from gql.field/)
  })

  test('a promise is awaited before it is converted', async () => {
    const gql = graphqlTypes()
    const schema = gql.schema({
      query: {
        it: gql.field({ returns: c.array(c.option(c.int32)), resolve: async () => [Promise.resolve(some(1)), none] }),
      },
    })
    expect((await graphql({ schema, source: '{ it }' })).data.it).toEqual([1, null])
  })
})

describe('schemas', () => {
  test('types extend each other, take part in interfaces, and show deprecation', () => {
    const gql = graphqlTypes()
    const Named = c.record('Named', { name: c.string })
    const Team = c.record('Team', { name: c.string, code: c.field(c.string, { deprecated: 'Use name' }) })
    gql.interface(Named, { implementers: [User, Team], resolveType: (value) => ('code' in value ? Team : User) })
    gql.extend(User, () => ({
      teams: gql.field({ returns: c.array(Team), resolve: (user) => [{ name: `${user.name}'s`, code: 'x' }] }),
    }))
    gql.extend(Team, () => ({
      lead: gql.field({ returns: User, deprecated: true, resolve: (_team, _args, context) => context.user }),
    }))
    gql.extend(Named, () => ({ shout: gql.field({ returns: c.string, resolve: ({ name }) => name.toUpperCase() }) }))
    const schema = gql.schema({ query: { me: gql.field({ returns: Named, resolve: () => ada }) } })

    expect(gql.output(User)).toBeInstanceOf(GraphQLObjectType)
    expect(sdlOf(schema)).toContain(
      'type Team implements Named { name: String! code: String! @deprecated(reason: "Use name") lead: User! @deprecated shout: String! }',
    )
    const { data } = graphqlSync({
      schema,
      contextValue: { user: ada },
      source: '{ me { shout ... on User { teams { name lead { id } } } } }',
    })
    expect(data).toEqual({ me: { shout: 'ADA', teams: [{ name: "Ada's", lead: { id: 'u' } }] } })
    expect(() => gql.extend(User, () => ({}))).toThrow('before the schema is built')
  })

  test('two files that do not import each other add fields to the types of the other', async () => {
    const [model] = await Promise.all([
      import('./split/model.js'),
      import('./split/users.js'),
      import('./split/organizations.js'),
    ])
    expect(served(model.User, { name: 'Ada' }, '{ employer { members { name } } }', model.gql)).toEqual({
      employer: { members: [{ name: 'founder of Ada & Co' }] },
    })
  })

  test('a subscription gets checked arguments, and its events are converted', async () => {
    const gql = graphqlTypes()
    const count = gql.subscription({
      args: { from: c.refine(c.int64, c.min(1n)) },
      returns: c.option(c.int64),
      async *subscribe(_source, { from }) {
        yield some(from + 1n)
      },
    })
    const schema = gql.schema({
      query: { one: gql.field({ returns: c.int32, resolve: () => 1 }) },
      subscription: { count },
    })
    const start = (from) => subscribe({ schema, document: parse(`subscription { count(from: ${from}) }`) })
    expect((await (await start(1)).next()).value).toEqual({ data: { count: '2' } })
    expect((await start(0)).errors[0].extensions.argument).toBe('from')
  })

  test.each([
    [c.record('My Type', { a: c.int32 }), /cannot name a type "My Type/],
    [c.record('R', { 'first-name': c.int32 }), /cannot name a field of R(Input)? "first-name"/],
    [c.enumeration('E', ['a b']), /cannot name a value of E "a b"/],
    [c.tuple(c.record('Page', { a: c.int32 }), c.record('Page', { b: c.int32 })), /two different types are named Page/],
    [c.wrapper('String', c.string), /two different types are named String/],
    [c.option(c.option(c.int32)), /GraphQL has one null/],
  ])('codec %# is refused when the schema is built', (codec, message) => {
    expect(() => receiver(codec)).toThrow(message)
    expect(() => served(codec)).toThrow(message)
  })

  test('a codec cannot become a scalar after it has been an object', () => {
    const gql = graphqlTypes()
    gql.output(User)
    expect(() => gql.scalar(c.serializer(User))).toThrow('before its first use')
  })

  test("connection works with graphql-relay's helpers", async () => {
    const { connectionFromArray } = await import('graphql-relay')
    const gql = graphqlTypes()
    const Users = connection(User)
    const users = gql.field({
      args: Users.args,
      returns: connection(User),
      resolve: (_, args) => ({ ...connectionFromArray([ada, { id: 'b', name: 'Bo' }], args), totalCount: 2 }),
    })
    const page = (args) =>
      graphqlSync({
        schema: gql.schema({ query: { users } }),
        source: `{ users(${args}) { totalCount edges { node { name } } pageInfo { hasNextPage endCursor } } }`,
      })
    const first = page('first: 1').data.users
    expect(first).toMatchObject({ totalCount: 2, edges: [{ node: { name: 'Ada' } }], pageInfo: { hasNextPage: true } })
    expect(page(`after: "${first.pageInfo.endCursor}"`).data.users.edges).toEqual([{ node: { name: 'Bo' } }])
    expect(page('first: -1').errors[0].extensions.argument).toBe('first')
  })
})

describe('listFilter', () => {
  const Home = c.record('Home', { city: c.string })
  const Row = c.record('Row', {
    id: UserId,
    name: c.refine(c.string, c.minLength(2)),
    cash: c.decimal,
    seen: c.dateTimeOffset,
    age: c.option(c.int32),
    suits: c.array(Suit),
    home: c.nullable(Home),
    kids: c.array(c.lazy(() => Row)),
  })
  const bo = {
    id: 'b',
    name: 'Bo',
    cash: '10',
    seen: '2031-01-01T09:00:00+02:00',
    age: none,
    suits: [],
    home: null,
    kids: [],
  }
  const rows = [
    {
      id: 'a',
      name: 'Ada',
      cash: '9.50',
      seen: '2031-01-01T08:00:00+00:00',
      age: some(36),
      suits: ['Heart'],
      home: { city: 'Leeds' },
      kids: [bo],
    },
    bo,
  ]
  const RowFilter = listFilter(Row)
  const { literal } = receiver(RowFilter)

  test.each([
    ['{}', 'ab'],
    ['{name: {startsWith: "A"}}', 'a'],
    ['{name: {endsWith: "o"}, id: {equals: "b"}}', 'b'],
    ['{name: {contains: "d"}}', 'a'],
    ['{cash: {greaterThan: 9.6}}', 'b'],
    ['{cash: {equals: "9.5"}}', 'a'],
    ['{seen: {lessThan: "2031-01-01T07:30:00Z"}}', 'b'],
    ['{age: {lessThan: 99}}', 'a'],
    ['{age: {equals: null}}', 'b'],
    ['{suits: {contains: Heart}}', 'a'],
    ['{home: {city: {equals: "Leeds"}}}', 'a'],
    ['{kids: {name: {equals: "Bo"}}}', 'a'],
    ['{not: {or: [{id: {equals: "a"}}, {and: [{id: {equals: "b"}}]}]}}', ''],
  ])('%s keeps %j', (text, ids) =>
    expect(
      rows
        .filter(RowFilter.predicate(literal(text).arg))
        .map(({ id }) => id)
        .join(''),
    ).toBe(ids),
  )

  test('decodes to a union', () => {
    expect(literal('{age: {greaterThan: 1}, not: {home: {city: {equals: "x"}}}}').arg).toEqual({
      _tag: 'And',
      filters: [
        { _tag: 'GreaterThan', field: 'age', value: 1 },
        {
          _tag: 'Not',
          filter: { _tag: 'Field', field: 'home', filter: { _tag: 'Equals', field: 'city', value: 'x' } },
        },
      ],
    })
  })

  test.each([
    '{age: {startsWith: "1"}}',
    '{age: {equals: "1"}}',
    '{nope: {equals: 1}}',
    '{name: {equals: null}}',
    '{name: {}}',
    '{name: null}',
    '{and: [null]}',
  ])('%s is an error', (text) => {
    expect(literal(text).errors).toHaveLength(1)
  })
})

describe('queryWeightRule', () => {
  const gql = graphqlTypes()
  gql.extend(User, () => ({ friend: gql.field({ returns: User, weight: 2, resolve: () => ada }) }))
  const schema = gql.schema({ query: { me: gql.field({ returns: User, weight: 1, resolve: () => ada }) } })
  const weightOf = (source, options) =>
    validate(schema, parse(source), [queryWeightRule(0, options)])[0].extensions.weight

  test.each([
    ['{ me { name friend { name } } }', 3],
    ['{ a: me { name } b: me { ... on User { friend { name } } } }', 4],
    ['{ me { ...F friend { ...F } } } fragment F on User { friend { name } }', 7],
    ['{ me { ...F } } fragment F on User { friend { ...G } } fragment G on User { ...F ...Missing }', 3],
  ])('%s weighs %d', (source, weight) => expect(weightOf(source)).toBe(weight))

  test('passes an operation at the limit, and can weigh every field', () => {
    expect(validate(schema, parse('{ me { friend { name } } }'), [queryWeightRule(3)])).toEqual([])
    expect(weightOf('{ me { id name } }', { defaultWeight: 5 })).toBe(11)
  })

  test('weighs fragments that double at each level, and a very long chain', () => {
    const chain = (length, spreads) =>
      `{ me { ...F0 } } ${Array.from({ length }, (_, at) => `fragment F${at} on User { ${`...F${at + 1} `.repeat(spreads)} }`).join(' ')} fragment F${length} on User { friend { id } }`
    expect([weightOf(chain(50, 2)), weightOf(chain(20_000, 1))]).toEqual([2 ** 51 + 1, 3])
  })
})
