import { refuse, shorten } from '../error.js'
import { digitsOf } from '../json/number-text.js'
import { requireString, type Scalar } from './scalar.js'

/** .NET's decimal is an integer of 96 bits, over a power of ten up to 28. */
const LARGEST = '79228162514264337593543950335'
const MAX_SCALE = 28

const PLAIN = /^(?:-(?![0.]*$))?(?:0|[1-9]\d*)(?:\.\d+)?$/

/** Short, plain text needs no change. */
const isCanonical = (text: string): boolean => text.length <= MAX_SCALE && PLAIN.test(text)

/** Plain digits with the text's own scale. Only zeros that .NET has no room for are dropped. */
function normalize(text: string): string {
  if (isCanonical(text)) return text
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
  scan: (scanner) =>
    scanner.kind() === 'number' ? normalize(scanner.strings.cut(scanner.pos, scanner.skipNumber())) : undefined,
}
