import type { StandardSchemaV1 } from '@standard-schema/spec'
import * as c from 'casewire'
import { client, endpoint, HttpError, handler } from 'casewire/http'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
const expectSame = <A, B>(..._: Same<A, B> extends true ? [] : [never]): void => {}

const User = c.record('User', { id: c.int64, name: c.field(c.string, { default: '' }), nick: c.skippable(c.string) })
const NewUser = c.record('NewUser', { ...c.omit(User.fields, 'id'), password: c.string })
const Patch = c.record('Patch', c.partial(c.pick(c.refine(User).fields, 'name', 'nick')))
expectSame<c.Infer<typeof NewUser>, { readonly name: string; readonly password: string; readonly nick?: string }>()
expectSame<c.Infer<typeof Patch>, { readonly name?: string; readonly nick?: string }>()
// @ts-expect-error: no such field
c.pick(User.fields, 'nmae')
// @ts-expect-error: a codec, not its fields
c.partial(User)

const Category = c.record('Category', {
  name: c.string,
  get children() {
    return c.array(Category)
  },
  get parent() {
    return c.skippable(Category)
  },
  get owner() {
    return c.option(Owner)
  },
})
const Owner = c.record('Owner', {
  get favourite() {
    return c.nullable(Category)
  },
})
declare const category: c.Infer<typeof Category>
expectSame<typeof category.name, string>()
expectSame<(typeof category.children)[0]['children'][0]['name'], string>()
expectSame<NonNullable<typeof category.parent>['name'], string>()
expectSame<NonNullable<c.Infer<typeof Owner>['favourite']>['name'], string>()

const Tree = c.union('Tree', {
  Leaf: {},
  Pair: [c.int32, c.string],
  Branch: {
    size: c.int32,
    get trees() {
      return c.array(Tree)
    },
  },
})
const branch = Tree.of.Branch({ size: 1, trees: [Tree.of.Leaf(), Tree.of.Pair([1, 'a'])] })
expectSame<(typeof branch.trees)[0]['_tag'], 'Leaf' | 'Pair' | 'Branch'>()
// @ts-expect-error: not a codec
c.union('U', { A: { a: 'string' } })
// @ts-expect-error: not a codec
c.union('U', { A: [c.int32, 5] })

const size = Tree.match(branch, { Branch: (each) => each.size, _: () => null })
expectSame<typeof size, number | null>()
// @ts-expect-error: no such case
Tree.match(branch, { Brunch: () => 1, _: () => 0 })

const Id = c.anyOf(c.string, c.int32)
expectSame<c.Infer<typeof Id>, string | number>()
expectSame<StandardSchemaV1.InferInput<ReturnType<typeof c.validator<1>>>, 1>()
expectSame<StandardSchemaV1.InferOutput<ReturnType<typeof c.decoder<1>>>, 1>()
expectSame<StandardSchemaV1.InferInput<ReturnType<typeof c.encoder<1>>>, 1>()
c.refine(
  c.string,
  c.email,
  c.email({ message: 'no' }),
  c.check((text) => text.length > 1, { message: 'no' }),
)

const getUser = endpoint({
  method: 'GET',
  path: '/users/{id}',
  params: { id: c.int64 },
  query: { full: c.skippable(c.boolean) },
  response: User,
  errors: { 404: c.string, 409: c.int32 },
})
const ping = endpoint({ method: 'POST', path: '/ping' })
handler(getUser, ({ params }) => (params.id > 0n ? { id: params.id, name: '' } : getUser.error(404, 'no')))
handler(ping, () => {})
// @ts-expect-error: not a User
handler(getUser, () => ({ id: 1 }))
// @ts-expect-error: not the body of a 404
getUser.error(404, 1)

const api = client({ getUser, ping })
await api.ping()
// @ts-expect-error: it needs params
await api.getUser({})
const result = await api.getUser({ params: { id: 1n } })
if (result._tag === 'Right') expectSame<typeof result.right.id, bigint>()
else if (!(result.left instanceof HttpError)) result.left satisfies c.CodecError
else if (result.left.kind === 'declared' && result.left.status === 404) expectSame<typeof result.left.body, string>()
