/** Mutates documents at random, and holds both scanners to JSON.parse and to the interpreter. */
import assert from 'node:assert'
import * as c from 'casewire'
import { randomFrom } from '../../bench/random.js'
import { interpreted } from '../support/interpreted.js'

const Item = c.union('Item', {
  Text: { text: c.string, tags: c.array(c.string) },
  Point: { x: c.float64, on: c.boolean, next: c.nullable(c.lazy(() => Item)) },
})

const engines = (codec, options) => [true, false].map((compile) => c.serializer(codec, { ...options, compile }))
const anyJson = engines(c.json)
const ignoring = engines(c.record('Ignoring', {}))
const typed = [{ unionEncoding: 'internalTag', namedFields: true }, { unionEncoding: 'untagged' }, {}].map((options) =>
  engines(c.array(Item), options),
)

const SEEDS = [
  '[{"Case":"Text","text":"plain and rather long text","tags":["a","é😀\\n\\u00e9"]},{"x":-1.5e3,"on":true,"next":{"on":false,"next":null,"x":0.30000000000000004,"Case":"Point"},"Case":"Point"}]',
  `["${'long ASCII, then é, 日本 and 😀. '.repeat(8)}",9007199254740993,-0.000012345678901234567,1.7976931348623157e308]`,
  '[\n  {\n    "Fields": ["t\\"x", []],\n    "extra": {"a": [1, {"b": "]"}]},\n    "Case": "Text"\n  },\r\n\t{"Case":"Point","Fields":[12.25,false,null]}\n]',
  '{"a":[1,2.50,-0,1E+2,true,false,null],"__proto__":{"b":"\\ud83d\\ude00\\\\"},"":{}}',
]

const PIECES = [
  ...'{}[]",:\\/-+.0129eEtfnu \n\r\t\0\x7fé😀\u2028\ufffd',
  'true',
  'null',
  '\\u12',
  '\\ud800',
  '"Case":"Text",',
  '"x":1,',
  '"text":"",',
  '1e400',
  '\ud800',
]

export function withDoubles(value) {
  if (value instanceof c.RawNumber) return Number(value.text)
  if (Array.isArray(value)) return value.map(withDoubles)
  return typeof value === 'object' && value !== null
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withDoubles(item)]))
    : value
}

function mutate(text, { int, pick }) {
  const [at, from] = [int(text.length + 1), int(text.length + 1)]
  const inserted = pick([() => '', () => pick(PIECES), () => pick(PIECES), () => text.slice(from, from + int(30))])()
  return text.slice(0, at) + inserted + text.slice(at + pick([0, 0, 1, 1, 2, int(20)]))
}

function check(input, text) {
  let expected
  try {
    expected = { value: JSON.parse(text) }
  } catch {}
  for (const json of anyJson) {
    const result = json.parse(input)
    assert.equal(result._tag === 'Right', expected !== undefined)
    if (expected) assert.deepStrictEqual(withDoubles(result.right), expected.value)
  }
  if (typeof input === 'string' && text.startsWith('{')) {
    for (const json of ignoring) assert.equal(json.parse(input)._tag === 'Right', expected !== undefined)
  }
  for (const [compiled, plain] of typed) {
    const [first, second, truth] = [compiled.parse(input), plain.parse(input), interpreted(plain, input)]
    assert.deepStrictEqual(first.right ?? first.left.issues, truth.value ?? truth.issues)
    assert.deepStrictEqual(first.right ?? first.left.issues, second.right ?? second.left.issues)
    if (first.right) assert.deepStrictEqual(first.right, compiled.decodeOrThrow(expected.value))
  }
  return expected !== undefined
}

/** Tries `count` documents, as text and as bytes, and gives how many of them were JSON. */
export function fuzz(seed, count) {
  const random = randomFrom(seed)
  let valid = 0
  for (let run = 0; run < count; run++) {
    let text = random.pick(SEEDS)
    for (let edits = 1 + random.int(3); edits > 0; edits--) text = mutate(text, random)
    const bytes = Buffer.from(text)
    // The first bytes are spared, since a zero there means UTF-16.
    if (random.int(8) === 0) bytes[2 + random.int(bytes.length)] = 128 + random.int(128)
    try {
      if (check(text, text)) valid++
      const isUtf8 = Buffer.from(bytes.toString()).equals(bytes)
      if (!bytes.subarray(0, 2).includes(0)) check(bytes, isUtf8 ? bytes.toString() : '')
    } catch (cause) {
      throw new Error(`seed ${seed}, run ${run}: ${JSON.stringify(text)}`, { cause })
    }
  }
  return valid
}
