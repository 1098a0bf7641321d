/** Quick readers for the usual spellings of numbers. Each gives `undefined`, having taken nothing, for any other. */
import { Ascii } from './ascii.js'
import { POWERS_OF_TEN, productError } from './double.js'
import type { Scanner } from './scanner.js'

/** Whether the digits between two offsets make the whole part of a number: at least one, and no leading zero. */
export function isWholePart(bytes: Uint8Array, first: number, end: number): boolean {
  return end === first + 1 || (end > first && bytes[first] !== Ascii.Zero)
}

/** An integer of up to nine digits, within a range. */
export function scanInteger(scanner: Scanner, min: number, max: number): number | undefined {
  const bytes = scanner.bytes
  let byte = scanner.peek()
  let at = scanner.pos
  const negative = byte === Ascii.Minus
  if (negative) byte = bytes[++at]
  const first = at
  let value = 0
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at]) {
    value = (Math.imul(value, 10) + byte - Ascii.Zero) | 0
  }
  if (at - first > 9 || !isWholePart(bytes, first, at)) return undefined
  if (byte === Ascii.Dot || byte === Ascii.LowerE || byte === Ascii.UpperE) return undefined
  if (negative) value = -value | 0
  if (value < min || value > max) return undefined
  scanner.pos = at
  return value
}

/** A number with no exponent and up to 19 digits, correctly rounded. */
export function scanDouble(scanner: Scanner): number | undefined {
  const bytes = scanner.bytes
  let byte = scanner.peek()
  let at = scanner.pos
  const negative = byte === Ascii.Minus
  if (negative) byte = bytes[++at]
  const first = at
  // The first 15 digits are exact in `head`; the others go to `tail`.
  let head = 0
  let tail = 0
  let tailLength = 0
  let point = -1
  for (; ; byte = bytes[++at]) {
    if (byte >= Ascii.Zero && byte <= Ascii.Nine) {
      if (head < 1e14) head = head * 10 + (byte - Ascii.Zero)
      else if (++tailLength > 4) return undefined
      else tail = tail * 10 + (byte - Ascii.Zero)
    } else if (byte === Ascii.Dot && point < 0) point = at
    else break
  }
  const places = point < 0 ? 0 : at - point - 1
  if (!isWholePart(bytes, first, point < 0 ? at : point) || point === at - 1) return undefined
  if (places > 22 || byte === Ascii.LowerE || byte === Ascii.UpperE) return undefined
  const value = tailLength === 0 ? head / POWERS_OF_TEN[places] : divide(head, tail, tailLength, places)
  if (Number.isNaN(value)) return undefined
  scanner.pos = at
  return negative ? -value : value
}

/** The digits over 10^`places`, worked out in twice a double's precision. NaN when too near a tie to be sure. */
function divide(head: number, tail: number, tailLength: number, places: number): number {
  const shift = POWERS_OF_TEN[tailLength]
  const divisor = POWERS_OF_TEN[places]
  const high = head * shift
  const low = productError(head, shift) + tail
  const quotient = high / divisor
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor
  const margin = quotient * 1e-26
  const value = quotient + (correction + margin)
  return value === quotient + (correction - margin) ? value : Number.NaN
}

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

/** An integer safely within 64 bits. */
export function scanInt64(scanner: Scanner, signed: boolean): bigint | undefined {
  const bytes = scanner.bytes
  let byte = scanner.peek()
  let at = scanner.pos
  const negative = signed && byte === Ascii.Minus
  if (negative) byte = bytes[++at]
  const first = at
  // `low` is exact modulo 2^32, and `rough` is near enough to give the upper half.
  let low = 0
  let rough = 0
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at]) {
    low = (Math.imul(low, 10) + byte - Ascii.Zero) | 0
    rough = rough * 10 + (byte - Ascii.Zero)
  }
  if (rough > 9.2e18 || !isWholePart(bytes, first, at)) return undefined
  if (byte === Ascii.Dot || byte === Ascii.LowerE || byte === Ascii.UpperE) return undefined
  scanner.pos = at
  halves.setInt32(0, low, true)
  halves.setInt32(4, Math.round((rough - (low >>> 0)) / 2 ** 32), true)
  return negative ? -halves.getBigInt64(0, true) : halves.getBigInt64(0, true)
}
