import { once } from 'node:events'
import * as c from 'casewire'
import { decodeResults, operation } from 'casewire/graphql-client'
import { createClient } from 'graphql-ws'
import { meros } from 'meros/browser'
import { afterEach, expect, test, vi } from 'vitest'
import WebSocket from 'ws'
import { createStarWarsServer } from '../../docs/examples/star-wars/server.js'
import { Store } from '../../docs/examples/star-wars/store.js'

const closers = []
afterEach(async () => {
  for (const close of closers.splice(0).reverse()) await close()
})

async function start(options) {
  const store = new Store()
  const server = createStarWarsServer(store, options).listen(0, '127.0.0.1')
  await once(server, 'listening')
  closers.push(() => server.close().closeAllConnections())
  const address = `127.0.0.1:${server.address().port}/graphql`
  const post = (query, variables = '{}', accept = 'application/json') =>
    fetch(`http://${address}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept },
      body: `{"query":${JSON.stringify(query)},"variables":${variables}}`,
    })
  return { store, address, post, ask: async (...request) => (await post(...request)).json() }
}

const PATCH =
  'mutation ($patch: HumanPatchInput!) { patchHuman(id: "han", patch: $patch) { name bounty address { city level } } }'

test('a @oneOf search gives a union of characters, with their home planets in one fetch', async () => {
  const { ask, store } = await start()
  const { data } = await ask(
    '{ characters(search: {episode: Jedi}) { ... on Human { homePlanet { name } } ... on Droid { primaryFunction } } }',
  )
  expect(data.characters.map((each) => each.homePlanet?.name ?? each.primaryFunction)).toEqual([
    'Tatooine',
    'Alderaan',
    'Corellia',
    'Astromech',
    'Protocol',
  ])
  expect(store.fetches).toEqual([['luke', 'leia', 'han']])
})

test('friends are filtered and paged', async () => {
  const { ask } = await start()
  const { data } = await ask(
    '{ characters(search: {id: "r2"}) { ... on Person { friends(filter: {name: {startsWith: "L"}}, first: 1) { edges { node { ... on Person { name } } } pageInfo { hasNextPage } } } } }',
  )
  expect(data.characters).toEqual([
    { friends: { edges: [{ node: { name: 'Luke Skywalker' } }], pageInfo: { hasNextPage: true } } },
  ])
})

test('a patch sets, leaves and clears', async () => {
  const { ask } = await start()
  const patch = async (json) => (await ask(PATCH, `{"patch":${json}}`)).data.patchHuman
  expect((await patch('{"address":{"planet":"Coruscant","city":"Uscru","level":1313.0}}')).address).toEqual({
    city: 'Uscru',
    level: 1313,
  })
  expect(await patch('{"name":"Han"}')).toMatchObject({ name: 'Han', address: { city: 'Uscru' } })
  expect(await patch('{"address":null}')).toMatchObject({ name: 'Han', address: null })
})

test('a bad address refuses the request before any mutation has run', async () => {
  const { ask, store } = await start()
  const result = await ask(
    'mutation { a: patchHuman(id: "luke", patch: {name: "Changed"}) { id } b: patchHuman(id: "han", patch: {name: "", address: {planet: "Coruscant", city: "Uscru"}}) { id } }',
  )
  expect(result.errors.map(({ extensions }) => extensions)).toMatchObject([
    { code: 'rule', argument: 'patch', path: ['name'] },
    { path: ['address', 'level'] },
  ])
  expect([result.data, store.characters[0].value.name]).toEqual([undefined, 'Luke Skywalker'])
})

test('an int64 sent as a bare number arrives exact through our parser, and is refused without it', async () => {
  const variables = '{"patch":{"bounty":9007199254740993}}'
  const [lossless, plain] = [await start(), await start({ lossless: false })]
  expect((await lossless.ask(PATCH, variables)).data.patchHuman.bounty).toBe('9007199254740993')
  expect((await lossless.ask(PATCH, '{"patch":{"bounty":99999999999999999999}}')).errors[0].extensions.code).toBe(
    'range',
  )
  expect((await plain.ask(PATCH, variables)).errors[0].extensions.code).toBe('lossy')
  expect(plain.store.characters[2].value.bounty).toBe(0n)
})

test('a heavy query is refused', async () => {
  const { ask } = await start()
  const friends = (inner) => `... on Person { friends { edges { node { ${inner} } } } }`
  expect(
    (await ask(`{ characters { ${friends(friends(friends(friends('__typename'))))} } }`)).errors[0].message,
  ).toMatch(/weighs 4/)
})

test('@defer and @stream arrive in parts', async () => {
  const { post } = await start()
  const partsOf = async (query) => {
    const parts = []
    for await (const { body } of await meros(await post(query, '{}', 'multipart/mixed'))) parts.push(body)
    return [parts[0].data, parts.slice(1).flatMap((part) => part.incremental ?? [])]
  }
  const [first, later] = await partsOf(
    '{ characters(search: {id: "luke"}) { ... on Human { name ... @defer { homePlanet { population } } } } }',
  )
  expect([first, later[0].data]).toEqual([
    { characters: [{ name: 'Luke Skywalker' }] },
    { homePlanet: { population: '200000' } },
  ])
  const [initial, streamed] = await partsOf('{ roll @stream(initialCount: 1) { ... on Person { id } } }')
  expect([initial.roll, streamed.flatMap(({ items }) => items).map(({ id }) => id)]).toEqual([
    [{ id: 'luke' }],
    ['leia', 'han', 'r2', '3po'],
  ])
})

test('a deferred result is decoded as its parts come through meros', async () => {
  const Late = c.record('Late', {
    characters: c.array(c.record('Human', { homePlanet: c.skippable(c.record('Planet', { population: c.int64 })) })),
  })
  const document = '{ characters(search: {id: "luke"}) { ... on Human { ... @defer { homePlanet { population } } } } }'
  const late = operation({ name: 'Late', document, variables: c.record('variables', {}), data: Late })
  const response = await (await start()).post(document, '{}', 'multipart/mixed')
  const found = []
  for await (const { right } of decodeResults(late, await meros(response))) found.push(right.data.characters)
  expect(found).toEqual([[{}], [{ homePlanet: { population: 200_000n } }]])
})

test('a subscriber over WebSocket hears of a patch', async () => {
  const { ask, address, store } = await start()
  const listening = vi.spyOn(store.changes, 'subscribe')
  const client = createClient({ url: `ws://${address}`, webSocketImpl: WebSocket })
  closers.push(() => client.dispose())
  const events = client.iterate({ query: 'subscription { humanChanged(id: "han") { bounty } }' })
  const next = events.next()
  await vi.waitFor(() => expect(listening).toHaveBeenCalled(), { timeout: 20_000 })
  await ask(PATCH, '{"patch":{"bounty":"224190"}}')
  expect((await next).value).toEqual({ data: { humanChanged: { bounty: '224190' } } })
  await events.return()
})
