/** The recipes of `docs/frameworks.md`, against the real packages that this folder installs. */
import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { serve } from '@hono/node-server'
import { createTRPCClient, httpLink } from '@trpc/client'
import { createHTTPServer } from '@trpc/server/adapters/standalone'
import { cacheExchange, fetchExchange, Client as UrqlClient } from '@urql/core'
import * as c from 'casewire'
import { operation } from 'casewire/graphql-client'
import { client, endpoint, toOpenApi } from 'casewire/http'
import { toOpenApiSchemas } from 'casewire/json-schema'
import { JSDOM } from 'jsdom'
import openapiTS, { astToString } from 'openapi-typescript'
import { act, createElement } from 'react'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { Characters, SearchInput } from '../../docs/examples/star-wars/operations.js'
import { createStarWarsServer } from '../../docs/examples/star-wars/server.js'
import { Store } from '../../docs/examples/star-wars/store.js'
import { COMPILERS, ROOT, typeErrors } from '../support/child.js'

const folder = `${ROOT}test/frameworks/extracted/`
const recipe = (name) => import(`${folder}${name}.ts`)
const servers = []

function compile(compiler, ...files) {
  const config = { extends: '../../types/tsconfig.json', compilerOptions: { rootDir: '../../..' }, include: files }
  writeFileSync(`${folder}tsconfig.json`, JSON.stringify(config))
  return typeErrors(compiler, ['-p', folder])
}

async function urlOf(server) {
  servers.push(server)
  if (!server.listening) await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

beforeAll(() => {
  mkdirSync(folder, { recursive: true })
  for (const [, name, code] of readFileSync(`${ROOT}docs/frameworks.md`, 'utf8').matchAll(
    /^```[jt]s\n\/\/ (\S+)\n(.*?)^```$/gms,
  )) {
    writeFileSync(folder + name, code)
  }
})
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections()
  rmSync(folder, { recursive: true })
})

test.each(COMPILERS)('the recipes compile under %s', (compiler) => expect(compile(compiler, '*.ts')).toBe(''))

describe.each([
  ['hono', ({ app }) => serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })],
  ['express', ({ app }) => app.listen(0, '127.0.0.1')],
  ['fastify', ({ app }) => app.listen({ host: '127.0.0.1', port: 0 }).then(() => app.server)],
])('%s', (name, listen) => {
  let baseUrl
  beforeAll(async () => {
    baseUrl = await urlOf(await listen(await recipe(name)))
  })

  test('keeps every digit', async () => {
    const api = client({ put: (await recipe('model')).putOrder }, { baseUrl })
    const id = 2n ** 53n + 1n
    expect(await api.put({ params: { id }, body: { id: 2n ** 62n + 1n, total: '4.20' } })).toEqual(
      c.ok({ id, total: '4.20' }),
    )
  })

  test('answers bad input with its reasons', async () => {
    const init = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: '{"id":1,"total":-1}' }
    const response = await fetch(`${baseUrl}/orders/1?active=true`, init)
    expect([response.status, (await response.json()).errors]).toEqual([400, { total: ['expected at least 0'] }])
  })
})

test("Fastify keeps a result that fails its codec from the caller, and other routes' JSON as it was", async () => {
  const { useSerializers } = await import('casewire/fastify')
  const app = (await import('fastify')).default()
  useSerializers(app)
  app.get('/bad', { schema: { response: { 200: c.serializer(c.record('R', { secret: c.int32 })) } } }, async () => ({
    secret: 'x',
  }))
  app.post('/plain', async ({ body }) => body)
  const [bad, plain] = [await app.inject('/bad'), await app.inject({ method: 'POST', url: '/plain', body: { a: 1 } })]
  expect([bad.statusCode, bad.body.includes('secret'), plain.json()]).toEqual([500, false, { a: 1 }])
})

test('tRPC refuses bad input, through a decoder and through a bare serializer', async () => {
  const url = await urlOf(createHTTPServer({ router: (await recipe('trpc')).router }).listen(0, '127.0.0.1'))
  const api = createTRPCClient({ links: [httpLink({ url })] })
  const order = { id: '9007199254740993', total: '4.20' }
  expect([await api.next.mutate(order), await api.total.query(order)]).toEqual([
    { ...order, id: '9007199254740994' },
    '4.20',
  ])
  for (const call of [api.next.mutate, api.total.query]) {
    await expect(call({ ...order, total: '-1' })).rejects.toMatchObject({ data: { code: 'BAD_REQUEST' } })
  }
})

describe('a form shows each reason at its field', () => {
  async function render(Component) {
    const { window } = new JSDOM()
    Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true })
    globalThis.navigator ??= window.navigator
    const { createRoot } = await import('react-dom/client')
    await act(() => createRoot(window.document.createElement('div')).render(createElement(Component)))
  }
  const reasons = ['Give at least two letters', 'expected a length of at least 1']

  test('react-hook-form', async () => {
    const { useSignUp } = await recipe('hook-form')
    let [form, errors] = []
    await render(() => {
      form = useSignUp()
      return null
    })
    await act(() => form.handleSubmit(expect.unreachable, (found) => (errors = found))())
    expect([errors.name.message, errors.tags[0].message]).toEqual(reasons)
  })

  test('TanStack Form', async () => {
    const { useSignUp } = await recipe('tanstack-form')
    let form
    await render(() => {
      form = useSignUp()
      return ['name', 'tags[0]'].map((name) => createElement(form.Field, { name, key: name }, () => null))
    })
    await act(() => form.handleSubmit())
    expect(['name', 'tags[0]'].map((name) => form.getFieldMeta(name).errors[0].message)).toEqual(reasons)
  })
})

test('jest under jsdom runs the built package', () => {
  execFileSync('npm', ['run', 'build'], { cwd: ROOT })
  for (const part of ['dist', 'package.json'])
    cpSync(ROOT + part, `${folder}node_modules/casewire/${part}`, { recursive: true })
  const config = JSON.stringify({ rootDir: folder, testMatch: ['**/*.cjs'], transform: {} })
  const { status, stderr } = spawnSync(
    process.execPath,
    [`${folder}../node_modules/jest/bin/jest.js`, '--config', config],
    { encoding: 'utf8' },
  )
  expect([status, /Tests: +(.*)/.exec(stderr)?.[1]], stderr).toEqual([0, '1 passed, 1 total'])
})

describe('openapi-typescript gives the right types', () => {
  const Pay = c.union('Pay', { Card: c.variant({ at: c.date }, { name: ['card', 'old'] }), Cash: {} })
  const Item = c.record('Item', {
    Sku: c.string,
    Count: c.field(c.int32, { default: 1 }),
    Pay,
    Note: c.option(c.string),
    Pair: c.tuple(c.boolean, c.string),
  })
  const options = { ...c.presets.web, unionEncoding: 'internalTag', namedFields: true }
  const PAY = "{ Case: 'card'; at: string } | { Case: 'Cash' }"
  const item = (count) => `{ sku: string; ${count}: number; pay: ${PAY}; note: string | null; pair: [boolean, string] }`

  async function expectTypes(document, pairs) {
    const checks = pairs.map(([ours, expected]) => `same<${ours}, ${expected}>(true)`)
    const same = 'declare function same<A, B>(holds: [A, B] extends [B, A] ? true : false): void'
    writeFileSync(
      `${folder}types.mts`,
      [astToString(await openapiTS(structuredClone(document))), same, ...checks].join('\n'),
    )
    expect(compile('typescript', 'types.mts')).toBe('')
  }
  const JSON_OF = "['content']['application/json']"

  test('for toOpenApi', () => {
    const query = { tags: c.array(c.string), full: c.field(c.boolean, { default: true }), rate: c.option(c.float64) }
    const add = endpoint({
      method: 'POST',
      path: '/items/{id}',
      params: { id: c.guid },
      query,
      body: Item,
      response: Item,
      options,
    })
    return expectTypes(toOpenApi({ add }, { title: 'T', version: '1' }), [
      [`operations['add']['requestBody']${JSON_OF}`, item('count?')],
      [`operations['add']['responses'][200]${JSON_OF}`, item('count')],
      ["operations['add']['parameters']['path']", '{ id: string }'],
      [
        "Required<NonNullable<operations['add']['parameters']['query']>>",
        '{ tags: string[]; full: boolean; rate: number }',
      ],
    ])
  })

  test('for toOpenApiSchemas', () => {
    const schemas = toOpenApiSchemas({ Item: c.serializer(Item, options) }, { direction: 'write' })
    return expectTypes({ openapi: '3.1.0', info: { title: 'T', version: '1' }, components: { schemas } }, [
      ["components['schemas']['Item']", item('count')],
    ])
  })

  test('through @fastify/swagger', async () => {
    const { app } = await recipe('fastify')
    await app.ready()
    const put = "paths['/orders/{id}']['put']"
    await expectTypes(app.swagger(), [
      [`NonNullable<${put}['requestBody']>${JSON_OF}`, '{ id: number; total: number }'],
      [`${put}['responses'][200]${JSON_OF}`, '{ id: number; total: number }'],
      [`Required<NonNullable<${put}['parameters']['query']>>`, '{ active: boolean }'],
    ])
  })
})

test.each([
  [
    'apollo',
    (uri) =>
      new ApolloClient({
        link: new HttpLink({ uri }),
        cache: new InMemoryCache({ possibleTypes: { Person: ['Human', 'Droid'] } }),
      }),
  ],
  ['urql', (url) => new UrqlClient({ url, exchanges: [cacheExchange, fetchExchange] })],
])('%s carries a generated operation, to the server and from its cache', async (name, clientFor) => {
  const client = clientFor(`${await urlOf(createStarWarsServer(new Store()).listen(0, '127.0.0.1'))}/graphql`)
  const { query } = await recipe(name)
  for (const _ of ['server', 'cache']) {
    const { data, errors } = (await query(client, Characters, { search: SearchInput.of.id('leia') })).right
    expect([data.characters[0], errors]).toEqual([
      { __typename: 'Human', id: 'leia', name: 'Leia Organa', home: { population: 2_000_000_000n } },
      [],
    ])
  }
  const Wrong = operation({
    name: 'Wrong',
    document: 'query Wrong { nope }',
    variables: c.record('v', {}),
    data: c.record('d', {}),
  })
  expect((await query(client, Wrong, {})).right).toMatchObject({
    data: null,
    errors: [{ message: expect.stringContaining('nope') }],
  })
})
