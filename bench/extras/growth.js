/** Time and memory for ten times the input, in the shapes that make other readers quadratic or worse. */
import assert from 'node:assert'
import * as c from 'casewire'
import { bestRates, timerOf } from '../time.js'
import { INTERNAL } from '../workloads.js'

const range = (length) => Array.from({ length }, (_, index) => index)
const PADDING = `"pad":[${range(100)}]`

/** 40 documents in one array, each nested as deep as the size says. */
const nested = (size, leaf, wrap) => `[${Array(40).fill(range(size * 40).reduce(wrap, leaf))}]`

const Late = c.union('Late', { Leaf: {}, Left: { next: c.lazy(() => Late) }, Right: { next: c.lazy(() => Late) } })
const Bare = c.union('Bare', {
  Leaf: {},
  Left: { next: c.lazy(() => Bare), left: c.int32 },
  Right: { next: c.lazy(() => Bare), right: c.int32 },
})
const next = c.nullable(c.lazy(() => Aged))
const Aged = c.upgrade(c.record('New', { next, size: c.int32 }), c.record('Old', { next, length: c.int32 }), (old) => ({
  next: old.next,
  size: old.length,
}))

const shapes = {
  'a wide object': [c.dictionary(c.int32), {}, (size) => `{${range(size * 10_000).map((n) => `"key${n}":${n}`)}}`],
  'unknown members': [
    c.record('Kept', {}, { rest: 'rest' }),
    {},
    (size) => `{${range(size * 10_000).map((n) => `"key${n}":${n}`)}}`,
  ],
  'a big map': [
    c.map(c.int32, c.string),
    { duplicateKeys: 'reject' },
    (size) => `[${range(size * 10_000).map((n) => `[${n},"v"]`)}]`,
  ],
  'a big set': [
    c.set(c.string),
    { duplicateKeys: 'reject' },
    (size) => `[${range(size * 10_000).map((n) => `"item${n}"`)}]`,
  ],
  'late tags, nested': [
    c.array(Late),
    INTERNAL,
    (size) => nested(size, '{"Case":"Leaf"}', (inner) => `{"next":${inner},${PADDING},"Case":"Right"}`),
  ],
  'untagged unions, nested': [
    c.array(Bare),
    { unionEncoding: 'untagged' },
    (size) => nested(size, '{}', (inner) => `{"next":${inner},${PADDING},"right":1}`),
  ],
  'upgrades, nested': [
    c.array(Aged),
    {},
    (size) => nested(size, 'null', (inner) => `{"next":${inner},${PADDING},"length":1}`),
  ],
}

/** The heap that one read leaves in use, its garbage included while the young generation holds it. */
function heapOf(parse, text) {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  assert(parse(text))
  return process.memoryUsage().heapUsed - before
}

const rows = []
for (const [name, [codec, options, make]] of Object.entries(shapes)) {
  const { parseOrThrow } = c.serializer(codec, options)
  const [small, large] = [1, 10].map((size) => Buffer.from(make(size)).toString())
  const growthOf = async (parse) => {
    const rates = await bestRates({ small: timerOf(parse, [small]), large: timerOf(parse, [large]) })
    return rates.small / rates.large
  }
  const ratios = [
    await growthOf(parseOrThrow),
    heapOf(parseOrThrow, large) / heapOf(parseOrThrow, small),
    await growthOf(JSON.parse),
  ]
  rows.push([`Ten times the input: ${name}`, "time, heap, and `JSON.parse`'s time", ...ratios])
}
console.log(JSON.stringify(rows))
