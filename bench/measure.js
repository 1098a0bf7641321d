/** Holds one contender on one workload. Checks its results, then times a round whenever the parent asks. */
import assert from 'node:assert'
import * as c from 'casewire'
import { contenders } from './peers/index.js'
import { timerOf } from './time.js'
import { inputsOf, workloads } from './workloads.js'

const [workloadName, contenderName] = process.argv.slice(2)
const workload = workloads[workloadName]
const inputs = inputsOf(workload)
const given = await contenders[contenderName](workload)
const { parse, stringify, decode } = given
const {
  parseBytes = parse && ((bytes) => parse(bytes.toString())),
  toBytes = stringify && ((value) => Buffer.from(stringify(value))),
} = given

// Peers hold values as they stand on the wire; ours, and the ledger's, are domain values.
const reference = c.serializer(workload.codec, { ...workload.options, compile: false })
const holdsDomainValues = contenderName.startsWith('casewire') || (workload.lossless && contenderName !== 'JSON')
const values = inputs.map(({ compact }) =>
  holdsDomainValues ? structuredClone(reference.parseOrThrow(compact)) : JSON.parse(compact),
)

const withoutUnknown = (value) =>
  holdsDomainValues ? value : JSON.parse(JSON.stringify(value, (key, item) => (key === 'traceId' ? undefined : item)))
const checkRead = (result, index) => assert.deepStrictEqual(withoutUnknown(result), values[index])
const checkWritten = (result, index) => {
  const text = Buffer.from(result).toString()
  if (holdsDomainValues) assert.equal(text, inputs[index].compact)
  else assert.deepStrictEqual(JSON.parse(text), JSON.parse(inputs[index].compact))
}

// Writers are given values built as a program builds them, with no string sliced from a larger one.
const written =
  holdsDomainValues && !workload.lossless
    ? inputs.map(({ compact }) => c.serializer(workload.codec, workload.options).decodeOrThrow(JSON.parse(compact)))
    : values

const operations = {
  parse: [parse, inputs.map(({ text }) => text), checkRead],
  parseBytes: [parseBytes, inputs.map(({ bytes }) => bytes), checkRead],
  stringify: [!workload.respell && stringify, written, checkWritten],
  toBytes: [!workload.respell && toBytes, written, checkWritten],
  decode: [
    !workload.lossless && !workloadName.startsWith('indented') && decode,
    inputs.map(({ text }) => JSON.parse(text)),
    checkRead,
  ],
}

const offered = Object.keys(operations).filter((name) => operations[name][0])
for (const name of offered) {
  const [run, items, check] = operations[name]
  for (const [index, item] of items.entries()) check(run(item), index)
}

const timers = {}
process.on('message', (name) => {
  timers[name] ??= timerOf(...operations[name])
  process.send(timers[name]())
})
process.send(offered)
