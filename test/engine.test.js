import * as c from 'casewire'
import fc from 'fast-check'
import { describe, expect, inject, test } from 'vitest'
import { generateNative } from '../src/compile/encode.js'
import { internalsOf } from '../src/internals.js'
import { EXTENSIONS } from '../src/interpret/extensions/index.js'
import { interpretRead } from '../src/interpret/read.js'
import { withReader } from '../src/json/input.js'
import { ValueSource } from '../src/json/source.js'
import { Writer } from '../src/json/writer.js'
import { damages, spread } from './support/damage.js'
import { both, interpreted as byInterpreter, outcome, runs, writtenByInterpreter } from './support/engines.js'
import { randomCodecs, randomOptions, sampleOf, trySerializer } from './support/random-codecs.js'

const anyJson = c.serializer(c.json)

/** The quick functions alone, with no interpreter to fall back on. Each gives `{ value }` or nothing. */
function quickOnly(serializer) {
  const { engine } = internalsOf(serializer)
  const { backend, plan } = engine
  const [decode, stringify, encode] = [backend.decode(), backend.stringify(), backend.encode()]
  const native = inject('allowsEval') && plan.settings.compile && generateNative(plan)?.link()
  const attempt = (run) => (input) => {
    try {
      return { value: run(input) }
    } catch {
      return undefined
    }
  }
  const write = (value) => {
    const writer = new Writer(plan.settings, 'string')
    stringify(writer, value)
    return writer.toText()
  }
  return {
    parseOrThrow: attempt((text) =>
      withReader(text, plan.settings, (reader) => [engine.readNext(reader), reader.finish()][0]),
    ),
    decodeOrThrow: attempt(decode),
    stringify: attempt(write),
    encode: attempt(encode),
    native: attempt((value) => JSON.stringify(native(value))),
  }
}

/** The same document in other spellings: white space everywhere, and every letter of a string escaped. */
function respellings(text) {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[^"[\]{},:\s]+|\S/gs)
  const escapeAll = (token) =>
    token.replace(/\\u....|\\.|[a-z]/gi, (unit) => (unit.length > 1 ? unit : `\\u00${unit.charCodeAt(0).toString(16)}`))
  return [` ${tokens.join('\r\n\t ')}\n`, tokens.map((token) => (token[0] === '"' ? escapeAll(token) : token)).join('')]
}

/** The value with one of its parts replaced by something of another type. */
function spoil(value, seed) {
  const junk = [undefined, null, 'x', 1.5, 5n, [], {}, Number.NaN, new Map()][seed % 9]
  const keys =
    typeof value === 'object' &&
    value !== null &&
    [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value))
      ? Object.keys(value)
      : []
  if (keys.length === 0 || seed % 7 === 0) return junk
  const key = keys[seed % keys.length]
  const inner = spoil(value[key], Math.floor(seed / 3))
  return Array.isArray(value) ? value.with(Number(key), inner) : { ...value, [key]: inner }
}

describe('for random codecs, options, values and damaged documents', () => {
  test('the engines agree, and valid input never needs the interpreter', () => {
    const counts = { serializers: 0, accepted: 0, refused: 0 }
    const property = fc.property(randomCodecs(), randomOptions, fc.nat(), ({ codec }, options, seed) => {
      const compiled = trySerializer(codec, options)
      fc.pre(compiled !== undefined)
      counts.serializers++
      const interpreted = c.serializer(codec, { ...options, compile: false })
      const { plan } = internalsOf(interpreted).engine
      // With `compile: false`, closures write, and read a tape that JavaScript has filled.
      const quick = [compiled, interpreted].map(quickOnly)

      const agree = (member, input) => {
        const truth =
          member === 'decodeOrThrow'
            ? interpretRead(plan, EXTENSIONS, new ValueSource(input, plan.settings))
            : member === 'parseOrThrow'
              ? byInterpreter(interpreted, input)
              : writtenByInterpreter(interpreted, member, input)
        expect(outcome(() => interpreted[member](input))).toEqual(truth)
        const label = `${member} of ${fc.stringify(input)}`
        expect(
          outcome(() => compiled[member](input)),
          label,
        ).toEqual(truth)
        // As text, so that the order of properties counts.
        for (const engine of truth.issues ? [] : [compiled, interpreted]) {
          expect(fc.stringify(engine[member](input)), label).toBe(fc.stringify(truth.value))
        }
        for (const each of quick) expect(each[member](input) !== undefined, label).toBe(!truth.issues)
        const native = member === 'stringify' && quick[0].native(input)
        if (native) expect(native, label).toEqual(truth)
        counts[truth.issues ? 'refused' : 'accepted']++
        return truth
      }

      for (const [index, value] of sampleOf(codec, seed, 3).entries()) {
        expect(compiled.is(value)).toBe(true)
        agree('encode', value)
        for (const member of ['stringify', 'encode']) agree(member, spoil(value, seed + index))
        const { value: text, issues } = agree('stringify', value)
        if (issues) {
          expect(issues.map((issue) => issue.code)).toEqual(issues.map(() => 'lossy'))
          continue
        }
        const readBack = agree('parseOrThrow', text)
        // Json.NET's dialects give a whole decimal a scale of one, which then stays.
        if (options.escape === 'newtonsoft') expect(compiled.stringify(readBack.value)).toBe(text)
        else expect(readBack, text).toEqual({ value })
        expect(agree('parseOrThrow', compiled.toBytes(value))).toEqual(readBack)
        for (const other of respellings(text)) expect(agree('parseOrThrow', other), other).toEqual(readBack)
        for (const damaged of [text, ...spread(damages(text), 8, seed).map(({ json }) => json)]) {
          agree('parseOrThrow', damaged)
          agree('decodeOrThrow', anyJson.parseOrThrow(damaged))
        }
        agree('parseOrThrow', text.slice(0, seed % text.length))
        agree('parseOrThrow', text.replace(/\{("\w+":(?:\d+|"\w*"),)/, '{$1$1'))
      }
    })
    fc.assert(property, runs(200))
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(counts.serializers * 5)
  })
})

test('of a tag and a field that differ in letter case alone, each engine takes the first for the tag', () => {
  const Union = c.union('Union', { A: c.record('Body', { Case: c.string }), B: {} })
  const json = both(Union, c.presets.fsCodecNewtonsoft)
  expect(json.parse('{"case":"A","Case":"x"}')).toEqual({ _tag: 'A', value: { Case: 'x' } })
  expect(() => json.parse('{"Case":"x","case":"A"}')).toThrow('unknown case "x"')
  expect(() => json.decode({ Case: 'x', case: 'A' })).toThrow('unknown case "x"')
})

describe.each(['stringify', 'encode'])('%s, by closures as by generated code,', (member) => {
  const codesOf = (codec, value, options) =>
    outcome(() => both(codec, options)[member](value)).issues?.map(({ code }) => code)

  test('counts the depth of a json value from the top', () => {
    const codes = (maxDepth) => codesOf(c.array(c.json), [[[1]]], { maxDepth })
    expect([codes(3), codes(2)]).toEqual([undefined, ['limit']])
  })

  test('takes no array for a record', () => {
    expect(codesOf(c.record('Sized', { length: c.int32 }), [])).toEqual(['type'])
  })

  test('hands a conversion nothing in the place of an item whose getter threw', () => {
    const pair = Object.defineProperty([], 0, { get: () => JSON.parse('') })
    expect(codesOf(c.tuple(c.convert(c.string, { decode: c.ok, encode: String })), pair)).toEqual(['callback'])
  })
})
