/** Prints how many megabytes, on the heap and off it, stay in use after each call on a document of 40 MB. */
import * as c from 'casewire'

const Rows = c.array(c.record('Row', { id: c.int32, text: c.string }))
const rowsOf = (length) => Array.from({ length }, (_, id) => ({ id, text: `é${'x'.repeat(1000)}` }))

const CALLS = {
  text: (json, rows) => json.parseOrThrow(JSON.stringify(rows)),
  bytes: (json, rows) => json.parseOrThrow(Buffer.from(JSON.stringify(rows))),
  refused: (json, rows) => json.parse(JSON.stringify([...rows, null])).left.issues,
  written: (json, rows) => json.toBytes(rows),
}

async function inUse() {
  // Buffers are freed some time after a collection.
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve, 10, globalThis.gc()))
  const { heapUsed, external } = process.memoryUsage()
  return (heapUsed + external) / 2 ** 20
}

function run(call, json, length) {
  call(json, rowsOf(length))
}

const kept = {}
for (const compile of [true, false]) {
  const json = c.serializer(Rows, { compile })
  for (const [name, call] of Object.entries(CALLS)) {
    run(call, json, 1)
    const before = await inUse()
    run(call, json, 40_000)
    kept[`${name}, compile: ${compile}`] = (await inUse()) - before
  }
}
console.log(JSON.stringify(kept))
