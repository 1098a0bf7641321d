import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { createApp } from '../../docs/examples/api/app.js'

let server
beforeAll(async () => {
  server = serve({ fetch: createApp().fetch, hostname: '127.0.0.1', port: 0 })
  await once(server, 'listening')
})
afterAll(() => server.close().closeAllConnections())

const call = (path, init) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init)
const patch = (body) =>
  call('/accounts/9007199254740993', { method: 'PATCH', headers: { 'content-type': 'application/json' }, body })

test('a PATCH sets, leaves and clears, and an int64 survives both ways', async () => {
  expect(await (await patch('{"quota":9223372036854775805,"email":null}')).text()).toBe(
    '{"id":9007199254740993,"name":"Ada","email":null,"quota":9223372036854775805,"plan":{"kind":"Free"}}',
  )
})

test('a 400 lists every issue', async () => {
  const response = await patch('{"name":"","email":"x","plan":{"kind":"Team","seats":1},"qouta":1}')
  expect(response.status).toBe(400)
  expect(Object.keys((await response.json()).errors)).toEqual(['name', 'email', 'plan.seats', 'qouta'])
})

test('the OpenAPI document describes the responses', async () => {
  const document = await (await call('/openapi.json')).json()
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, 'api')
  const { schema } = document.paths['/accounts/{id}'].get.responses[200].content['application/json']
  const account = await (await call('/accounts/9007199254740993')).json()
  expect(
    [account, { ...account, plan: { kind: 'Team' } }].map((each) => ajv.validate(`api${schema.$ref}`, each)),
  ).toEqual([true, false])
  expect(document.components.schemas.Plan.discriminator.propertyName).toBe('kind')
})
