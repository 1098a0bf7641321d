/** Holds one contender on one workload. Checks its results, then times a round whenever the parent asks. */
import assert from 'node:assert'
import * as c from 'casewire'
import { contenders } from './peers/index.js'
import { timerOf } from './time.js'
import { inputsOf, workloads } from './workloads.js'

const [workloadName, contenderName] = process.argv.slice(2)
const workload = workloads[workloadName]
const inputs = inputsOf(workload)

/** A peer that cannot do a workload is left out of it, with a notice. */
async function orLeftOut(work) {
  try {
    return await work()
  } catch (error) {
    if (contenderName === 'casewire') throw error
    console.error(`  without ${contenderName}: ${error.message.split('\n')[0].slice(0, 80)}`)
  }
}

const given = (await orLeftOut(() => contenders[contenderName](workload))) ?? {}
const { parse, stringify, decode } = given
const { parseBytes = parse && ((bytes) => parse(bytes.toString())) } = given

// Peers hold values as they stand on the wire; ours, and the ledger's, are domain values.
const reference = c.serializer(workload.codec, workload.options)
const holdsDomainValues = contenderName.startsWith('casewire') || (workload.lossless && contenderName !== 'JSON')
// Built as a program builds them, with no string sliced from a larger one.
const domainValueOf = (text) =>
  reference.decode(JSON.parse(text)).right ?? structuredClone(reference.parseOrThrow(text))
const values = inputs.map(({ compact }) => (holdsDomainValues ? domainValueOf(compact) : JSON.parse(compact)))

const withoutUnknown = (value) =>
  holdsDomainValues ? value : JSON.parse(JSON.stringify(value, (key, item) => (key === 'traceId' ? undefined : item)))
const checkRead = (result, index) => assert.deepStrictEqual(withoutUnknown(result), values[index])
const checkWritten = (result, index) => {
  const text = Buffer.from(result).toString()
  if (holdsDomainValues) assert.equal(text, inputs[index].compact)
  else assert.deepStrictEqual(JSON.parse(text), JSON.parse(inputs[index].compact))
}

const operations = {
  parse: [parse, inputs.map(({ text }) => text), checkRead],
  parseBytes: [parseBytes, inputs.map(({ bytes }) => bytes), checkRead],
  stringify: [!workload.readsOnly && stringify, values, checkWritten],
  decode: [!workload.group && decode, inputs.map(({ text }) => JSON.parse(text)), checkRead],
}

const offered = []
for (const [name, [run, items, check]] of Object.entries(operations)) {
  if (!run) continue
  await orLeftOut(() => {
    for (const [index, item] of items.entries()) check(run(item), index)
    offered.push(name)
  })
}

const timers = {}
process.on('message', (name) => {
  timers[name] ??= timerOf(...operations[name])
  process.send(timers[name]())
})
process.send(offered)
