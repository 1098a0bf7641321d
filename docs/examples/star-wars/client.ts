// npm run example:graphql-client
// `operations.ts` is from: npx casewire graphql http://127.0.0.1:4000/graphql operations.graphql --out operations.ts
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { decodeResults, type Outcome, paramsOf, request } from 'casewire/graphql-client'
import { createClient } from 'graphql-ws'
import { meros } from 'meros/browser'
import WebSocket from 'ws'
import { Bounty, Characters, HumanChanged, PatchHuman, Roll, SearchInput } from './operations.js'
import { createStarWarsServer } from './server.js'
import { Store } from './store.js'

const server = createStarWarsServer(new Store()).listen(0, '127.0.0.1')
await once(server, 'listening')
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`
const socket = createClient({ url: url.replace('http', 'ws'), webSocketImpl: WebSocket })

function dataOf<Data>(outcome: Outcome<Data>): Data {
  if (outcome._tag === 'Left') throw outcome.left
  if (outcome.right.data === null) throw new Error(outcome.right.errors[0].message)
  return outcome.right.data
}

const next = async <Data>(outcomes: AsyncIterator<Outcome<Data>>): Promise<Data> =>
  dataOf((await outcomes.next()).value)

const { characters } = dataOf(await request(Characters, { search: SearchInput.of.nameStart('L') }, { url }))
for (const each of characters) if (each.__typename === 'Human') console.log('query:', each.name, each.home?.population)

const changes = decodeResults(HumanChanged, socket.iterate(paramsOf(HumanChanged, { id: 'han' })))
const live = decodeResults(Bounty, socket.iterate(paramsOf(Bounty, { id: 'han' })))
console.log('live query:', (await next(live)).characters)

const patch = { bounty: 9007199254740993n }
console.log('mutation:', dataOf(await request(PatchHuman, { id: 'han', patch }, { url })).patchHuman)
console.log('subscription:', (await next(changes)).humanChanged)
console.log('live query:', (await next(live)).characters)

const headers = { 'content-type': 'application/json', accept: 'multipart/mixed' }
const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(paramsOf(Roll, {})) })
for await (const outcome of decodeResults(Roll, await meros(response)))
  console.log('stream:', dataOf(outcome).roll.length)

await socket.dispose()
server.close().closeAllConnections()
