import * as c from 'casewire'
import { graphqlTypes, inBatches } from 'casewire/graphql'
import { buildSchema, graphqlSync, parse } from 'graphql'
import { describe, expect, test, vi } from 'vitest'
import { served } from './support.js'

describe('in an SDL-first schema', () => {
  const Name = c.refine(c.string, c.minLength(2))
  const User = c.record('User', { name: Name, nick: c.option(c.string) })
  const gql = graphqlTypes()
  gql.input(User)
  const schema = buildSchema(`input UserInput { name: String!, nick: String }
    input Team { users: [UserInput!]! }
    input Other { nick: String }
    type Query { add(team: Team, other: Other, name: String): String }`)
  schema.getQueryType().getFields().add.args[2].extensions = { codec: Name }
  const rootValue = { add: ({ team, other }) => JSON.stringify(gql.decodeInput(c.array(User), team?.users ?? [other])) }
  const run = (args) => graphqlSync({ schema, rootValue, source: `{ add(${args}) }` })

  test('decodeInput builds the domain value, or gives the path of what is wrong', () => {
    expect(JSON.parse(run('team: {users: {name: "Al"}}').data.add)).toEqual([{ name: 'Al', nick: c.none }])
    expect(run('team: {users: {name: "A"}}').errors[0].extensions).toMatchObject({ code: 'rule', path: [0, 'name'] })
    expect(run('other: {}').errors[0].extensions.path).toEqual([0, 'name'])
  })

  test('checkInputs knows a type by its name, and a standard scalar by its extensions', () => {
    const errors = gql.checkInputs({
      schema,
      document: parse('{ add(team: {users: [{name: "Al"}, {name: "A"}]}, name: "B") }'),
    })
    expect(errors.map(({ message }) => message)).toEqual([
      'Argument "team" at users[1].name: expected a length of at least 2',
      'Argument "name": expected a length of at least 2',
    ])
  })
})

test('both cases of a result are selected with no alias', () => {
  const selection = '{ ... on IntStringResultOk { ok } ... on IntStringResultError { error value } }'
  const results = served(c.array(c.result(c.int32, c.string)), [c.ok(1), c.fail('no')], selection)
  expect(results).toEqual([{ ok: 1 }, { error: 'no', value: 'no' }])
})

test('inBatches sends by size or by interval, and keeps a batch that a failure follows', async () => {
  vi.useFakeTimers()
  async function* parts() {
    yield { data: {}, hasNext: true }
    for (const [item, delay] of [0, 1, 1, 1, 50, 1].entries()) {
      await new Promise((resolve) => setTimeout(resolve, delay))
      yield { incremental: [{ items: [item] }], hasNext: true }
    }
    throw new Error('failed')
  }
  const batches = []
  const reading = (async () => {
    for await (const { incremental = [] } of inBatches(parts(), { size: 3, interval: 20 }))
      batches.push(incremental.flatMap(({ items }) => items))
  })().catch(({ message }) => message)
  await vi.runAllTimersAsync()
  vi.useRealTimers()
  expect([batches, await reading]).toEqual([[[], [0, 1, 2], [3], [4, 5]], 'failed'])
})
