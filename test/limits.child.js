/** Gives oversized input to both engines, and prints the issue codes. `limits.process.test.js` caps its heap. */
import * as c from 'casewire'
import { parseArray, parseLines } from 'casewire/stream'

const Nest = c.array(c.lazy(() => Nest))
const Empty = c.record('Empty', {})
const Late = c.union('Late', { A: {}, B: {} })
const deepText = '['.repeat(1e6) + ']'.repeat(1e6)

const deepValue = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], [])
/** Small in memory, and 2^60 items when written. */
const bomb = Array.from({ length: 60 }).reduce((inner) => [inner, inner], [])

const cases = {
  'deep text': [Nest, {}, 'parseOrThrow', deepText],
  'deep json': [c.json, {}, 'parseOrThrow', deepText],
  'deep skipped member': [Empty, {}, 'parseOrThrow', `{"x":${deepText}}`],
  'deep member before a tag': [Late, {}, 'parseOrThrow', `{"x":${deepText},"Case":"A"}`],
  'deep upgrade': [c.upgrade(Nest, c.json, () => []), {}, 'parseOrThrow', deepText],
  'deep decode': [Nest, {}, 'decodeOrThrow', deepValue(1e5)],
  'deep stringify': [Nest, {}, 'stringify', deepValue(1e5)],
  'deep encode': [c.json, {}, 'encode', deepValue(1e5)],
  'deeper than the stack': [Nest, { maxDepth: 1e7 }, 'parseOrThrow', deepText],
  'long number': [c.bigint, {}, 'parseOrThrow', '9'.repeat(5e6)],
  'long quoted number': [c.bigint, { readNumbersFromStrings: true }, 'parseOrThrow', `"${'9'.repeat(5e6)}"`],
  'long skipped number': [Empty, {}, 'parseOrThrow', `{"x":${'9'.repeat(5e6)}}`],
  'huge bigint': [c.bigint, {}, 'parseOrThrow', '1e999999999'],
  'huge decimal': [c.decimal, {}, 'parseOrThrow', '1e999999999'],
  'large document': [c.json, { maxBytes: 1e6 }, 'parseOrThrow', new Uint8Array(3e8)],
  'large output': [Nest, { maxBytes: 1e6 }, 'stringify', bomb],
  'a million bad items': [c.array(c.string), {}, 'parseOrThrow', `[${'1,'.repeat(1e6)}1]`],
  'a million bad values': [c.array(c.string), {}, 'stringify', Array(1e6).fill(1)],
}

function codesOf([codec, options, member, input], compile) {
  try {
    c.serializer(codec, { ...options, compile })[member](input)
    return 'accepted'
  } catch ({ issues }) {
    return `${issues.length} ${[...new Set(issues.map(({ code }) => code))]}`
  }
}

const report = Object.fromEntries(
  Object.entries(cases).map(([name, each]) => [
    name,
    [...new Set([true, false].map((compile) => codesOf(each, compile)))].join(' or '),
  ]),
)

function* endless(opening) {
  yield opening
  for (let size = 0; size < 2e8; size += 65_536) yield 'x'.repeat(65_536)
  yield '"\n"next"'
}

for (const [name, parse, opening] of [
  ['endless line', parseLines, '"'],
  ['endless item', parseArray, '["'],
]) {
  const items = []
  for await (const item of parse(c.serializer(c.string, { maxBytes: 1e6 }), endless(opening))) {
    items.push(item.right ?? item.left.issues[0].code)
  }
  report[name] = items.join()
}

const strings = c.serializer(c.array(c.string))
const kept = Array.from(
  { length: 200 },
  (_, index) => strings.parseOrThrow(`["a string long enough to be a slice ${index}","${'x'.repeat(2e6)}"]`)[0],
)
report['kept strings'] = kept.length

console.log(JSON.stringify(report))
