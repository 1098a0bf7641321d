// npm run example:graphql
import type { AddressInfo } from 'node:net'
import { createStarWarsServer } from './server.js'
import { Store } from './store.js'

const server = createStarWarsServer(new Store()).listen(Number(process.env.PORT ?? 4000), '127.0.0.1', () =>
  console.log(`Star Wars API at http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`),
)
