/** Exact reasoning about the text of a JSON number. */

/** A number as `digits` × 10^`exponent`, with no zero at either end of `digits`. Zero has no digits. */
export interface Digits {
  readonly negative: boolean
  readonly digits: string
  readonly exponent: number
  /** How many places the text gives after the point, once its exponent is applied. */
  readonly scale: number
}

/** Also takes a plus sign and leading zeros, which .NET reads in a quoted number. */
export function digitsOf(text: string): Digits | undefined {
  const match = /^([+-]?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/.exec(text)
  if (match === null) return undefined
  const [, sign, whole, fraction = '', power = '0'] = match
  const all = (whole + fraction).replace(/^0+/, '')
  let length = all.length
  while (all[length - 1] === '0') length--
  const scale = fraction.length - Number(power)
  const exponent = length === 0 ? 0 : all.length - length - scale
  return { negative: sign === '-', digits: all.slice(0, length), exponent, scale }
}

/** Orders two numbers by their text, with no rounding. NaN when either is not a number. */
export function compareNumbers(first: string, second: string): number {
  const [a, b] = [digitsOf(first), digitsOf(second)]
  if (!a || !b) return Number.NaN
  const sign = (n: Digits): number => (n.digits ? (n.negative ? -1 : 1) : 0)
  const size = a.digits.length + a.exponent - (b.digits.length + b.exponent)
  return sign(a) - sign(b) || sign(a) * (size || (a.digits === b.digits ? 0 : a.digits < b.digits ? -1 : 1))
}

/** The double whose shortest spelling has the same value as this text, if there is one. */
export function exactDouble(text: string): number | undefined {
  const value = Number(text)
  return String(value) === text || compareNumbers(String(value), text) === 0 ? value : undefined
}

/** As JavaScript spells a number, but with the sign of zero kept. */
export function spellNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value)
}
