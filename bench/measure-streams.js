/** As `measure.js`, for streams of the items of one workload. */
import assert from 'node:assert'
import * as c from 'casewire'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import { randomFrom } from './random.js'
import { workloads } from './workloads.js'

const { codec, options, make } = workloads[process.argv[2]]
const item = c.serializer(codec.item, options)
const random = randomFrom(1)
const values = random.list(12, () => make(random)).flat()
const texts = values.map(item.stringify)

function reading(parse, text) {
  const bytes = Buffer.from(text)
  const chunks = random.list(Math.ceil(bytes.length / 65_536), (at) => bytes.subarray(at * 65_536, (at + 1) * 65_536))
  return async () => {
    let count = 0
    for await (const { _tag } of parse(item, chunks)) if (_tag === 'Right') count++
    assert.equal(count, values.length)
  }
}

function writing(stringify, text) {
  const expected = Buffer.byteLength(text)
  return async () => {
    let size = 0
    for await (const chunk of stringify(item, values)) size += chunk.length
    assert.equal(size, expected)
  }
}

const [array, lines] = [`[${texts.join(',')}]`, `${texts.join('\n')}\n`]
const runs = {
  parseArray: reading(parseArray, array),
  parseLines: reading(parseLines, lines),
  stringifyArray: writing(stringifyArray, array),
  stringifyLines: writing(stringifyLines, lines),
}

async function rateOf(run, milliseconds) {
  const start = performance.now()
  let count = 0
  for (; performance.now() - start < milliseconds; count++) await run()
  return count / (performance.now() - start)
}

const warm = new Set()
process.on('message', async (name) => {
  if (!warm.has(name)) await rateOf(runs[name], 400)
  warm.add(name)
  process.send(await rateOf(runs[name], 30))
})
process.send(Object.keys(runs))
