import { refuse, shorten } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { digitsOf } from '../json/number-text.js'
import { Token } from '../tape/layout.js'
import { takeTextIf } from '../tape/text.js'
import { emitCanonical, isCanonicalText, isDigit } from './canonical.js'
import { requireString, type Scalar } from './scalar.js'

/** .NET's decimal is an integer of 96 bits, over a power of ten up to 28. */
const LARGEST = '79228162514264337593543950335'
const MAX_SCALE = 28

/** Short digits with no exponent, no leading zero and no negative zero need no change. */
function isPlain(text: DataView, start: number, end: number): boolean {
  const first = text.getUint8(start) === Ascii.Minus ? start + 1 : start
  let point = end
  let sum = 0
  for (let at = first; at < end; at++) {
    const byte = text.getUint8(at)
    if (isDigit(byte)) sum += byte - Ascii.Zero
    else if (byte === Ascii.Dot && point === end) point = at
    else return false
  }
  const hasWholePart = point === first + 1 || (point > first && text.getUint8(first) !== Ascii.Zero)
  return hasWholePart && point !== end - 1 && end - start <= MAX_SCALE && (sum > 0 || first === start)
}

/** As `isPlain`, for what is known to be a JSON number. */
function isPlainNumber(text: DataView, start: number, end: number): boolean {
  if (end - start < 4 || text.getUint16(start) === (Ascii.Minus << 8) + Ascii.Zero) return isPlain(text, start, end)
  let bits = text.getInt32(end - 4, true)
  for (let at = start; at < end - 4; at += 4) bits |= text.getInt32(at, true)
  // Of a number's characters, only the exponent's letter is past 63.
  return (bits & 0x40404040) === 0 && end - start <= MAX_SCALE
}

/** Plain digits with the text's own scale. Only zeros that .NET has no room for are dropped. */
function normalize(text: string): string {
  if (isCanonicalText(text, isPlain)) return text
  const number = digitsOf(text) ?? refuse('format', "expected a decimal such as '4.20'")
  const { digits, exponent } = number
  if (digits.length + exponent <= LARGEST.length) {
    for (let scale = Math.max(0, Math.min(number.scale, MAX_SCALE)); scale >= Math.max(0, -exponent); scale--) {
      const all = (digits + '0'.repeat(exponent + scale)).padStart(scale + 1, '0')
      if (all.length > LARGEST.length || (all.length === LARGEST.length && all > LARGEST)) continue
      const sign = number.negative && digits ? '-' : ''
      return scale === 0 ? sign + all : `${sign}${all.slice(0, -scale)}.${all.slice(-scale)}`
    }
  }
  return refuse(
    'range',
    `a decimal cannot hold ${shorten(text)}: it has 28 or 29 digits, at most 28 of them after the point`,
  )
}

export const decimal: Scalar<string> = {
  name: 'decimal',
  dotnet: 'Decimal',
  writes: 'number',
  numeric: {
    family: 'decimal',
    fitsDouble(text) {
      const number = digitsOf(text)
      return number !== undefined && number.digits.length + Math.max(0, number.exponent) <= 15
    },
  },
  read: { number: normalize },
  write: (value) => normalize(requireString('decimal', value)),
  meaning(value: string) {
    const [whole, fraction = ''] = normalize(value).split('.')
    return BigInt(whole + fraction.padEnd(MAX_SCALE, '0'))
  },
  scan: (tape) => takeTextIf(tape, Token.Float, isPlainNumber),
  emit: (writer, value) => emitCanonical(writer, value, isPlain, 0),
}
