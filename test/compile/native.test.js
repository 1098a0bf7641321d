/** Writing through `JSON.stringify`, on a host that is made to look new enough for it. */
import * as c from 'casewire'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'

const Series = c.record('Series', { name: c.string, points: c.array(c.array(c.float64)) })
const long = { name: 'a', points: Array.from({ length: 100 }, (_, index) => [(index + 1) / 7, -Math.PI]) }
const short = { name: 'a', points: Array.from({ length: 100 }, (_, index) => [index, 0.5]) }

let json
let stringify
const isOld = !('toBase64' in Uint8Array.prototype)

beforeEach(() => {
  if (isOld) Uint8Array.prototype.toBase64 = undefined
  json = c.serializer(Series)
  json.stringify(long)
  stringify = vi.spyOn(JSON, 'stringify')
})

afterEach(() => {
  if (isOld) delete Uint8Array.prototype.toBase64
  delete Array.prototype.toJSON
  vi.restoreAllMocks()
})

const nativeCalls = () => stringify.mock.calls.filter(([value]) => value?.points).length
const interpreted = (value) => c.serializer(Series, { compile: false }).stringify(value)

describe('JSON.stringify', () => {
  test('writes long doubles, with the same bytes', () => {
    expect(json.stringify(long)).toBe(interpreted(long))
    expect(nativeCalls()).toBe(1)
  })

  test('is left again when the values no longer suit it', () => {
    for (let turn = 0; turn < 100; turn++) json.stringify(short)
    stringify.mockClear()
    expect(json.stringify(short)).toBe(interpreted(short))
    expect(nativeCalls()).toBe(0)
  })

  test.each([
    ['a double that .NET spells otherwise', [[1e-5, 1e21, -0]]],
    ["an array's own toJSON", [Object.assign([0.5], { toJSON: () => 'other' })]],
  ])('does not change %s', (_, points) => {
    expect(json.stringify({ name: 'a', points })).toBe(interpreted({ name: 'a', points }))
  })

  test('does not heed a toJSON on all arrays', () => {
    const names = c.serializer(c.array(c.string))
    names.stringify([])
    Array.prototype.toJSON = () => 'other'
    expect(names.stringify(['a'])).toBe('["a"]')
  })

  test.each([[Number.NaN], ['1'], [undefined]])('leaves %s to be refused with its path', (bad) => {
    expect(() => json.stringify({ name: 'a', points: [[0.5, bad]] })).toThrow('$.points[0][1]')
  })
})
