/** Exports what each public function returns, and the parts of it. With `declaration`, each type must have a name. */
import * as c from 'casewire'
import { schemaRule, toAjv } from 'casewire/ajv'
import { connection, graphqlTypes, listFilter, queryWeightRule } from 'casewire/graphql'
import { client, endpoint, handler, problemDetails, toOpenApi } from 'casewire/http'
import { toIoTs } from 'casewire/io-ts'
import { toJsonSchema, toOpenApiSchemas, withJsonSchema } from 'casewire/json-schema'
import { parseArray, stringifyLines } from 'casewire/stream'
import { arbitrary, checkRoundTrip } from 'casewire/testing'

export const presets = { ...c.presets }
export const web = { ...c.presets.web }
export const Id = c.wrapper('Id', c.int64)
export const Suit = c.enumeration('Suit', ['Heart', c.unknownCase])
export const Level = c.intEnum('Level', { Low: 0 }, { flags: true })
export const field = c.field(c.skippable(c.json), { name: 'a' })
export const variant = c.variant({ a: c.option(c.date) }, { name: 1 })
export const Shape = c.union('Shape', { variant, B: c.result(Id, Suit), C: [c.bytes, Level], D: c.unknownCase })
export const User = c.record(
  'User',
  { field, id: c.option(Id), all: c.tuple(c.set(Shape), c.map(Id, Id)) },
  { rest: 'more' },
)
export const parts = [{ ...Shape }, { ...Suit }, { ...Id }, { ...User }, { ...field }, { ...Shape.of }] as const
export const rules = [c.min(1), c.minLength(1), c.email, c.check(() => 'no'), schemaRule(true)] as const
export const ruleParts = [{ ...c.min(1) }, { ...c.minLength(1) }, { ...c.email['~constraint'] }] as const
export const generic = <A extends object>(item: c.Codec<A>) =>
  c.record('Page', { items: c.array(item), first: c.option(item) })
export const derived = <C extends c.Codec<unknown>>(item: C) => c.union('Maybe', { Just: { item }, Pair: [item, item] })

export const json = c.serializer(User)
export const members = { ...json, ...json['~standard'] }
export const result = json.parse('')
export const issue = result._tag === 'Left' ? { ...result.left.issues[0] } : { ...result.right }
export const events = { ...c.eventSerializer(Shape) }
export const streams = [parseArray(json, ''), stringifyLines(json, [])] as const
export const schemas = [toJsonSchema(json), toOpenApiSchemas({ json }), { ...withJsonSchema(json) }] as const
export const validate = toAjv(json)
export const type = toIoTs(json)
export const values = arbitrary(User)
export const gql = graphqlTypes()
export const gqlParts = { ...gql }
export const paging = [
  connection(User),
  { ...connection(User).args },
  { ...listFilter(User) },
  queryWeightRule(1),
] as const
export const filter = c.serializer(listFilter(User)).parseOrThrow('')
export const patch = c.record('Patch', { ...c.partial(c.omit(User.fields, 'id')), any: c.anyOf(c.string, Id) })
export const standards = [
  c.decoder(json),
  c.encoder(json),
  c.validator(User),
  c.equals(User),
  c.some(1),
  c.fail(1),
] as const
export const getUser = endpoint({
  method: 'PUT',
  path: '/{id}',
  params: { id: Id },
  body: patch,
  response: User,
  errors: { 404: Shape },
})
export const api = { ...client({ getUser }) }
export const answer = await api.getUser({ params: { id: Id.of(1n) }, body: { any: '' } })
export const http = [
  handler(getUser, () => new Response()),
  toOpenApi({ getUser }, { title: '', version: '' }),
  problemDetails({ issues: [] }),
] as const
export const functions = { ...c, parseArray, toJsonSchema, toAjv, checkRoundTrip, arbitrary, graphqlTypes }
