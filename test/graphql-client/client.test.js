import * as c from 'casewire'
import { decodeResult, decodeResults, isoTimeSpan, paramsOf, request } from 'casewire/graphql-client'
import { describe, expect, test } from 'vitest'
import { answering, generated } from './support.js'

const SCHEMA = `
  directive @defer(if: Boolean) on INLINE_FRAGMENT | FRAGMENT_SPREAD
  directive @stream on FIELD
  scalar Long
  scalar Money
  enum Mood { Glad Unknown }
  interface Pet { name: String! }
  type Cat implements Pet { name: String!, lives: Int!, friend: Cat }
  type Dog implements Pet { name: String!, id: Long! }
  input Filter { name: String, and: [Filter!], by: By, limit: Int! = 5 }
  input By @oneOf { id: Long, not: By, filter: Filter }
  type Query { pets(filter: Filter): [Pet!]!, mood: Mood!, id: Long, price: Money!, cat: Cat! }`

const dataOf = (operation, data) => decodeResult(operation, JSON.stringify({ data })).right?.data

describe('a generated operation', () => {
  test('reads an interface as a union by __typename, with a case for a type that came later', () => {
    const { Pets } = generated(SCHEMA, 'query Pets { all: pets { called: name ... on Dog { id } } }')
    const [dog, fish] = [
      { __typename: 'Dog', called: 'Rex', id: '5', added: 1 },
      { called: 'Bob', __typename: 'Fish' },
    ]
    expect(Pets.document).toContain('__typename')
    expect(dataOf(Pets, { all: [dog, fish] }).all).toEqual([
      { __typename: 'Dog', called: 'Rex', id: 5n },
      { __typename: 'Unknown', raw: fish },
    ])
  })

  test('reads an enum value that came later', () => {
    const { Feel } = generated(SCHEMA, 'query Feel { mood }')
    expect(['Unknown', 'Sad'].map((mood) => dataOf(Feel, { mood }).mood)).toEqual([
      'Unknown',
      { _tag: 'Unknown', raw: 'Sad' },
    ])
  })

  test.each([
    ['cat { name lives @include(if: $if) }', { cat: { name: 'a' } }, true],
    ['cat { name ... @skip(if: $if) { lives } lives }', { cat: { name: 'a' } }, false],
    ['cat { name } cat @skip(if: $if) { lives }', { cat: { name: 'a' } }, true],
    ['cat @skip(if: $if) { name lives }', { cat: { name: 'a' } }, false],
    ['cat @skip(if: $if) { name lives }', {}, true],
    ['id @skip(if: $if) mood @include(if: true)', {}, false],
  ])('{ %s } on %j is sound: %s', (selection, data, isSound) => {
    const { Q } = generated(SCHEMA, `query Q($if: Boolean!) { ${selection} }`)
    expect(dataOf(Q, data) !== undefined).toBe(isSound)
  })

  test('sends absent, null, @oneOf and inputs that recur as they are', () => {
    const { Find } = generated(SCHEMA, 'query Find($filter: Filter) { pets(filter: $filter) { name } }')
    const by = { _tag: 'not', value: { _tag: 'id', value: 2n ** 53n + 1n } }
    expect([{}, { filter: null }, { filter: { name: null, and: [{ by }] } }].map(Find.variables.stringify)).toEqual([
      '{}',
      '{"filter":null}',
      '{"filter":{"name":null,"and":[{"by":{"not":{"id":9007199254740993}}}]}}',
    ])
    expect(() => paramsOf(Find, { filter: { limit: null } })).toThrow('$.filter.limit')
  })

  test("takes a scalar's codec from the settings, and else any JSON", () => {
    const scalars = new Map([['Money', { name: 'Cents', specifier: 'own' }]])
    const own = { Cents: c.convert(c.int32, { decode: (cents) => c.ok(cents / 100), encode: (price) => price * 100 }) }
    const prices = [{ scalars, own }, {}].map((settings) =>
      dataOf(generated(SCHEMA, 'query P { price }', settings).P, { price: 150 }),
    )
    expect(prices).toEqual([{ price: 1.5 }, { price: 150 }])
  })

  test('keeps text of the schema and the document as text', () => {
    const odd = `\`\${1}\\ */ \u2028\n  x`
    const sdl = `type Query { ${JSON.stringify(odd)} constructor(text: String): String }`
    const { c2, class_ } = generated(
      sdl,
      `query c { constructor(text: ${JSON.stringify(odd)}) } query class { constructor(text: """a\n  b""") }`,
    )
    expect(JSON.parse(/text: (".*")/s.exec(c2.document)[1])).toBe(odd)
    expect(class_.document).toContain('"a\\nb"')
  })
})

/** Written by Hot Chocolate 16.7.3 and 15.1.17. */
test.each([
  [
    ['Long', 'Decimal', 'UUID', 'DateTime', 'LocalDate', 'LocalTime', 'Duration', 'Byte'],
    (name) => `scalar ${name} @specifiedBy(url: "https://scalars.graphql.org/chillicream/${name}.html")`,
    '9007199254740993,1234567890123456789.120,"0f8fad5b-d9cb-469f-a165-70867728950e","2031-03-04T08:15:00Z","2031-03-04","08:15:01.5","P1DT2H3M4.5S",-5',
    [
      9007199254740993n,
      '1234567890123456789.120',
      '0f8fad5b-d9cb-469f-a165-70867728950e',
      '2031-03-04T08:15:00+00:00',
      '2031-03-04',
      '08:15:01.5',
      '1.02:03:04.5000000',
      -5,
    ],
  ],
  [
    ['DateTime', 'TimeSpan', 'Byte'],
    (name) => `"ISO-8601 compliant" scalar ${name}`,
    '"2031-03-04T08:15:00.000Z","P1DT2H3M4.5S",255',
    ['2031-03-04T08:15:00+00:00', '1.02:03:04.5000000', 255],
  ],
])("Hot Chocolate's scalars are read exactly: %j", (names, declare, written, values) => {
  const sdl = `${names.map(declare).join('\n')} type Query { ${names.map((name) => `${name}: ${name}!`)} }`
  const members = written.split(',').map((text, index) => `"${names[index]}":${text}`)
  expect(
    Object.values(decodeResult(generated(sdl, `query Q { ${names} }`).Q, `{"data":{${members}}}`).right.data),
  ).toEqual(values)
})

test("FSharp.Data.GraphQL's scalars are known by their names alone, and a Long is sent bare", () => {
  const given = {
    Long: 2n ** 53n + 1n,
    Guid: '0f8fad5b-d9cb-469f-a165-70867728950e',
    URI: '/a',
    DateTimeOffset: '2031-03-04T08:15:00+01:00',
    DateOnly: '2031-03-04',
  }
  const names = Object.keys(given)
  const each = (spell) => names.map(spell).join(' ')
  const sdl = `${each((name) => `scalar ${name}`)} type Query { it(${each((name) => `${name}: ${name}`)}): Int }`
  const { Q } = generated(
    sdl,
    `query Q(${each((name) => `$${name}: ${name}`)}) { it(${each((name) => `${name}: $${name}`)}) }`,
  )
  expect(Q.variables.stringify(given)).toContain('{"Long":9007199254740993,')
  for (const name of names) expect(Q.variables.is({ [name]: true }), name).toBe(false)
})

test('isoTimeSpan reads back what it writes, and no less than a tick', () => {
  const json = c.serializer(isoTimeSpan)
  for (const span of ['00:00:00', '00:00:10', '-1.00:00:59.0000001', '10675199.02:48:05.4775807']) {
    expect(json.parseOrThrow(json.stringify(span))).toBe(span)
  }
  expect(['P', 'PT', 'PT0.00000001S', 'P999999999D'].map((text) => json.decode(text)._tag)).toEqual(
    Array(4).fill('Left'),
  )
})

describe('request', () => {
  const { Id } = generated(SCHEMA, 'query Id($filter: Filter) { id pets(filter: $filter) { name } }')

  test('gives data and errors both, whatever the status', async () => {
    const errors = [{ message: 'no', path: ['pets', 0], locations: null }]
    const text = `{"errors":${JSON.stringify(errors)},"data":{"id":9007199254740993,"pets":[]}}`
    expect(await request(Id, {}, answering(text))).toEqual(c.ok({ data: { id: 9007199254740993n, pets: [] }, errors }))
    expect(await request(Id, {}, answering(JSON.stringify({ errors }), { status: 400 }))).toEqual(
      c.ok({ data: null, errors }),
    )
  })

  test.each([
    ['transport', { url: '/', fetch: () => Promise.reject(new TypeError('failed')) }],
    ['notGraphQL', answering('<html>Bad gateway</html>', { status: 502 })],
    ['notGraphQL', answering('{"message":"Unauthorized"}', { status: 401 })],
    ['notGraphQL', answering('{"data":[]}')],
    ['notGraphQL', answering('{"errors":["no"]}')],
    ['notGraphQL', answering('')],
    ['data', answering('{"data":{"id":1.5,"pets":[]}}')],
  ])('says that a failure is of the kind %s', async (kind, options) => {
    expect((await request(Id, {}, options)).left).toMatchObject({ name: 'RequestError', kind })
  })

  test("gives the paths of what is not of its type, and keeps the server's errors", async () => {
    const { left } = await request(Id, {}, answering('{"data":{"id":1,"pets":[{}]},"errors":[{"message":"no"}]}'))
    expect(left).toMatchObject({
      status: 200,
      issues: [{ path: ['data', 'pets', 0, 'name'] }],
      errors: [{ message: 'no' }],
    })
    expect((await request(Id, { filter: { name: 1 } }, answering(''))).left).toMatchObject({
      kind: 'variables',
      issues: [{ path: ['filter', 'name'] }],
    })
  })

  test('a number that another library may have rounded is refused', () => {
    expect(decodeResult(Id, { data: { id: 2 ** 53 + 2, pets: [] } }).left.issues[0].code).toBe('lossy')
  })
})

describe('decodeResults', () => {
  const { Slow } = generated(SCHEMA, 'query Slow { cat { name ... @defer { lives } } pets @stream { name } }')
  const first = { data: { cat: { name: 'a' }, pets: [] }, hasNext: true }
  const outcomesOf = async (...answers) => {
    const outcomes = []
    async function* source() {
      for (const answer of answers) yield typeof answer === 'function' ? answer() : answer
    }
    for await (const { left, right } of decodeResults(Slow, source()))
      outcomes.push(left?.kind ?? right.data ?? right.errors)
    return outcomes
  }
  const whole = { cat: { name: 'a', lives: 9 }, pets: [{ name: 'b' }] }

  test.each([
    [
      'paths',
      first,
      {
        incremental: [
          { path: ['cat'], data: { lives: 9 } },
          { path: ['pets', 0], items: [{ name: 'b' }] },
        ],
      },
    ],
    [
      'ids',
      {
        ...first,
        pending: [
          { id: '1', path: [] },
          { id: '2', path: ['pets'] },
        ],
      },
      {
        incremental: [
          { id: '1', subPath: ['cat'], data: { lives: 9 } },
          { id: '2', items: [{ name: 'b' }] },
        ],
      },
    ],
  ])('puts parts together by %s, and leaves them as they were', async (_, start, part) => {
    const before = structuredClone(start)
    expect(await outcomesOf(start, {}, { ...part, hasNext: true }, { hasNext: false })).toEqual([first.data, whole])
    expect(start).toEqual(before)
  })

  test('says what went wrong', async () => {
    const thrower = (thrown) => () => Promise.reject(thrown)
    expect(await outcomesOf(first)).toEqual([first.data, 'transport'])
    expect(await outcomesOf(thrower(new Error('closed')))).toEqual(['transport'])
    expect(await outcomesOf(thrower([{ message: 'no' }]))).toEqual([[{ message: 'no' }]])
    expect(await outcomesOf({ data: {} }, { data: whole })).toEqual(['data', whole])
    for (const path of [['__proto__'], ['cat', 'constructor', 'prototype'], ['pets', 5]]) {
      expect(await outcomesOf(first, { incremental: [{ path, data: { added: 1 } }] })).toEqual([
        first.data,
        'notGraphQL',
      ])
    }
  })

  test('closes a source that is silent', async () => {
    let end
    const step = new Promise((resolve) => {
      end = () => resolve({ done: true })
    })
    const outcomes = decodeResults(Slow, { [Symbol.asyncIterator]: () => ({ next: () => step, return: end }) })
    const waiting = outcomes.next()
    await outcomes.return()
    expect((await waiting).done).toBe(true)
  })
})
