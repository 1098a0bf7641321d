/** Uses each entry as 0.1.0 offered it. It must compile and pass as it stands, so nothing here may change. */
import assert from 'node:assert/strict'
import * as c from 'casewire'
import { schemaRule, toAjv } from 'casewire/ajv'
import { type Connection, connection, type Filter, graphqlTypes, listFilter, queryWeightRule } from 'casewire/graphql'
import { fromIoTs, toIoTs } from 'casewire/io-ts'
import { type JsonSchema, toJsonSchema, toOpenApiSchemas, withJsonSchema } from 'casewire/json-schema'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import { arbitrary, checkCompatible, checkRoundTrip } from 'casewire/testing'
import * as fc from 'fast-check'
import { either, option } from 'fp-ts'
import { GraphQLID, graphqlSync, parse, validate } from 'graphql'
import * as t from 'io-ts'

const Id = c.wrapper('Id', c.int64)
const Shape = c.union('Shape', {
  Point: {},
  Circle: c.variant({ radius: c.refine(c.float64, c.min(0)) }, { name: 'o' }),
})
const User = c.record(
  'User',
  {
    id: Id,
    name: c.field(c.refine(c.string, c.minLength(1), c.maxLength(9), c.pattern(/^\w/)), { name: ['name', 'n'] }),
    age: c.option(c.int32),
    suit: c.field(c.enumeration('Suit', ['Heart', 'Spade']), { default: 'Heart' }),
    shape: c.withOptions(Shape, { unionEncoding: 'externalTag' }),
  },
  { description: 'A user' },
)
type User = c.Infer<typeof User>
const options: c.Options = { ...c.presets.web, overrides: [[c.result, { tagName: 'is' }]], maxIssues: 5 }
const users: c.Serializer<User> = c.serializer(User, options)
const ada: User = {
  id: Id.of(2n ** 53n + 1n),
  name: 'Ada',
  age: option.some(36),
  suit: 'Heart',
  shape: Shape.of.Point(),
}
const text = '{"id":9007199254740993,"name":"Ada","age":36,"suit":"Heart","shape":{"Point":[]}}'

assert.equal(users.stringify(ada), text)
assert.deepEqual(users.parse(users.toBytes(ada)), either.right(ada))
assert.deepEqual(either.map((user: User) => user.name)(users.parse(text)), either.right('Ada'))
assert.ok(users.is(ada) && 'issues' in users['~standard'].validate({}))
assert.throws(
  () => users.decodeOrThrow({}),
  (error) => error instanceof c.CodecError && error.issues[0].code === 'missing',
)
const issue: c.Issue = { code: 'rule', path: ['a'], message: '$.a: no' }
assert.equal(new c.CodecError([issue]).message, '$.a: no')
assert.equal(Shape.match(ada.shape, { Point: () => 0, Circle: ({ radius }) => radius }), 0)
assert.deepEqual(c.eventSerializer(Shape).split(Shape.of.Circle({ radius: 1 })), { type: 'o', data: '{"radius":1}' })
assert.equal(c.serializer(c.json).stringify([new c.RawNumber('4.20')]), '[4.20]')

const tagFirst: c.UnionEncoding = ({ tag, fields }): c.Layout => ({ array: [tag, ...fields] })
const even: c.Rule<number> = c.check((n) => (n % 2 === 0 ? undefined : 'odd'))
const Seconds = c.convert(c.refine(c.int32, even), {
  decode: (n) => either.right(new Date(n * 1000)),
  encode: (date: Date) => date.getTime() / 1000,
})
const Old = c.upgrade(c.result(c.date, c.string), c.string, (reason) => either.left(reason))
const old = c.serializer(Old, { unionEncoding: tagFirst, converters: [[c.date, Seconds]] })
assert.equal(
  old.stringify(old.parseOrThrow('"no"')) + old.stringify(either.right(new Date(2000))),
  '["Error","no"]["Ok",2]',
)

const read: User[] = []
for await (const each of parseArray(users, stringifyArray(users, [ada])))
  if (either.isRight(each)) read.push(each.right)
for await (const each of parseLines(users, stringifyLines(users, read))) assert.deepEqual(each, either.right(ada))
assert.equal(read.length, 1)

const schema: JsonSchema = toJsonSchema(users, { target: 'draft-07', direction: 'write' })
assert.deepEqual(schema.required, ['id', 'name', 'age', 'suit', 'shape'])
assert.ok('Shape' in toOpenApiSchemas({ User: users }, { direction: 'read' }))
assert.equal(withJsonSchema(users)['~standard'].jsonSchema.input({ target: 'draft-2020-12' }).type, 'object')
assert.deepEqual(
  [JSON.parse(text), { id: true }].map((each) => toAjv(users)(each)),
  [true, false],
)
assert.equal(c.serializer(c.refine(c.json, schemaRule({ type: 'array' }))).is({}), false)

assert.ok(either.isLeft(t.array(toIoTs(users)).decode([{}])))
assert.deepEqual(c.serializer(fromIoTs(t.array(t.number))).parseOrThrow('[1]'), [1])

checkRoundTrip(users, { seed: 1, numRuns: 20, maxDepth: 2 })
checkCompatible(users, users, { numRuns: 5 })
assert.deepEqual(fc.sample(arbitrary(Id, { generators: [[c.int64, fc.constant(7n)]] }), 1), [7n])

const gql = graphqlTypes<null>({ scalarOptions: { writeNumbersAsStrings: true } })
gql.id(Id)
const [Users, UserFilter] = [connection(User), listFilter(User)]
const find = gql.field({
  args: { ...Users.args, filter: c.skippable(UserFilter) },
  returns: Users,
  weight: 2,
  resolve(_source, args): Connection<User> {
    const filter: Filter<User> | undefined = args.filter
    const edges = [ada].filter(UserFilter.predicate(filter)).map((node) => ({ node, cursor: '0' }))
    return { edges, pageInfo: { hasNextPage: false, hasPreviousPage: false, startCursor: null, endCursor: null } }
  },
})
const served = gql.schema({ query: { find, byHand: { type: GraphQLID, resolve: () => 1 } } })
const source = 'query ($id: ID) { byHand find(filter: { id: { equals: $id } }) { edges { node { id age } } } }'
const request = { schema: served, document: parse(source), variableValues: { id: '9007199254740993' } }
assert.deepEqual(gql.checkInputs(request), [])
assert.equal(
  JSON.stringify(graphqlSync({ schema: served, source, variableValues: gql.fitVariables(request) })),
  '{"data":{"byHand":"1","find":{"edges":[{"node":{"id":"9007199254740993","age":36}}]}}}',
)
assert.equal(validate(served, request.document, [queryWeightRule(1, { defaultWeight: 0 })]).length, 1)

console.log('kept')
