/** A query with 2,000 order lines as a variable, against a hand-written schema of the same shape. */
import assert from 'node:assert'
import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { buildSchema, executeSync, parse } from 'graphql'
import { randomFrom } from '../random.js'
import { bestRates, timerOf } from '../time.js'

const Discount = c.union('Discount', { None: {}, Percent: { rate: c.float64 }, Coupon: { code: c.string } })
const Line = c.record('Line', {
  sku: c.refine(c.string, c.minLength(1)),
  quantity: c.refine(c.int32, c.min(1)),
  price: c.float64,
  note: c.option(c.string),
  discount: Discount,
})

const gql = graphqlTypes()
const count = gql.field({ args: { lines: c.array(Line) }, returns: c.int32, resolve: (_, { lines }) => lines.length })
const ours = gql.schema({ query: { count } })

const handWritten = buildSchema(`
  input DiscountPercentInput { rate: Float! }
  input DiscountCouponInput { code: String! }
  input DiscountInput @oneOf { none: Boolean, percent: DiscountPercentInput, coupon: DiscountCouponInput }
  input LineInput { sku: String!, quantity: Int!, price: Float!, note: String, discount: DiscountInput! }
  type Query { count(lines: [LineInput!]!): Int! }`)

const { list, int, hex, pick } = randomFrom(1)
const discounts = [{ none: true }, { percent: { rate: 0.1 } }, { coupon: { code: 'TEA' } }]
const inputs = list(4, () => ({
  lines: list(2000, () => ({
    sku: hex(8),
    quantity: 1 + int(9),
    price: int(9999) / 100,
    note: pick([null, 'gift']),
    discount: pick(discounts),
  })),
}))
const document = parse('query ($lines: [LineInput!]!) { count(lines: $lines) }')
const run = (schema) => (variableValues) =>
  executeSync({ schema, document, variableValues, rootValue: { count: ({ lines }) => lines.length } })
for (const schema of [ours, handWritten]) assert.equal(run(schema)(inputs[0]).data.count, 2000)

const rates = await bestRates({ ours: timerOf(run(ours), inputs), handWritten: timerOf(run(handWritten), inputs) })
console.log(
  JSON.stringify([
    ['A GraphQL input of 2,000 records', 'time over a hand-written schema', rates.handWritten / rates.ours],
  ]),
)
