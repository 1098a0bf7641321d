import { refuse, shorten } from '../error.js'
import { compareNumbers, spellNumber } from '../json/number-text.js'
import { scanDouble } from '../json/read-number.js'
import { writeDouble } from '../json/write-number.js'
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
  scan: scanDouble,
  emit: (writer, value) => typeof value === 'number' && writeDouble(writer, value),
  same: (value) => Number.isFinite(value),
}

/** The single nearest to a text. Going by way of a double errs only when that falls exactly between two singles. */
function toSingle(text: string): number {
  const double = Number(text)
  const single = Math.fround(double)
  const other = double + (double - single)
  if (other === single || !Number.isFinite(other) || Math.fround(other) !== other) return single
  const order = compareNumbers(text, `${BigInt(double * 2 ** 150) * 5n ** 150n}e-150`)
  return order === 0 ? single : (order > 0 ? Math.max : Math.min)(single, other)
}

/** The number with the fewest digits that reads back as this single; of two as near, the one that ends even. */
function shortestOf(single: number): number {
  for (let precision = 1; single !== 0; precision++) {
    const longer = single.toExponential(precision)
    const tiedToEven = Number(longer) === single && /[02468]\.?5e/.test(longer)
    // Above a power of two the gap is twice as wide, so the nearest digits may miss where the next ones up do not.
    const near = [single, single * (1 + 2 ** -26)].map((each) => each.toPrecision(precision))
    for (const text of tiedToEven ? [longer.replace(/\.?5e/, 'e'), ...near] : near) {
      if (toSingle(text) === single) return Number(text)
    }
  }
  return single
}

export const float32: Scalar<number> = {
  name: 'float32',
  dotnet: 'Single',
  writes: 'number',
  numeric: { family: 'float' },
  read: { number: (text) => inRange('float32', toSingle(text), text) },
  write(value) {
    const number = requireFinite('float32', value)
    const single = inRange('float32', Math.fround(number), String(number))
    const shortest = shortestOf(single)
    if (number !== single && number !== shortest) {
      refuse('lossy', `float32 cannot hold ${number}; round it with Math.fround, or use float64`)
    }
    return spell(shortest, 1e9)
  },
  meaning: Math.fround,
}
