import * as c from 'casewire'
import { toOpenApiSchemas } from 'casewire/json-schema'
import { type Context, Hono } from 'hono'

const Name = c.refine(c.string, c.minLength(1), c.maxLength(40))
const Email = c.refine(c.string, c.email)
const Plan = c.union('Plan', { Free: {}, Team: { seats: c.refine(c.int32, c.min(2)) } })

const Account = c.record('Account', { id: c.int64, name: Name, email: c.nullable(Email), quota: c.int64, plan: Plan })

/** A member that is left out stays as it is; `email: null` clears it. */
const AccountPatch = c.record('AccountPatch', {
  name: c.skippable(Name),
  email: c.skippable(c.nullable(Email)),
  quota: c.skippable(c.refine(c.int64, c.min(0n))),
  plan: c.skippable(Plan),
})

const Problem = c.record('Problem', {
  issues: c.array(c.record('Issue', { code: c.string, path: c.array(c.json), message: c.string })),
})

const options: c.Options = {
  unionEncoding: 'internalTag',
  namedFields: true,
  tagName: 'kind',
  unknownMembers: 'reject',
  maxBytes: 10_000,
}
const json = {
  Account: c.serializer(Account, options),
  AccountPatch: c.serializer(AccountPatch, options),
  Problem: c.serializer(Problem),
}

const content = (name: keyof typeof json) => ({
  'application/json': { schema: { $ref: `#/components/schemas/${name}` } },
})
const found = { description: 'The account', content: content('Account') }

const openApi = {
  openapi: '3.1.0',
  info: { title: 'Accounts', version: '1' },
  paths: {
    '/accounts/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer', format: 'int64' } }],
      get: { responses: { 200: found } },
      patch: {
        requestBody: { required: true, content: content('AccountPatch') },
        responses: { 200: found, 400: { description: 'Every issue of the body', content: content('Problem') } },
      },
    },
  },
  components: { schemas: toOpenApiSchemas(json) },
}

// Bodies go as text, past the framework's own JSON.parse and JSON.stringify, which would round an int64.
const send = (context: Context, text: string, status: 200 | 400 = 200) =>
  context.body(text, status, { 'content-type': 'application/json' })

export function createApp(): Hono {
  const ada: c.Infer<typeof Account> = {
    id: 9007199254740993n,
    name: 'Ada',
    email: 'ada@example.com',
    quota: 0n,
    plan: Plan.of.Free(),
  }
  const accounts = new Map([[String(ada.id), ada]])

  return new Hono()
    .get('/openapi.json', (context) => context.json(openApi))
    .get('/accounts/:id', (context) => {
      const account = accounts.get(context.req.param('id'))
      return account ? send(context, json.Account.stringify(account)) : context.notFound()
    })
    .patch('/accounts/:id', async (context) => {
      const patch = json.AccountPatch.parse(await context.req.arrayBuffer())
      const account = accounts.get(context.req.param('id'))
      if (!account) return context.notFound()
      if (patch._tag === 'Left') return send(context, json.Problem.stringify(patch.left), 400)
      const changed = { ...account, ...patch.right }
      accounts.set(String(changed.id), changed)
      return send(context, json.Account.stringify(changed))
    })
}
