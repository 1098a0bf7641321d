/** A document whose last number is mistyped, against the sound one. */
import assert from 'node:assert'
import * as c from 'casewire'
import { bestRates, timerOf } from '../time.js'
import { inputsOf, workloads } from '../workloads.js'

const rows = []
for (const name of ['orders', 'tree', 'small DTO']) {
  const { parse } = c.serializer(workloads[name].codec, workloads[name].options)
  const sound = inputsOf(workloads[name]).map(({ text }) => text)
  const damaged = sound.map((text) => Buffer.from(text.replace(/^(.*":)[\d.]+/s, '$1true')).toString())
  assert(sound.every((text) => parse(text).right) && damaged.every((text) => parse(text).left.issues.length === 1))
  const rates = await bestRates({ accepted: timerOf(parse, sound), refused: timerOf(parse, damaged) })
  rows.push([`A refused document: ${name}`, 'time over an accepted one', rates.accepted / rates.refused])
}
console.log(JSON.stringify(rows))
