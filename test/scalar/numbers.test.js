import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { TAGGED } from '../support/shapes.js'

describe('integers', () => {
  const RANGES = {
    int8: 7,
    uint8: -8,
    int16: 15,
    uint16: -16,
    int32: 31,
    uint32: -32,
    int64: 63,
    uint64: -64,
    int128: 127,
    uint128: -128,
  }

  test.each(Object.entries(RANGES))('%s holds its whole range, and no more', (name, bits) => {
    const [min, max] = [bits < 0 ? 0n : -(2n ** BigInt(bits)), 2n ** BigInt(Math.abs(bits)) - 1n]
    const held = Math.abs(bits) > 32 ? BigInt : Number
    for (const edge of [min, max]) expectWire(c[name], {}, held(edge), String(edge))
    for (const beyond of [min - 1n, max + 1n]) {
      expect(issuesOf(() => both(c[name]).parse(String(beyond)))[0].code).toBe('range')
      expect(issuesOf(() => both(c[name]).stringify(held(beyond)))[0].code).toBe('range')
    }
  })

  test.each([
    ['7.0', 7],
    ['1e2', 100],
    ['1500e-2', 15],
    ['-0', 0],
    ['0e999999999', 0],
  ])('int32 reads %s as %d', (text, value) => {
    expect(both(c.int32).parse(text)).toBe(value)
  })

  test.each(['7.5', '1e-1', '1.0000000000000000001'])('int32 refuses %s', (text) => {
    expect(messagesOf(() => both(c.int32).parse(text))).toEqual([`$: expected an integer (int32), found ${text}`])
  })

  test.each([null, undefined, '1', 1.5, Number.NaN, 1n])('%s is never written as an int32', (value) => {
    expect(issuesOf(() => both(c.record('R', { n: c.int32 })).stringify({ n: value }))[0]).toMatchObject({
      code: 'type',
      path: ['n'],
    })
  })

  test.each([...TAGGED, { unionEncoding: 'untagged' }])(
    'an int64 stays exact under %j, wherever the tag is',
    (options) => {
      const Event = c.union('Event', { Seen: { id: c.int64 }, Other: { name: c.string } })
      for (const id of [9007199254740993n, 9223372036854775805n]) {
        const json = both(Event, options)
        const text = json.stringify({ _tag: 'Seen', id })
        expect(text).toContain(String(id))
        for (const each of [text, text.replace(/^\{("Case":"Seen"),(.*)\}$/, '{$2,$1}')]) {
          expect(json.parse(each).id).toBe(id)
        }
      }
    },
  )

  test('a number that may have been rounded is refused by decode, and never made by encode', () => {
    expect(both(c.int64).decode(2 ** 53 - 1)).toBe(9007199254740991n)
    expect(messagesOf(() => both(c.int64).decode(2 ** 53))[0]).toMatch(/may have lost digits; use parse/)
    expect(both(c.int64).decode(2n ** 53n)).toBe(2n ** 53n)
    expect(messagesOf(() => both(c.int64).encode(2n ** 53n))[0]).toMatch(/writeNumbersAsStrings: 'large'/)
  })
})

describe('floats', () => {
  test.each([
    [1, '1'],
    [1e16, '10000000000000000'],
    [1e17, '1E+17'],
    [1.5e300, '1.5E+300'],
    [0.0001, '0.0001'],
    [0.00001, '1E-05'],
    [-0, '-0'],
    [0.1 + 0.2, '0.30000000000000004'],
  ])('float64 %d is spelt %s', (value, text) => expectWire(c.float64, {}, value, text))

  test.each([
    [0.1, '0.1'],
    [1e8, '100000000'],
    [1e9, '1E+09'],
  ])('float32 %d is spelt %s', (value, text) => {
    expectWire(c.float32, {}, Math.fround(value), text)
    expect(both(c.float32).stringify(value)).toBe(text)
  })

  test('float32 does not round in silence', () => {
    expect(messagesOf(() => both(c.float32).stringify(16777217))[0]).toMatch(/Math.fround/)
  })

  test.each([Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])('%d needs namedFloats', (value) => {
    expect(messagesOf(() => both(c.float64).stringify(value))[0]).toMatch(/set namedFloats/)
    expect(messagesOf(() => both(c.float64).encode(value))[0]).toMatch(/set namedFloats/)
    expect(messagesOf(() => both(c.float64).parse(`"${value}"`))[0]).toMatch(/set namedFloats/)
    expectWire(c.float64, { namedFloats: true }, value, `"${value}"`)
    expect(both(c.float64).is(value)).toBe(true)
  })

  test('a number too large for a double is not read as Infinity', () => {
    expect(issuesOf(() => both(c.float64).parse('1e999'))[0].code).toBe('range')
  })
})

describe('decimal', () => {
  test.each([
    '98765432.1098765432',
    '4.20',
    '0.00',
    '-0.5',
    '79228162514264337593543950335',
    '0.0000000000000000000000000001',
  ])('%s keeps its digits and scale', (text) => expectWire(c.decimal, {}, text, text))

  test.each(['79228162514264337593543950336', '0.00000000000000000000000000001', '1e999999999', '1e-999999999'])(
    '%s is refused, not rounded',
    (text) => {
      expect(issuesOf(() => both(c.decimal).parse(text))[0].code).toBe('range')
    },
  )

  test.each(['', '1,5', '1.', '.5', '-', 'NaN', ' 1', '1.2.3'])('%j is not written', (text) => {
    expect(issuesOf(() => both(c.decimal).stringify(text))[0].code).toBe('format')
  })

  test('a double is trusted up to 15 digits', () => {
    expect(both(c.decimal).decode(123456789.012345)).toBe('123456789.012345')
    expect(issuesOf(() => both(c.decimal).decode(0.1 + 0.2))[0].code).toBe('lossy')
    expect(both(c.decimal).encode('4.20')).toBe(4.2)
    expect(issuesOf(() => both(c.decimal).encode('98765432.1098765432'))[0].code).toBe('lossy')
  })
})

describe('quoted numbers', () => {
  const Row = c.record('Row', { small: c.int32, real: c.float64, large: c.int64, money: c.decimal })
  const row = { small: 1, real: 1e21, large: 2n, money: '4.20' }

  test.each([
    ['large', '{"small":1,"real":1E+21,"large":"2","money":"4.20"}'],
    [true, '{"small":"1","real":"1E+21","large":"2","money":"4.20"}'],
  ])('writeNumbersAsStrings: %s reads what it writes', (writeNumbersAsStrings, text) =>
    expectWire(Row, { writeNumbersAsStrings, escape: 'dotnet' }, row, text),
  )

  test.each(['""', '" 1"', '"0x10"', '"1_0"', '"Infinity"'])('%s is no int32', (text) => {
    expect(issuesOf(() => both(c.int32, { readNumbersFromStrings: true }).parse(text))[0].code).toBe('format')
  })
})

describe('intEnum', () => {
  const Heat = c.intEnum('Heat', { Cold: 0, Hot: 3 })
  const Access = c.intEnum('Access', { Read: 1, Write: 2, Both: 3, Run: 4 }, { flags: true })

  test.each([
    [Heat, {}, 'Hot', '3'],
    [Heat, { enumsAsStrings: true }, 'Hot', '"Hot"'],
    [Access, {}, ['Read', 'Write'], '3'],
    [Access, { enumsAsStrings: true }, ['Read', 'Write', 'Run'], '"Both, Run"'],
    [Access, { enumsAsStrings: true }, [], '0'],
  ])('case %# is read and written', expectWire)

  test.each([
    [Heat, '2', /no member for 2/],
    [Access, '8', /no member for 8/],
    [Heat, '"Hot"', /set enumsAsStrings/],
  ])('case %# is refused', (codec, text, message) => {
    expect(messagesOf(() => both(codec).parse(text))[0]).toMatch(message)
  })
})
