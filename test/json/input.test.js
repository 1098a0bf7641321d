import { readFileSync } from 'node:fs'
import * as c from 'casewire'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { OrderEvent, options } from '../../docs/examples/order-log/events.js'
import { both, expectWire, issuesOf, messagesOf, runs } from '../support/engines.js'
import { ENCODINGS } from '../support/files.js'

const log = both(c.array(OrderEvent), options)
const text = readFileSync(new URL('../../docs/examples/order-log/orders.json', import.meta.url), 'utf8')

describe('a file as people save it', () => {
  test.each(Object.keys(ENCODINGS))('is read the same in %s, with any line ends', (encoding) => {
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      const saved = text.replaceAll('\n', lineEnd) + lineEnd
      expect(log.stringify(log.parse(ENCODINGS[encoding](saved)))).toBe(text)
      expect(issuesOf(() => log.parse(ENCODINGS[encoding](saved.replace('"Café Zoë"', '"Zoë" 1'))))[0]).toMatchObject({
        line: 6,
        column: 23,
      })
    }
  })

  test('is read from a string that starts with a mark, from an ArrayBuffer, and from a view into other bytes', () => {
    const padded = Buffer.from(`xx${text}yy`)
    for (const input of [`\ufeff${text}`, new TextEncoder().encode(text).buffer, padded.subarray(2, -2)]) {
      expect(log.stringify(log.parse(input))).toBe(text)
    }
  })

  test('in a legacy code page is refused at the byte, also in a member that is skipped', () => {
    expect(issuesOf(() => log.parse(Buffer.from(text, 'latin1')))).toMatchObject([
      { code: 'encoding', path: [0, 'customer'], line: 6, column: 21 },
    ])
    expect(messagesOf(() => both(c.record('R', {})).parse(Buffer.from('{"x":["é"]}', 'latin1')))[0]).toMatch(
      /0xE9 is not UTF-8.*Windows-1252/,
    )
  })

  test.each([
    [[0x22, 0x95, 0x5c, 0x8e, 0xa6, 0x22], /0x95 is not UTF-8/],
    [[0xff, 0xfe, 0, 0, 49, 0, 0, 0], /UTF-32/],
    [[0xff, 0xfe, 49, 0, 49], /UTF-16, but are cut off/],
  ])('as the bytes %j is refused by name', (bytes, message) => {
    expect(messagesOf(() => both(c.json).parse(Uint8Array.from(bytes)))[0]).toMatch(message)
  })

  test.each([undefined, null, 5, {}])('parse of %j is an issue, not an exception', (input) => {
    expect(c.serializer(c.json).parse(input).left.message).toMatch(/expected JSON text or bytes.*use decode/)
  })
})

describe('strings', () => {
  const anyUnits = fc.string({
    unit: fc.oneof(fc.constantFrom(...'aé"\\\n😀\u2028', '\ud800', '\udc00'), fc.constant('sixteen letters ')),
    maxLength: 200,
    size: 'large',
  })

  test.each(['minimal', 'dotnet', 'dotnetRelaxed', 'newtonsoft'])(
    'of any units, lone surrogates too, round-trip under escape: %s',
    (mode) => {
      const json = both(c.array(c.string), { escape: mode })
      const property = fc.property(fc.array(anyUnits, { maxLength: 30, size: 'max' }), (values) => {
        const written = json.stringify(values)
        if (mode === 'minimal') expect(written).toBe(JSON.stringify(values))
        expect([JSON.parse(written), json.parse(written), json.parse(json.toBytes(values))]).toEqual([
          values,
          values,
          values,
        ])
      })
      fc.assert(property, runs(40))
    },
  )

  test('a lone surrogate that stands unescaped in a string of text is kept', () => {
    expect(both(c.array(c.string)).parse('["a\ud800","é after it"]')).toEqual(['a\ud800', 'é after it'])
  })

  test('bytes over a megabyte, which are read where they lie, end soundly', () => {
    const filler = `${'"é😀 and some more text",'.repeat(50_000)}`
    const json = c.serializer(c.array(c.string))
    expect(json.parseOrThrow(Buffer.from(`[${filler}"z"]`)).at(-1)).toBe('z')
    for (const ending of ['"z', '"z\\', '"z"', '']) {
      expect(json.parse(Buffer.from(`[${filler}${ending}`)).left.message).toMatch(/cut off/)
    }
  })

  test("escape: 'dotnet' is safe inside a script element", () => {
    const nasty = "</script><!-- & ' \u2028"
    const Nasty = c.union('Nasty', { [nasty]: { [nasty]: c.dictionary(c.json) }, Other: {} })
    const value = { _tag: nasty, [nasty]: { [nasty]: nasty } }
    const written = both(Nasty, { escape: 'dotnet', namedFields: true }).stringify(value)
    expect(written).toMatch(/^[^<>&'\u2028]+$/)
    expectWire(Nasty, { escape: 'dotnet', namedFields: true }, value, written)
  })
})

test.each([0, 1, 4])('indent: %d lays a document out as JSON.stringify does', (indent) => {
  const value = { a: [], b: {}, c: [1, { 'd": [': 'é\\"{,' }, [[]]] }
  expectWire(c.json, { indent }, value, JSON.stringify(value, null, indent))
})

test('comments and trailing commas are read when allowed, wherever they stand', () => {
  const json = both(c.union('U', { A: { list: c.array(c.int32) }, B: {} }), {
    allowComments: true,
    allowTrailingCommas: true,
  })
  expect(json.parse('// é "\n{/* ] */"Fields"/**/:[[1,/*,*/2,],],// }\r"Case":"A",}/***/')).toEqual({
    _tag: 'A',
    list: [1, 2],
  })
  for (const broken of ['{"Case":"B"}/*', '{"Case":"B",,}', '{,}']) {
    expect(issuesOf(() => json.parse(broken))[0].code).toBe('syntax')
  }
})
