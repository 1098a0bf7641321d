import { once } from 'node:events'
import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import * as c from 'casewire'
import { client, decodeParams, endpoint, HttpError, handler, jsonResponse, readJson, toOpenApi } from 'casewire/http'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { runs } from '../support/engines.js'
import { sampleOf } from '../support/random-codecs.js'
import { Suit, UserId } from '../support/shapes.js'

const Order = c.record('Order', { id: c.int64, total: c.refine(c.decimal, c.min(0)) })
const Level = c.intEnum('Level', { Low: 0, High: 3 })
const Access = c.intEnum('Access', { Read: 1, Write: 2 }, { flags: true })
const query = {
  text: c.skippable(c.string),
  full: c.field(c.boolean, { default: true }),
  tags: c.array(c.string),
  n: c.option(c.int64),
}
const Seen = c.record('Seen', { name: c.string, ...query })
const endpoints = {
  put: endpoint({
    method: 'PUT',
    path: '/orders/{id}',
    params: { id: c.int64 },
    body: Order,
    response: Order,
    errors: { 404: UserId },
    options: { maxBytes: 1000 },
  }),
  echo: endpoint({ method: 'GET', path: '/echo/{name}', params: { name: c.string }, query, response: Seen }),
  ping: endpoint({ method: 'POST', path: '/ping' }),
}

const logged = []
const put = handler(
  endpoints.put,
  ({ params, body }) => {
    if (params.id === 1n) throw new Error('the password is hunter2')
    return params.id === 2n
      ? { id: 'hunter2' }
      : params.id === 3n
        ? endpoints.put.error(404, 'gone')
        : { ...body, id: params.id }
  },
  { onError: (error) => logged.push(error.name) },
)
const handlers = {
  orders: put,
  echo: handler(endpoints.echo, ({ params, query }) => ({ ...params, ...query })),
  ping: handler(endpoints.ping, () => {}),
}

const json = { 'content-type': 'application/json' }
const ODD = {
  html: (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<html>Sign in</html>'),
  gateway: (response) => response.writeHead(502, { 'content-type': 'text/html' }).end('<html>Bad gateway</html>'),
  other404: (response) => response.writeHead(404).end(),
  empty: (response) => response.writeHead(204).end(),
  dropped: (response) =>
    response.writeHead(200, { ...json, 'content-length': 99 }).write('{"id":', () => response.destroy()),
  short: (response) => response.writeHead(200, json).end('{"id":1,'),
  large: (response) => response.writeHead(200, json).end(' '.repeat(5000)),
  wrong: (response) => response.writeHead(200, json).end('{"id":true}'),
  reset: (response) => response.destroy(),
  silent() {},
}

let server
let base
beforeAll(async () => {
  const serve = getRequestListener((request) => handlers[request.url.split('/')[4]](request), {
    overrideGlobalObjects: false,
  })
  server = createServer((request, response) =>
    (ODD[request.url.split('/')[1]] ?? (() => serve(request, response)))(response),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  base = `http://127.0.0.1:${server.address().port}`
})
afterAll(() => server.close().closeAllConnections())

const api = (prefix = 'api') => client(endpoints, { baseUrl: `${base}/${prefix}/` })
const order = { id: 2n ** 63n - 1n, total: '12345678901234567.80' }
const send = (id, prefix, more) => api(prefix).put({ params: { id }, body: order, ...more })

describe('from client to handler and back', () => {
  test('no digit is lost', async () => {
    expect([await send(order.id), await api().ping()]).toEqual([c.ok(order), c.ok(undefined)])
  })

  test('text stays one value, whatever it holds', async () => {
    const text = fc.string({
      unit: fc.constantFrom('/', '..', '&', '%', '%2F', '?', '#', '+', ' ', '=', '\\', 'é', '😀', '\n', ',', '{name}'),
      minLength: 1,
    })
    const property = fc.asyncProperty(text, fc.oneof(text, fc.constant('')), async (name, other) => {
      fc.pre(name !== '..')
      const sent = { text: other, tags: [other, name], n: c.some(-(2n ** 63n)) }
      expect(await api().echo({ params: { name }, query: sent })).toEqual(c.ok({ name, full: true, ...sent }))
    })
    await fc.assert(property, runs(100))
  })

  test.each(['..', '.', '', '\ud800'])('%j cannot be in a path, and is not sent', async (name) => {
    const { left } = await client(endpoints, { fetch: () => expect.unreachable() }).echo({
      params: { name },
      query: { tags: [], n: c.none },
    })
    expect(left.issues).toMatchObject([{ code: 'lossy', path: ['name'] }])
  })

  test('every scalar survives a query, and what a query cannot tell apart is not sent', async () => {
    const names = 'boolean char int64 uint128 float32 float64 decimal guid dateTimeOffset timeSpan date bytes'.split(
      ' ',
    )
    const fields = {
      ...Object.fromEntries(names.map((name) => [name, c[name]])),
      Suit,
      Level,
      Access,
      UserId,
      few: c.skippable(c.array(Level)),
    }
    const all = endpoint({ method: 'GET', path: '/', query: fields })
    const seen = []
    const { call } = client(
      { call: all },
      {
        baseUrl: 'http://localhost',
        fetch: (url, init) => handler(all, ({ query }) => void seen.push(query))(new Request(url, init)),
      },
    )
    const values = sampleOf(c.record('All', fields), 1, 100)
    for (const value of values)
      expect((await call({ query: value })).left?.issues[0].code).toBe(value.few?.length === 0 ? 'lossy' : undefined)
    expect(seen).toEqual(values.filter(({ few }) => few?.length !== 0))
  })
})

describe('a failed call says which failure it was', () => {
  test.each([
    ['gateway', { kind: 'status', status: 502, text: '<html>Bad gateway</html>' }],
    ['other404', { kind: 'status', status: 404 }],
    ['html', { kind: 'notJson', status: 200 }],
    ['empty', { kind: 'empty', status: 204 }],
    ['dropped', { kind: 'cutOff' }],
    ['short', { kind: 'cutOff' }],
    ['large', { kind: 'tooLarge' }],
    ['reset', { kind: 'network' }],
    ['wrong', { name: 'CodecError' }],
  ])('%s', async (prefix, expected) => expect((await send(5n, prefix)).left).toMatchObject(expected))

  test('an abort, and a declared error', async () => {
    expect((await send(5n, 'silent', { signal: AbortSignal.timeout(20) })).left.kind).toBe('aborted')
    const { left } = await send(3n)
    expect([left instanceof HttpError, left.kind, left.status, left.body]).toEqual([true, 'declared', 404, 'gone'])
  })
})

describe('a handler', () => {
  const request = (path, init) =>
    put(new Request(`http://localhost${path}`, { method: 'PUT', headers: json, duplex: 'half', ...init }))

  test('answers bad input with every reason by its path', async () => {
    const response = await request('/orders/x', { body: '{"id":"1","total":-1}' })
    expect([response.status, response.headers.get('content-type'), (await response.json()).errors]).toEqual([
      400,
      'application/problem+json',
      {
        id: ['expected a number (int64), found a string', 'expected a number (int64), found a string'],
        total: ['expected at least 0'],
      },
    ])
  })

  test.each([
    ['/orders/5', { headers: { 'content-type': 'text/plain' }, body: '{}' }, 415],
    ['/orders/5', { method: 'POST' }, 405],
    ['/users/5', {}, 404],
    ['/orders/%E9', { body: '{"id":1,"total":1}' }, 400],
  ])('answers %s with %j by %d', async (path, init, status) => expect((await request(path, init)).status).toBe(status))

  test('answers 413 without reading the body whole', async () => {
    let pulls = 0
    const body = new ReadableStream({
      pull: (controller) => (++pulls > 1000 ? controller.close() : controller.enqueue(new Uint8Array(400))),
    })
    expect([(await request('/orders/5', { body })).status, pulls < 10]).toEqual([413, true])
  })

  test('keeps its own exception, and a result that fails its codec, from the caller', async () => {
    const failures = [(await send(1n)).left, (await send(2n)).left]
    expect(failures.map(({ status, text }) => [status, text])).toEqual(
      Array(2).fill([500, '{"title":"Internal Server Error","status":500}']),
    )
    expect(logged).toEqual(['Error', 'CodecError'])
  })
})

test('readJson and jsonResponse keep every digit, and readJson stops at maxBytes', async () => {
  const response = () => jsonResponse(c.serializer(Order), order, { status: 201 })
  expect([response().status, await readJson(c.serializer(Order), response())]).toEqual([201, c.ok(order)])
  expect((await readJson(c.serializer(Order, { maxBytes: 9 }), response())).left.issues[0].code).toBe('limit')
})

describe('decodeParams', () => {
  const Search = c.record('Search', {
    active: c.boolean,
    id: c.int64,
    level: Level,
    zip: c.string,
    ids: c.array(c.int32),
    age: c.skippable(c.int32),
    note: c.nullable(c.date),
  })
  const search = c.serializer(Search)
  const value = { active: true, id: 2n ** 53n + 1n, level: 'High', zip: '007', ids: [1], note: null }
  const entries = { active: 'true', id: '9007199254740993', level: 'High', zip: '007', ids: '1' }

  test('reads a query, a form and a plain object', () => {
    const form = new FormData()
    for (const [key, text] of Object.entries({ ...entries, active: 'on', level: '3', age: '', note: '' }))
      form.set(key, text)
    for (const params of [new URLSearchParams(entries), form, entries])
      expect(decodeParams(search, params)).toEqual(c.ok(value))
    expect(decodeParams(search, { ...entries, ids: ['1', '2'] }).right.ids).toEqual([1, 2])
  })

  test('refuses a repeated scalar, and gives every issue', () => {
    const { issues } = decodeParams(search, {
      ...entries,
      active: ['true', 'false'],
      id: '1.5',
      ids: ['1', 'x'],
      level: 'Hot',
    }).left
    expect(issues.map(({ code, path }) => `${code} ${path}`)).toEqual([
      'duplicate active',
      'type id',
      'type level',
      'type ids,1',
    ])
  })
})

test.each([
  [{ method: 'GET', path: '/a/{id}' }, /has the parameters \[id\]/],
  [{ method: 'GET', path: '/a', body: Order }, /cannot have a body/],
  [{ method: 'GET', path: '/a/{id}', params: { id: Order } }, /cannot be text/],
  [{ method: 'GET', path: 'a' }, /starts with/],
])('an endpoint that cannot work is refused (%#)', (config, message) => expect(() => endpoint(config)).toThrow(message))

test('toOpenApi describes what must be sent, apart from what is answered', () => {
  const Item = c.record('Item', { n: c.field(c.int32, { default: 1 }) })
  const { paths, components } = toOpenApi(
    {
      ...endpoints,
      add: endpoint({
        method: 'POST',
        path: '/items',
        body: Item,
        response: Item,
        status: 201,
        options: c.presets.web,
      }),
    },
    { title: 'T', version: '1' },
  )
  expect(paths['/echo/{name}'].get.parameters.map(({ name, required }) => `${name} ${required}`)).toEqual([
    'name true',
    'text false',
    'full false',
    'tags false',
    'n false',
  ])
  expect([Object.keys(paths['/orders/{id}'].put.responses), Object.keys(paths['/items'].post.responses)]).toEqual([
    ['200', '400', '404'],
    ['201', '400'],
  ])
  expect([components.schemas.Item.required, components.schemas.ItemInput.required]).toEqual([['n'], undefined])
})
