import * as c from 'casewire'
import { endpoint, handler, toOpenApi } from 'casewire/http'
import { Hono } from 'hono'

const Plan = c.union('Plan', { Free: {}, Team: { seats: c.refine(c.int32, c.min(2)) } })

const Account = c.record('Account', {
  id: c.int64,
  name: c.refine(c.string, c.minLength(1), c.maxLength(40)),
  email: c.nullable(c.refine(c.string, c.email)),
  quota: c.refine(c.int64, c.min(0n)),
  plan: Plan,
})

/** A member that is left out stays as it is; `email: null` clears it. */
const AccountPatch = c.record('AccountPatch', c.partial(c.omit(Account.fields, 'id')))

const account = {
  path: '/accounts/{id}',
  params: { id: c.int64 },
  response: Account,
  errors: { 404: c.record('NotFound', { id: c.int64 }) },
  options: {
    unionEncoding: 'internalTag',
    namedFields: true,
    tagName: 'kind',
    unknownMembers: 'reject',
    maxBytes: 10_000,
  },
} as const

export const getAccount = endpoint({ ...account, method: 'GET' })
export const patchAccount = endpoint({ ...account, method: 'PATCH', body: AccountPatch })

export function createApp(): Hono {
  const ada = { id: 9007199254740993n, name: 'Ada', email: 'ada@example.com', quota: 0n, plan: Plan.of.Free() }
  const accounts = new Map<bigint, c.Infer<typeof Account>>([[ada.id, ada]])

  const get = handler(getAccount, ({ params }) => accounts.get(params.id) ?? getAccount.error(404, params))
  const patch = handler(patchAccount, ({ params, body }) => {
    const found = accounts.get(params.id)
    if (!found) return patchAccount.error(404, params)
    const changed = { ...found, ...body }
    accounts.set(params.id, changed)
    return changed
  })

  return new Hono()
    .get('/openapi.json', (context) =>
      context.json(toOpenApi({ getAccount, patchAccount }, { title: 'Accounts', version: '1' })),
    )
    .get('/accounts/:id', (context) => get(context.req.raw))
    .patch('/accounts/:id', (context) => patch(context.req.raw))
}
