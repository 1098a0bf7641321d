/** 1 GB of order events each way. Runs under a heap of 64 MB. */
import assert from 'node:assert'
import { JSONParser } from '@streamparser/json'
import * as c from 'casewire'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import { randomFrom } from '../random.js'
import { race, timerOf } from '../time.js'
import { INTERNAL, OrderEvent, orderEvent } from '../workloads.js'

const [item, whole] = [OrderEvent, c.array(OrderEvent)].map((codec) => c.serializer(codec, INTERNAL))
const random = randomFrom(1)
const events = random.list(4000, () => orderEvent(random))
const document = whole.toBytes(events)
const blocksIn = (bytes) => Math.ceil(bytes / document.length)

const texts = events.map(item.stringify)
const BLOCKS = { array: Buffer.from(`${texts.join(',')},`), lines: Buffer.from(`${texts.join('\n')}\n`) }

async function* chunks(format, blocks) {
  const block = BLOCKS[format]
  if (format === 'array') yield Buffer.from('[')
  for (let index = 0; index < blocks; index++) {
    const end = format === 'array' && index === blocks - 1 ? block.length - 1 : block.length
    for (let at = 0; at < end; at += 65_536) yield block.subarray(at, Math.min(at + 65_536, end))
  }
  if (format === 'array') yield Buffer.from(']')
}

function* values(blocks) {
  for (let index = 0; index < blocks; index++) yield* events
}

/** Keeps a string from every thousandth item, long enough for V8 to make it a slice. */
async function read(parse, format, blocks) {
  const kept = []
  let count = 0
  for await (const { right } of parse(item, chunks(format, blocks))) {
    if (count++ >= kept.length * 1000 && right.tracking) kept.push(right.tracking)
  }
  assert.equal(count, blocks * events.length)
  assert.equal(kept.length, count / 1000)
}

async function write(stringify, blocks) {
  let size = 0
  for await (const chunk of stringify(item, values(blocks))) size += chunk.length
  assert(Math.abs(size / blocks - document.length) < 2)
}

async function readWithPeer(blocks) {
  const parser = new JSONParser({ paths: ['$.*'], keepStack: false })
  let count = 0
  parser.onValue = () => count++
  for await (const chunk of chunks('array', blocks)) parser.write(chunk)
  assert.equal(count, blocks * events.length)
}

const runs = {
  parseArray: (blocks) => read(parseArray, 'array', blocks),
  parseLines: (blocks) => read(parseLines, 'lines', blocks),
  stringifyArray: (blocks) => write(stringifyArray, blocks),
  stringifyLines: (blocks) => write(stringifyLines, blocks),
}
for (const run of Object.values(runs)) await run(blocksIn(1e9))

// The rates are taken on shorter streams, so that they can take turns with their yardsticks.
const timed = (run, blocks) => async () => {
  const start = performance.now()
  await run(blocks)
  return (blocks * 1000) / (performance.now() - start)
}
const timers = Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, timed(run, blocksIn(16e6))]))
const rates = await race({
  ...timers,
  parse: timerOf(whole.parseOrThrow, [document]),
  peer: timed(readWithPeer, blocksIn(2e6)),
})
const rows = Object.keys(runs).map((name) => [
  `\`${name}\``,
  'rate over `parse`, and over `@streamparser/json`',
  rates[name] / rates.parse,
  rates[name] / rates.peer,
])
console.log(JSON.stringify(rows))
