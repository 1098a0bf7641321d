/** A second installed copy, and a host with no `TextDecoder`, are each a bundle of the sources run apart. */
import { createRequire } from 'node:module'
import { compileFunction, runInNewContext } from 'node:vm'
import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { toJsonSchema } from 'casewire/json-schema'
import { parseLines } from 'casewire/stream'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { printSchema } from 'graphql'
import * as t from 'io-ts'
import { expect, test } from 'vitest'
import { ROOT } from '../support/child.js'
import { outcome, runs } from '../support/engines.js'
import { randomCodecs, randomOptions, sampleOf, trySerializer } from '../support/random-codecs.js'

function bundle(entries) {
  const contents = entries.map((entry) => `export * from './src/${entry}/index.ts'`).join('\n')
  const options = { bundle: true, format: 'cjs', packages: 'external', write: false }
  return buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles[0].text
}

const loaded = {}
compileFunction(bundle(['.', 'graphql', 'io-ts']), ['module', 'require'])(loaded, createRequire(ROOT))
const other = loaded.exports

test('two copies give the same bytes as one, whichever made the codec, the preset and the serializer', () => {
  const [ours, theirs] = [c, other].map((library) => randomCodecs({ library, depth: 2 }))
  const forms = fc.oneof(randomOptions, fc.constantFrom(...Object.keys(c.presets)))
  const property = fc.property(fc.nat(), forms, (seed, form) => {
    const [own, foreign] = [ours, theirs].map((codecs) => fc.sample(codecs, { seed, numRuns: 1 })[0].codec)
    const optionsOf = ({ presets }) => (typeof form === 'string' ? presets[form] : form)
    const alone = trySerializer(own, optionsOf(c))
    fc.pre(alone !== undefined)
    const mixed = [
      c.serializer(foreign, optionsOf(c)),
      c.serializer(own, optionsOf(other)),
      other.serializer(own, optionsOf(c)),
    ]
    // The two declarations differ in their serial numbers alone.
    const plain = (result) => JSON.stringify(result)?.replace(/\b([RUnt]|old)\d+|\d+/gi, '')
    for (const value of sampleOf(own, seed, 3)) {
      const expected = outcome(() => alone.stringify(value))
      const [first, ...others] = mixed.map((json) => outcome(() => json.stringify(value)))
      expect(others).toEqual([expected, expected])
      expect(plain(first.value)).toBe(plain(expected.value))
    }
    expect(toJsonSchema(mixed[2])).toEqual(toJsonSchema(alone))
  })
  fc.assert(property, runs(300))
})

test("the entries take another copy's codecs, serializers and errors", async () => {
  const overrides = [[other.result, { tagName: 'is' }]]
  expect(c.serializer(c.result(other.int32, c.unit), { overrides }).stringify({ _tag: 'Right', right: 1 })).toMatch(
    /"is"/,
  )
  const { left } = c.serializer(other.fromIoTs(t.array(t.string))).parse('[1]')
  expect([left.issues[0].path, left instanceof other.CodecError, new Error() instanceof c.CodecError]).toEqual([
    [0],
    true,
    false,
  ])
  expect((await parseLines(other.serializer(other.int64), '5\n').next()).value.right).toBe(5n)

  const gql = graphqlTypes()
  const field = ({ int64, json, record }, name) =>
    gql.field({ returns: record(name, { id: int64, json }), resolve: () => null })
  expect(printSchema(gql.schema({ query: { a: field(c, 'A'), b: field(other, 'B') } })).match(/scalar \w+/g)).toEqual([
    'scalar Long',
    'scalar JSON',
  ])
})

test('with no TextEncoder or TextDecoder, it loads, reads and writes', () => {
  const module = {}
  runInNewContext(bundle(['.']), { module })
  const json = module.exports.serializer(module.exports.dictionary(module.exports.string))
  const text = '{"é":"葛😀\\ud800"}'
  expect(json.stringify(json.parseOrThrow(text))).toBe(text)
  expect(Buffer.from(json.toBytes(json.parseOrThrow(Buffer.from(text)))).toString()).toBe(text)
  expect(json.parse(Buffer.from('{"a":"é"}', 'latin1')).left.message).toMatch(/0xE9 is not UTF-8.*column 7/)
})
