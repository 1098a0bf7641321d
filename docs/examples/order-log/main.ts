// npm start [-- FILE]    FILE is a JSON array of order events, or JSON Lines if it ends in .jsonl or .ndjson
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import * as c from 'casewire'
import { parseLines } from 'casewire/stream'
import { OrderEvent, options } from './events.js'

const log = c.serializer(c.array(OrderEvent), options)
const [file] = process.argv.slice(2)

function stop(error: unknown): never {
  console.error(`Cannot read ${file}:\n${(error as Error).message}`)
  process.exit(1)
}

async function read(): Promise<[Buffer, readonly OrderEvent[]]> {
  const bytes = readFileSync(
    file ? resolve(process.env.INIT_CWD ?? '.', file) : new URL('orders.json', import.meta.url),
  )
  if (!/\.(jsonl|ndjson)$/i.test(file ?? '')) return [bytes, log.parseOrThrow(bytes)]
  const [events, errors]: [OrderEvent[], string[]] = [[], []]
  for await (const line of parseLines(c.serializer(OrderEvent, options), [bytes])) {
    if (line._tag === 'Right') events.push(line.right)
    else errors.push(line.left.message)
  }
  return errors.length > 0 ? stop(new Error(errors.join('\n'))) : [bytes, events]
}

const [bytes, events] = await read().catch(stop)

console.log(`${events.length} events`)
for (const event of events) {
  const what = OrderEvent.match(event, {
    Placed: ({ customer, lines }) =>
      `placed by ${customer}: ${lines.map((line) => `${line.Quantity} × ${line.Sku} at ${line.UnitPrice}`).join(', ')}`,
    Paid: ({ amount }) => `paid ${amount}`,
    Shipped: ({ carrier, tracking }) => `shipped by ${carrier}${tracking._tag === 'Some' ? `, ${tracking.value}` : ''}`,
    Cancelled: ({ reason }) => `cancelled: ${reason}`,
  })
  console.log(`  ${event.orderId}  ${event.at.padEnd(33)}  ${what}`)
}

const written = log.toBytes(events)
console.log(
  bytes.equals(written)
    ? `\nWritten back: the same ${written.length} bytes.`
    : '\nWritten back: these events, but in the layout and encoding of the F# service.',
)

const sample = events.find(OrderEvent.is.Paid) ?? events[0]
if (sample) {
  console.log('\nOne event in each encoding')
  for (const unionEncoding of ['adjacentTag', 'externalTag', 'internalTag', 'untagged'] as const) {
    console.log(`  ${unionEncoding.padEnd(12)} ${c.serializer(OrderEvent, { unionEncoding }).stringify(sample)}`)
  }

  const damaged = log
    .stringify(events)
    .replace(/"quantity": \d+/, '"quantity": 1.5')
    .replace('"Paid"', '"Payd"')
    .replace('"carrier"', '"carier"')
    .replace(/("at": "[^"]+)[+-]\d\d:\d\d/, '$1')
  const result = log.parse(damaged)
  if (result._tag === 'Left') console.log(`\nA damaged copy\n${result.left.message.replace(/^/gm, '  ')}`)
}
