/**
 * Gives each public function that takes outside input 1 MB of nothing but faults, and prints how many issues came back.
 * `limits.process.test.js` caps its heap; work that is not linear would outlast that test's patience many times over.
 */
import * as c from 'casewire'
import { schemaRule, toAjv } from 'casewire/ajv'
import { graphqlTypes } from 'casewire/graphql'
import { fromIoTs, toIoTs } from 'casewire/io-ts'
import { parseArray, parseLines } from 'casewire/stream'
import { graphqlSync, parse } from 'graphql'
import * as t from 'io-ts'

const list = (item) => `[${Array(Math.floor(1e6 / (item.length + 1))).fill(item)}]`
const [zeros, empties] = [list('0'), list('{}')]
const keys = [...'abcdefghij']
const ten = (value) => Object.fromEntries(keys.map((key) => [key, value]))
const Positives = c.array(c.refine(c.int32, c.min(1)))
const Rows = c.array(c.record('Row', ten(c.int32)))
const everyItem = c.check((items) => items.map((_, index) => ({ path: [index], message: 'no' })))

const issues = (codec, text, options) => c.serializer(codec, options).parse(text).left.issues.length

const gql = graphqlTypes()
const field = (arg) => gql.field({ args: { arg }, returns: c.boolean, resolve: () => true })
const schema = gql.schema({
  query: {
    each: field(Positives),
    whole: field(c.refine(c.array(c.int32), everyItem)),
    scalar: field(c.wrapper('Positives', Positives)),
    out: gql.field({ returns: c.refine(c.array(c.int32), everyItem), resolve: () => JSON.parse(zeros) }),
  },
})
const execute = (name, type) =>
  graphqlSync({ schema, source: `query ($v: ${type}) { ${name}(arg: $v) }`, variableValues: { v: JSON.parse(zeros) } })
const check = (source, variableValues) => gql.checkInputs({ schema, document: parse(source), variableValues }).length

async function lefts(items) {
  let count = 0
  for await (const { left } of items) if (left) count++
  return count
}

const cases = {
  parse: () => issues(Rows, empties),
  decode: () => c.serializer(Rows).decode(JSON.parse(empties)).left.issues.length,
  'a check': () => issues(c.refine(c.array(c.int32), everyItem), zeros),
  repeats: () => issues(c.set(c.record('Empty', {})), empties, { duplicateKeys: 'reject' }),
  join: () =>
    c.eventSerializer(c.union('E', { A: { rows: Rows } })).join({ type: 'A', data: `{"rows":${empties}}` }).left.issues
      .length,
  parseArray: () => lefts(parseArray(c.serializer(Rows), `[${empties}]`)),
  parseLines: () => lefts(parseLines(c.serializer(c.int32), 'not JSON at all, only words\n'.repeat(36_000))),
  schemaRule: () => issues(c.refine(c.json, schemaRule({ items: { required: keys } })), empties),
  toAjv() {
    const validate = toAjv(c.serializer(Rows))
    return validate(JSON.parse(empties)) || validate.errors.length
  },
  fromIoTs: () =>
    issues(fromIoTs(t.type({ rows: t.union([t.null, t.array(t.type(ten(t.number)))]) })), `{"rows":${empties}}`),
  toIoTs: () => toIoTs(c.serializer(Rows)).decode(JSON.parse(empties)).left.length,
  "a field's rules": () => execute('each', '[Int!]!').errors[0].extensions.issues.length,
  "a field's check": () => execute('whole', '[Int!]!').errors[0].extensions.issues.length,
  'a scalar': () => execute('scalar', 'Positives!').errors[0].extensions.issues.length,
  'a result': () => graphqlSync({ schema, source: '{ out }' }).errors[0].message.split(';').length,
  'checkInputs of literals': () => check(`{ each(arg: [${Array(200_000).fill('-123')}]) }`),
  'checkInputs of variables': () => check('query ($v: [Int!]!) { each(arg: $v) }', { v: JSON.parse(list('""')) }),
}

const report = {}
for (const [name, run] of Object.entries(cases)) {
  const start = performance.now()
  report[name] = await run()
  if (process.env.TIMES) console.error(name, Math.round(performance.now() - start))
}
console.log(JSON.stringify(report))
