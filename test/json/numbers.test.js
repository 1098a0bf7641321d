import * as c from 'casewire'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../support/engines.js'

const [doubles, longs] = [c.float64, c.int64].map((codec) => c.serializer(c.array(codec)))
const batches = (values) => fc.array(fc.noBias(values), { minLength: 200, maxLength: 200 })

const everyday = fc
  .tuple(
    fc.integer({ min: -(2 ** 53) + 1, max: 2 ** 53 - 1 }),
    fc.integer({ min: -20, max: 0 }),
    fc.integer({ min: 1, max: 17 }),
  )
  .map(([digits, power, precision]) => Number((digits * 10 ** power).toPrecision(precision)))

const bits = new DataView(new ArrayBuffer(8))

/** The doubles next to powers of two and of ten, where digit generation is hardest. */
const edges = fc
  .tuple(
    fc.oneof(
      fc.integer({ min: -13, max: 30 }).map((n) => 2 ** n),
      fc.integer({ min: -4, max: 9 }).map((n) => Number(`1e${n}`)),
    ),
    fc.bigInt(-20n, 20n),
  )
  .map(([value, steps]) => {
    bits.setFloat64(0, value)
    bits.setBigInt64(0, bits.getBigInt64(0) + steps)
    return bits.getFloat64(0)
  })

test('a double is written with the digits that JavaScript gives it', () => {
  const plain = fc
    .oneof(everyday, everyday, edges, fc.double({ min: 1e-4, max: 1e17 }))
    .filter((value) => Math.abs(value) >= 1e-4 && Math.abs(value) < 1e17)
  fc.assert(
    fc.property(batches(plain), (values) => void expect(doubles.stringify(values)).toBe(JSON.stringify(values))),
    runs(300),
  )
})

test('any digits are read as the double that JavaScript reads', () => {
  const digits = fc.tuple(fc.bigInt(0n, 10n ** 20n), fc.nat(20), fc.nat(24)).map(([value, length, places]) => {
    const text = String(value)
      .slice(0, length + 1)
      .padStart(places + 1, '0')
    return places === 0 ? text : `${text.slice(0, -places)}.${text.slice(-places)}`
  })
  const ties = fc
    .bigInt(2n ** 53n, 2n ** 54n)
    .chain((value) => fc.constantFrom(`${value}`, `${value / 2n}.5`, `${value}.01`))
  const property = fc.property(
    batches(fc.oneof(digits, digits, ties, edges.map(String))),
    (texts) => void expect(doubles.parseOrThrow(`[${texts}]`)).toEqual(texts.map(Number)),
  )
  fc.assert(property, runs(300))
})

test('an int64 is read and written as BigInt spells it', () => {
  const near = fc
    .tuple(fc.constantFrom(10n ** 9n, 2n ** 32n, 10n ** 18n), fc.bigInt(-9n, 9n), fc.bigInt(-2n, 2n))
    .map(([unit, count, offset]) => unit * count + offset)
  const anySize = fc
    .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
    .map(([value, shift]) => value >> shift)
  const property = fc.property(batches(fc.oneof(near, anySize)), (values) => {
    expect(longs.stringify(values)).toBe(`[${values}]`)
    expect(longs.parseOrThrow(`[${values}]`)).toEqual(values)
  })
  fc.assert(property, runs(100))
})
