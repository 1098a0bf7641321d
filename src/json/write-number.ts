/** Quick writers of numbers, which make no string. */
import { Ascii } from './ascii.js'
import { POWERS_OF_TEN, productError } from './double.js'
import type { Writer } from './writer.js'

/** The four digits of a value under 10,000, a byte each: first as two pairs, then each pair as two digits. */
function fourDigits(value: number): number {
  const hundreds = (value * 5243) >> 19
  const pairs = hundreds | ((value - hundreds * 100) << 16)
  const tens = ((pairs * 103) >> 10) & 0x000f000f
  return tens | ((pairs - tens * 10) << 8)
}

/** Each `put` gives the offset after its digits. */
function putFour(view: DataView, at: number, value: number): number {
  view.setInt32(at, fourDigits(value) | 0x30303030, true)
  return at + 4
}

function putEight(view: DataView, at: number, value: number): number {
  const upper = (value / 10_000) | 0
  return putFour(view, putFour(view, at, upper), value - upper * 10_000)
}

/** As `putFour`, with no leading zero. */
function putLeading(view: DataView, at: number, value: number): number {
  const digits = fourDigits(value)
  const marks = digits | 0x1000000
  const zeroBits = (31 - Math.clz32(marks & -marks)) & 24
  view.setInt32(at, (digits | 0x30303030) >> zeroBits, true)
  return at + 4 - (zeroBits >> 3)
}

/** For a value from 0 up to 2^31. */
function putWhole(view: DataView, at: number, value: number): number {
  if (value < 10_000) return putLeading(view, at, value)
  const upper = (value / 10_000) | 0
  const top = (upper / 10_000) | 0
  const next = top > 0 ? putFour(view, putLeading(view, at, top), upper - top * 10_000) : putLeading(view, at, upper)
  return putFour(view, next, value - upper * 10_000)
}

/** Writes an integer whose size is under 2^31. */
export function writeInteger(writer: Writer, value: number): void {
  let at = writer.reserve(11)
  if (value < 0) writer.bytes[at++] = Ascii.Minus
  writer.pos = putWhole(writer.view, at, Math.abs(value) | 0)
}

/** Writes the shortest digits that read back as the value, if its size is from 0.0001 up to 10^9. */
export function writeDouble(writer: Writer, value: number): boolean {
  const size = Math.abs(value)
  if (!(size >= 1e-4 && size < 1e9)) return false
  let at = writer.reserve(26)
  const bytes = writer.bytes
  if (value < 0) bytes[at++] = Ascii.Minus
  const whole = size | 0
  const scaled = Math.floor(size * 1e4 + 0.5)
  if (scaled / 1e4 === size) {
    at = putWhole(writer.view, at, whole)
    bytes[at] = Ascii.Dot
    at = putFour(writer.view, at + 1, (scaled - whole * 1e4) | 0)
  } else {
    writer.longDoubles++
    at = putShortest(writer, at, size)
  }
  if (at < 0) return false
  while (bytes[at - 1] === Ascii.Zero) at--
  writer.pos = bytes[at - 1] === Ascii.Dot ? at - 1 : at
  return true
}

/**
 * Works out the first 17 digits exactly, then takes the nearest number of 15, 16 or 17 digits that lies within half
 * a unit in the last place. Gives -1 when too near a tie or a power of ten to be sure.
 */
function putShortest({ bytes, view }: Writer, start: number, size: number): number {
  let wholeDigits = -3
  while (size * 1e4 >= POWERS_OF_TEN[wholeDigits + 4]) wholeDigits++
  const scale = POWERS_OF_TEN[17 - wholeDigits]
  const product = size * scale
  let high = Math.floor(product / 1e8)
  const exact = product - high * 1e8 + productError(size, scale)
  // Three fifths to six fifths of a unit in the last place round to one whole unit.
  const reach = ((size + size * 1.3e-16 - size) * scale) / 2
  let low = 0
  for (let step = 100; ; step /= 10) {
    low = Math.floor(exact / step + 0.5) * step
    const distance = Math.abs(low - exact)
    if (step < 1 || Math.abs(distance - reach) < 1e-6 || step / 2 - distance < 1e-6) return -1
    if (distance < reach) break
  }
  const carry = Math.floor(low / 1e8)
  high += carry
  if (high < 1e8 || high >= 1e9) return -1
  const first = wholeDigits > 0 ? start + 1 : putEight(view, start, 0) - 6 - wholeDigits
  const leading = ((high | 0) / 1e8) | 0
  bytes[first] = Ascii.Zero + leading
  const end = putEight(view, putEight(view, first + 1, (high - leading * 1e8) | 0), (low - carry * 1e8) | 0)
  for (let i = 0; i < wholeDigits; i++) bytes[start + i] = bytes[start + i + 1]
  bytes[start + Math.max(wholeDigits, 1)] = Ascii.Dot
  return end
}

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

/** Writes an integer from 0 up to 2^64. */
export function writeUint64(writer: Writer, value: bigint): void {
  halves.setBigUint64(0, value, true)
  const low = halves.getUint32(0, true)
  // The quotient is a near guess; the remainder, taken modulo 2^32, is exact and shows how to mend it.
  let upper = Math.floor((halves.getUint32(4, true) * 2 ** 32 + low) / 1e8)
  let units = (low - Math.imul(upper, 1e8)) | 0
  const carry = Math.floor(units / 1e8)
  upper += carry
  units = (units - carry * 1e8) | 0
  const top = (upper / 1e8) | 0
  const middle = (upper - top * 1e8) | 0
  const at = writer.reserve(20)
  const { view } = writer
  if (upper === 0) writer.pos = putWhole(view, at, units)
  else {
    const next = top > 0 ? putEight(view, putWhole(view, at, top), middle) : putWhole(view, at, middle)
    writer.pos = putEight(view, next, units)
  }
}
