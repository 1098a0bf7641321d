import * as c from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { engineOf } from '../../src/internals.js'
import { Writer } from '../../src/json/writer.js'
import { both, expectWire, issuesOf, messagesOf, outcome, runs } from '../support/engines.js'

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['dateTimeOffset', '2031-03-04T08:15:00.1234567+05:30'],
  ['dateTimeOffset', '0001-01-01T00:00:00+00:00'],
  ['dateTime', '9999-12-31T23:59:59.9999999'],
  ['dateTime', '2031-03-04T08:15:00-07:00'],
  ['dateOnly', '2024-02-29'],
  ['timeOnly', '23:59:59.9000000'],
  ['timeSpan', '-10675199.02:48:05.4775808'],
  ['guid', '0f8fad5b-d9cb-469f-a165-70867728950e'],
  ['uri', 'http://a/b/../c'],
  ['char', 'é'],
])('%s keeps %s', (name, text) => expectWire(c[name], {}, text, `"${text}"`))

test.each([
  ['dateTimeOffset', '2031-03-04T08:15:00.500Z', '2031-03-04T08:15:00.5+00:00'],
  ['dateTime', '2031-03-04', '2031-03-04T00:00:00'],
  ['timeSpan', '1:2', '01:02:00'],
  ['guid', '0F8FAD5B-D9CB-469F-A165-70867728950E', '0f8fad5b-d9cb-469f-a165-70867728950e'],
])('%s gives %s its one spelling, both ways', (name, text, spelling) => {
  expect(both(c[name]).parse(`"${text}"`)).toBe(spelling)
  expect(both(c[name]).stringify(text)).toBe(`"${spelling}"`)
})

test.each([
  ['dateTimeOffset', '03/04/2031 08:15', /in the form 2031-03-04T08:15:00\+01:00/],
  ['dateTimeOffset', '2031-03-04 08:15:00Z', /in the form/],
  ['dateTimeOffset', '2031-02-29T00:00:00Z', /no such date/],
  ['dateTimeOffset', '9999-12-31T23:59:59-01:00', /no such date/],
  ['dateTimeOffset', '2031-03-04T08:15:00.12345678Z', /7 digits/],
  ['dateOnly', '4.3.2031', /in the form 2031-03-04/],
  ['timeOnly', '8:15 PM', /in the form 08:15:00/],
  ['timeSpan', 'PT1H', /in the form 1.02:03:04/],
  ['guid', '{0f8fad5b-d9cb-469f-a165-70867728950e}', /no braces/],
  ['char', '😀', /one UTF-16 unit/],
  ['bytes', 'AQI', /with padding/],
  ['uri', 'http://[x', /host or port/],
])('%s refuses %s, and says what it takes', (name, text, message) => {
  const [found] = messagesOf(() => both(c[name]).parse(`"${text}"`))
  expect(found).toMatch(message)
  expect(found).not.toContain(text)
})

test.each(['Asia/Kolkata', 'America/Los_Angeles'])(
  'a time with no zone is not read in the zone of a host in %s',
  (zone) => {
    vi.stubEnv('TZ', zone)
    const text = '"2031-03-04T08:15:00"'
    expect(both(c.dateTime).parse(text)).toBe('2031-03-04T08:15:00')
    for (const codec of [c.dateTimeOffset, c.date]) {
      expect(messagesOf(() => both(codec).parse(text))[0]).toMatch(/no zone/)
    }
  },
)

test('date is an instant to the millisecond', () => {
  expectWire(c.date, {}, new Date('2031-03-04T08:15:00.120Z'), '"2031-03-04T08:15:00.12Z"')
  expect(both(c.date).parse('"2031-03-04T08:15:00.1239999+05:30"')).toEqual(new Date('2031-03-04T02:45:00.123Z'))
  expect(issuesOf(() => both(c.date).stringify(new Date(Number.NaN)))[0].code).toBe('range')
})

test('bytes are base64, of any length', () => {
  const bytes = Uint8Array.from({ length: 20_000 }, (_, index) => index * 7)
  expectWire(c.bytes, { escape: 'dotnet' }, bytes, `"${Buffer.from(bytes).toString('base64')}"`)
})

test("the quick check of a time's bytes takes nothing that the full reader refuses", () => {
  const json = c.serializer(c.dateTimeOffset)
  const property = fc.property(
    arbitrary(c.dateTimeOffset),
    fc.nat(32),
    fc.constantFrom(...'0123459-+:.TZ x'),
    (time, at, letter) => {
      const text = time.slice(0, at) + letter + time.slice(at + 1)
      if (outcome(() => json.parseOrThrow(`"${text}"`)).value !== text) return
      expect(text).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{0,6}[1-9])?(?!-00:00)[+-](0\d|1[0-4]):[0-5]\d$/)
      expect(new Date(`${text.slice(0, 19)}Z`).toISOString().slice(0, 19)).toBe(text.slice(0, 19))
    },
  )
  fc.assert(property, runs(5000))
})

describe('the quick tests of spelling, with any byte in any place,', () => {
  const isDay = (text) => new Date(`${text}T00:00Z`).toJSON()?.startsWith(text) && !/^(00|99)|02-29/.test(text)
  const CLOCK = /([01]\d|2[0-3]):[0-5]\d:[0-5]\d/.source
  const isTime = (zone) => (text) =>
    isDay(text.slice(0, 10)) && new RegExp(`^.{10}T${CLOCK}(\\.\\d{0,6}[1-9])?(${zone})$`).test(text)

  test.each([
    ['guid', '0f8fad5b-d9cb-469f-a165-70867728950e', (text) => /^[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}$/.test(text)],
    ['dateOnly', '2031-10-30', isDay],
    ['dateOnly', '0900-02-20', isDay],
    ['timeOnly', '20:59:09', (text) => new RegExp(`^${CLOCK}$`).test(text)],
    ['dateTime', '2031-03-04T08:15:00.125Z', isTime('Z?')],
    ['dateTimeOffset', '2031-03-04T23:15:00.5-10:30', isTime('(?!-00)[+-](0\\d|1[0-3]):[0-5]\\d')],
    ['decimal', '-10.250', (text) => /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)],
  ])('pass a %s like %s only if it is sound', (name, sample, isSound) => {
    const writer = new Writer(engineOf(c.serializer(c[name])).plan.settings, 'bytes')
    const passes = (text) => c[name].scalar.emit(writer, text)
    const texts = [...sample].flatMap((_, at) =>
      Array.from({ length: 256 }, (_, byte) => sample.slice(0, at) + String.fromCharCode(byte) + sample.slice(at + 1)),
    )
    expect([sample, '', ...texts].filter((text) => passes(text) !== Boolean(isSound(text)))).toEqual([])
  })
})
