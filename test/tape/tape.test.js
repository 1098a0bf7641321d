import * as c from 'casewire'
import { parseLines } from 'casewire/stream'
import { describe, expect, test, vi } from 'vitest'
import { randomFrom } from '../../bench/random.js'
import { internalsOf } from '../../src/internals.js'
import { DECLINED } from '../../src/tape/fill.js'
import { VectorScanner } from '../../src/tape/vector-scanner.js'
import { both, interpreted, issuesOf } from '../support/engines.js'

/** What the vector scanner makes of a document, with nothing to fall back on. */
function byVectors(codec, input) {
  const { backend, plan } = internalsOf(c.serializer(codec)).engine
  const { vocabulary, root } = backend.parse()
  return backend.filler.readWhole(input, vocabulary, root, plan.settings)
}

describe('the vector scanner', () => {
  test('rounds doubles as Number does, near ties too', () => {
    const { int, list, double } = randomFrom(1)
    const digits = (count) => 1 + int(9) + list(count - 1, () => int(10)).join('')
    const tie = () => String((2n ** 53n + BigInt(2 * int(1e9) + 1)) * 2n ** BigInt(int(10)) + BigInt(int(3) - 1))
    const texts = list(30_000, () => [
      `${digits(1 + int(21))}e${int(160) - 80}`,
      `-${digits(1 + int(3))}.${digits(1 + int(19))}`,
      `0.${'0'.repeat(int(30))}${digits(1 + int(20))}`,
      String(double() * 10 ** (int(60) - 30)),
      `${tie()}.0`,
      tie(),
    ]).flat()
    texts.push('-0', '0e999', '5e-324', '9007199254740993', '-9223372036854775808', '18446744073709551616')
    for (let at = 0; at < texts.length; at += 50_000) {
      const some = texts.slice(at, at + 50_000)
      const found = byVectors(c.array(c.float64), `[${some}]`)
      expect(some.filter((text, index) => !Object.is(found[index], Number(text)))).toEqual([])
    }
  })

  test('takes a short number exactly if JSON.parse does, with its value and its text', () => {
    const grow = (texts, units) => texts.flatMap((text) => [...units].map((unit) => text + unit))
    const heads = ['', '0', '7', '90', '305', '4096', '10002', '999999', '1234567', '12345678', '-5']
    const tails = grow(grow(grow(['', '.'], ['', ...'05.eE']), ['', '0', '25', '0625', '-', '.']), ['', '1', 'e'])
    const texts = [...new Set(heads.flatMap((head) => tails.map((tail) => head + tail)))]
    const [doubles, raw] = [c.float64, c.json].map((codec) => {
      const { backend, plan } = internalsOf(c.serializer(codec)).engine
      const { vocabulary, root } = backend.parse()
      return (text) => backend.filler.readWhole(text, vocabulary, root, plan.settings)
    })
    const isSound = (text) => /^-?(0|[1-9]\d*)(\.\d+)?(e-?\d+)?$/i.test(text)
    const sound = texts.filter((text) => isSound(text) && Number.isFinite(JSON.parse(text)))
    expect(sound.length).toBeGreaterThan(500)
    expect(sound.filter((text) => !Object.is(doubles(text), JSON.parse(text)) || String(raw(text)) !== text)).toEqual(
      [],
    )
    expect(texts.filter((text) => !isSound(text) && raw(text) !== DECLINED)).toEqual([])
  })

  test('takes no key for the one that it expects next, if they differ in any byte or in length', () => {
    for (let length = 1; length < 36; length++) {
      const key = 'k'.repeat(length)
      const others = [`${key}k`, key.slice(1), ...[...key].map((_, at) => `${key.slice(0, at)}x${key.slice(at + 1)}`)]
      const rows = others.flatMap((other) => [{ [key]: 1 }, { [key]: 2 }, { [other]: 3 }])
      expect(byVectors(c.array(c.record('Row', { [key]: c.skippable(c.int32) })), JSON.stringify(rows))).toEqual(
        rows.map((row) => (key in row ? row : {})),
      )
    }
    expect(byVectors(c.dictionary(c.int32), '{"a":1,"":2}')).toEqual({ a: 1, '': 2 })
  })

  test('reads every code point, as it is and escaped, from text and from bytes', () => {
    const points = Array.from({ length: 0x110000 }, (_, point) => point).filter(
      (point) => point !== 0xfffd && (point < 0xd800 || (point > 0xdfff && (point < 0x10400 || point % 97 === 0))),
    )
    const strings = points.map((point) => `${'x'.repeat(point % 19)}${String.fromCodePoint(point)}`)
    const text = JSON.stringify(strings)
    const escaped = text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    for (const input of [text, Buffer.from(text), escaped]) {
      expect(byVectors(c.array(c.string), input).join()).toBe(strings.join())
    }
  })

  test.each(['c0 80', 'e0 80 80', 'ed a0 80', 'f0 80 80 80', 'f4 90 80 80', 'e2 82', '80'])(
    'leaves the bytes %s',
    (hex) => {
      expect(byVectors(c.string, Buffer.from(`22${hex.replaceAll(' ', '')}22`, 'hex'))).toBe(DECLINED)
    },
  )

  test('tells apart long keys that differ only in their middle', () => {
    const keys = ['a', 'b', 'c'].map((letter) => `12345678901${letter}23456789012345678`)
    const Pair = c.record('Pair', { [keys[0]]: c.int32, [keys[1]]: c.int32 })
    const text = JSON.stringify({ [keys[1]]: 2, [keys[0]]: 1, [keys[2]]: 3 })
    expect(byVectors(Pair, text)).toEqual({ [keys[0]]: 1, [keys[1]]: 2 })
  })

  test('reads on when the tables of many types have filled their memory', () => {
    const keysOf = (type) => Array.from({ length: 200 }, (_, key) => `key${type}_${key}`)
    const all = Array.from({ length: 60 }, (_, type) => {
      const value = Object.fromEntries(keysOf(type).map((key, index) => [key, index]))
      return [c.serializer(c.record('Wide', Object.fromEntries(keysOf(type).map((key) => [key, c.int32])))), value]
    })
    for (const [json, value] of [...all, ...all]) expect(json.parseOrThrow(JSON.stringify(value))).toEqual(value)
  })
})

test('a lone surrogate and U+FFFD stay what they were', () => {
  for (const text of ['\ud800', '\ufffd', `${'é日'.repeat(200)}\udc00`])
    expect(both(c.string).parse(`"${text}"`)).toBe(text)
})

test('a callback may parse while the tape is in use', () => {
  const inner = c.serializer(c.array(c.string))
  const Nested = c.convert(c.string, { decode: (text) => c.ok(inner.parseOrThrow(text)), encode: JSON.stringify })
  const value = ['before é', ['in\nside', 'plain'], 'after é', 'after']
  const text = JSON.stringify(value.with(1, JSON.stringify(value[1])))
  for (const input of [text, Buffer.from(text)]) {
    expect(both(c.tuple(c.string, Nested, c.string, c.string)).parse(input)).toEqual(value)
  }
})

test.each([
  [c.dateTime, '2031-03-04T08:15:00.1200000Z', '2031-03-04T08:15:00.12Z'],
  [c.dateTime, '2031-03-04T08:10:00.0000000', '2031-03-04T08:10:00'],
  [c.dateTimeOffset, '2031-03-04T08:10:00.000-01:00', '2031-03-04T08:10:00-01:00'],
  [c.date, '2031-03-04T08:10:00.1239-01:00', new Date('2031-03-04T09:10:00.123Z')],
])('the quick reader of times takes %#', (codec, text, value) => {
  expect([byVectors(codec, `"${text}"`), c.serializer(codec).decodeOrThrow(text)]).toEqual([value, value])
})

describe('a document that is larger than the tape', () => {
  const Row = c.record('Row', { id: c.int32, text: c.string, marks: c.array(c.float64) })
  const Table = c.record('Table', { pages: c.dictionary(c.array(Row)) })
  const rows = Array.from({ length: 60_000 }, (_, id) => ({ id, text: `row é ${id} `.repeat(5), marks: [id / 7, 1] }))
  const table = { pages: { small: rows.slice(0, 3), large: rows, long: [{ ...rows[0], text: 'é'.repeat(3e6) }] } }
  const text = JSON.stringify(table)

  test.each([true, false])('is read in parts, with compile: %s', (compile) => {
    const json = c.serializer(Table, { compile })
    for (const input of [text, Buffer.from(text)]) expect(JSON.stringify(json.parseOrThrow(input)) === text).toBe(true)
    const zeros = `[${'0,'.repeat(1e6)}7]`
    expect(c.serializer(c.array(c.int32), { compile }).parseOrThrow(zeros).slice(-2)).toEqual([0, 7])
  })

  test('is not scanned anew at each level of deep nesting', () => {
    const Nest = c.anyOf(c.string, c.array(c.lazy(() => Nest)))
    const scan = vi.spyOn(VectorScanner.prototype, 'tableOf')
    const deep = `${'['.repeat(100)}"${'x'.repeat(5e6)}"${']'.repeat(100)}`
    expect(c.serializer(Nest).parseOrThrow(deep).flat(100)[0].length).toBe(5e6)
    expect(scan.mock.calls.length).toBeLessThan(20)
    scan.mockRestore()
  })

  test('has the same issues, and the same limit of depth', () => {
    const damaged = text.replace('"id":59000', '"id":"x"').replace('"id":59990', '"id":1.5')
    const json = c.serializer(Table)
    expect(issuesOf(() => json.parseOrThrow(damaged))).toEqual(interpreted(json, damaged).issues)
    expect(c.serializer(Table, { maxDepth: 5 }).parse(text)._tag).toBe('Right')
    expect(c.serializer(Table, { maxDepth: 4 }).parse(text.replace(/"small":.*?\}\],/, '')).left.issues[0].code).toBe(
      'limit',
    )
  })
})

test('two streams may take turns', async () => {
  const json = c.serializer(c.array(c.string))
  const lines = (name) => Array.from({ length: 2000 }, (_, index) => [`${name} ${index}`])
  const streams = ['a', 'b'].map((name) => parseLines(json, lines(name).map(json.stringify).join('\n')))
  const found = [[], []]
  for (let index = 0; index < 4000; index++) found[index % 2].push((await streams[index % 2].next()).value.right)
  expect(found).toEqual([lines('a'), lines('b')])
})
