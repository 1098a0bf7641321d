import { Ascii } from './ascii.js'
import { POWERS_OF_TEN, productError } from './double.js'
import type { Scanner } from './scanner.js'

/** Whether the digits between two offsets make the whole part of a number: at least one, and no leading zero. */
export function isWholePart(bytes: Uint8Array, first: number, end: number): boolean {
  return end === first + 1 || (end > first && bytes[first] !== Ascii.Zero)
}

/** A number with no exponent and up to 19 digits, correctly rounded. Of any other it takes nothing. */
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
