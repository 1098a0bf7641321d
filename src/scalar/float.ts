import { refuse, shorten } from '../error.js'
import { compareNumbers, spellNumber } from '../json/number-text.js'
import { writeDouble } from '../json/write-number.js'
import { takeDouble } from '../tape/numbers.js'
import { refuseValue, type Scalar } from './scalar.js'

/** As .NET spells a float: plainly from 0.0001 up to `plainBelow`, else as `1.5E+21` or `1E-05`. */
function spell(value: number, plainBelow: number): string {
  const size = Math.abs(value)
  if (size === 0 || (size >= 1e-4 && size < plainBelow)) return spellNumber(value)
  return value.toExponential().replace(/e([+-])(\d+)/, (_, sign, power) => `E${sign}${power.padStart(2, '0')}`)
}

function requireFinite(name: string, value: unknown): number {
  if (typeof value !== 'number') refuseValue(`a number (${name})`, value)
  return Number.isFinite(value)
    ? value
    : refuse('lossy', `JSON has no number for ${value}; set namedFloats to write it as a string`)
}

function inRange(name: string, value: number, text: string): number {
  return Number.isFinite(value) ? value : refuse('range', `${shorten(text)} is outside the range of ${name}`)
}

export const float64: Scalar<number> = {
  name: 'float64',
  dotnet: 'Double',
  writes: 'number',
  numeric: { family: 'float' },
  read: { number: (text) => inRange('float64', Number(text), text) },
  write: (value) => spell(requireFinite('float64', value), 1e17),
  scan: takeDouble,
  emit: (writer, value) => typeof value === 'number' && writeDouble(writer, value),
  same: (value) => Number.isFinite(value),
}

/** Rounds to the nearest float of a narrower width, and a tie to the even one. */
type Round = (value: number) => number

export function roundToHalf(value: number): number {
  const size = Math.abs(value)
  if (!(size < 65520)) return value * Infinity
  let step = 2 ** -24
  while (size >= step * 2048) step *= 2
  const steps = Math.round(size / step)
  return Math.sign(value) * step * (steps - size / step === 0.5 && steps % 2 === 1 ? steps - 1 : steps)
}

/** The float nearest to a text. Going by way of a double errs only when that falls exactly between two. */
function nearest(text: string, round: Round): number {
  const double = Number(text)
  const narrow = round(double)
  const other = double + (double - narrow)
  if (other === narrow || !Number.isFinite(other) || round(other) !== other) return narrow
  const order = compareNumbers(text, `${BigInt(double * 2 ** 150) * 5n ** 150n}e-150`)
  return order === 0 ? narrow : (order > 0 ? Math.max : Math.min)(narrow, other)
}

/** The number with the fewest digits that reads back as this float; of two as near, the one that ends even. */
function shortestOf(narrow: number, round: Round, bits: number): number {
  for (let precision = 1; narrow !== 0; precision++) {
    const longer = narrow.toExponential(precision)
    const tiedToEven = Number(longer) === narrow && /[02468]\.?5e/.test(longer)
    // Above a power of two the gap is twice as wide, so the nearest digits may miss where the next ones up do not.
    const near = [narrow, narrow * (1 + 2 ** -(bits + 2))].map((each) => each.toPrecision(precision))
    for (const text of tiedToEven ? [longer.replace(/\.?5e/, 'e'), ...near] : near) {
      if (nearest(text, round) === narrow) return Number(text)
    }
  }
  return narrow
}

/** `bits` is the width of the significand. */
function narrowFloat(name: string, dotnet: string, round: Round, bits: number, plainBelow: number): Scalar<number> {
  return {
    name,
    dotnet,
    writes: 'number',
    numeric: { family: 'float' },
    read: { number: (text) => inRange(name, nearest(text, round), text) },
    write(value) {
      const number = requireFinite(name, value)
      const narrow = inRange(name, round(number), String(number))
      const shortest = shortestOf(narrow, round, bits)
      if (number !== narrow && number !== shortest) {
        const way = name === 'float32' ? 'with Math.fround' : `to ${shortest}`
        refuse('lossy', `${name} cannot hold ${number}; round it ${way}, or use float64`)
      }
      return spell(shortest, plainBelow)
    },
    meaning: round,
  }
}

export const float32 = /* @__PURE__ */ narrowFloat('float32', 'Single', Math.fround, 24, 1e9)
export const float16 = /* @__PURE__ */ narrowFloat('float16', 'Half', roundToHalf, 11, 1e5)
