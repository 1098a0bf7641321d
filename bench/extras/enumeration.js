/** An enumeration of ten members, against a plain string with the same text. */
import assert from 'node:assert'
import * as c from 'casewire'
import { randomFrom } from '../random.js'
import { bestRates, timerOf } from '../time.js'

const members = [
  'Draft',
  'Submitted',
  'Approved',
  'Rejected',
  'Packed',
  'Shipped',
  'Delivered',
  'Returned',
  'Refunded',
  'Archived',
]
const { list, pick } = randomFrom(1)
const values = list(4, () => list(2000, () => pick(members)))
const texts = values.map((value) => JSON.stringify(value))
const [enumeration, string] = [c.enumeration('Status', members), c.string].map((item) => c.serializer(c.array(item)))
for (const json of [enumeration, string]) {
  assert.deepEqual([json.parseOrThrow(texts[0]), json.stringify(values[0])], [values[0], texts[0]])
}

const rows = []
for (const [label, member, inputs] of [
  ['parse', 'parseOrThrow', texts],
  ['stringify', 'stringify', values],
]) {
  const rates = await bestRates({
    enumeration: timerOf(enumeration[member], inputs),
    string: timerOf(string[member], inputs),
  })
  rows.push([`A 10-member enumeration, \`${label}\``, 'time over a string', rates.string / rates.enumeration])
}
console.log(JSON.stringify(rows))
