/** The peak resident memory of a process that reads 100 MB of order events. */
import assert from 'node:assert'
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as c from 'casewire'
import { inChild } from '../child.js'
import { randomFrom } from '../random.js'
import { INTERNAL, OrderEvent, orderEvent } from '../workloads.js'

const json = c.serializer(c.array(OrderEvent), INTERNAL)
const [, , contender, form, path] = process.argv

if (contender) {
  const input = readFileSync(path, form === 'string' ? 'utf8' : undefined)
  const events = contender === 'JSON' ? JSON.parse(input.toString()) : json.parseOrThrow(input)
  assert(events.length > 500_000)
  console.log(process.resourceUsage().maxRSS)
} else {
  const folder = mkdtempSync(join(tmpdir(), 'casewire-'))
  const file = join(folder, 'orders.json')
  const random = randomFrom(1)
  for (let size = 0; size < 100e6; ) {
    const text = (size === 0 ? '[' : ',') + json.stringify(random.list(1000, () => orderEvent(random))).slice(1, -1)
    appendFileSync(file, text)
    size += text.length
  }
  appendFileSync(file, ']')
  const peak = (name, from) => inChild('extras/memory.js', [name, from, file])
  const rows = ['bytes', 'string'].map((from) => [
    `100 MB, from ${from === 'bytes' ? from : 'a string'}`,
    'peak memory over `JSON.parse`',
    peak('casewire', from) / peak('JSON', from),
  ])
  rmSync(folder, { recursive: true })
  console.log(JSON.stringify(rows))
}
