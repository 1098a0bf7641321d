/** 1 GB of order events each way. Runs under a heap of 64 MB. */
import assert from 'node:assert'
import { JSONParser } from '@streamparser/json'
import * as c from 'casewire'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import { randomFrom } from '../random.js'
import { bestRates } from '../time.js'
import { INTERNAL, OrderEvent, orderEvent } from '../workloads.js'

const [item, whole] = [OrderEvent, c.array(OrderEvent)].map((codec) => c.serializer(codec, INTERNAL))
const random = randomFrom(1)
const events = random.list(4000, () => orderEvent(random))
const document = whole.toBytes(events)
const blocksIn = (bytes) => Math.ceil(bytes / document.length)

const texts = events.map(item.stringify)
const BLOCKS = { array: Buffer.from(`${texts.join(',')},`), lines: Buffer.from(`${texts.join('\n')}\n`) }

const TURN = 16
/** While it is set, `parse` takes turns with the stream on as many blocks, and its time is added up here. */
let yardstick

function* indices(blocks) {
  for (let index = 0; index < blocks; index++) {
    if (yardstick && index % TURN === 0) {
      const start = performance.now()
      for (let turn = index; turn < Math.min(index + TURN, blocks); turn++) whole.parseOrThrow(document)
      yardstick.time += performance.now() - start
    }
    yield index
  }
}

async function* chunks(format, blocks) {
  const block = BLOCKS[format]
  if (format === 'array') yield Buffer.from('[')
  for (const index of indices(blocks)) {
    const end = format === 'array' && index === blocks - 1 ? block.length - 1 : block.length
    for (let at = 0; at < end; at += 65_536) yield block.subarray(at, Math.min(at + 65_536, end))
  }
  if (format === 'array') yield Buffer.from(']')
}

function* values(blocks) {
  for (const _ of indices(blocks)) yield* events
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
const overParse = {}
for (const [name, run] of Object.entries(runs)) {
  yardstick = { time: 0 }
  const start = performance.now()
  await run(blocksIn(1e9))
  overParse[name] = yardstick.time / (performance.now() - start - yardstick.time)
}
yardstick = undefined

// The peer would take a minute for a gigabyte, so it takes turns with shorter streams.
const timed = (run, blocks) => async () => {
  const start = performance.now()
  await run(blocks)
  return (blocks * 1000) / (performance.now() - start)
}
const timers = Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, timed(run, blocksIn(16e6))]))
const rates = await bestRates({
  ...timers,
  peer: timed(readWithPeer, blocksIn(2e6)),
})
const rows = Object.keys(runs).map((name) => [
  `\`${name}\``,
  'rate over `parse`, and over `@streamparser/json`',
  overParse[name],
  rates[name] / rates.peer,
])
console.log(JSON.stringify(rows))
