/** How `min` and `max` compare a value with their bound. */

import { compareNumbers, digitsOf } from '../json/number-text.js'
import { classOf } from '../json/value.js'
import { compareMeanings, meaningOf } from '../scalar/scalar.js'
import type { Description } from './codec.js'
import type { Bound } from './rule.js'

const isDate = (value: unknown): value is Date => classOf(value) === 'Date'

export function spellBound(bound: Bound): string {
  return isDate(bound) ? (bound.toJSON() ?? 'an invalid Date') : String(bound)
}

function compareAsNumbers(value: unknown, bound: Bound): number {
  if (typeof value === 'object' && classOf(value) !== 'RawNumber') return Number.NaN
  if (typeof value === typeof bound && typeof bound !== 'string')
    return compareMeanings(value as number, bound as number)
  const [a, b] = [String(value), String(bound)]
  return a.endsWith('Infinity') || b.endsWith('Infinity') ? compareMeanings(Number(a), Number(b)) : compareNumbers(a, b)
}

/** Orders a type's values against a bound; nothing if they have no order, or the bound is of another kind. */
export function comparerOf(bound: Bound, subject: Description | undefined): ((value: unknown) => number) | undefined {
  const text = spellBound(bound)
  if (subject === undefined || (subject.kind === 'literal' && typeof subject.value === 'number')) {
    return (value) =>
      isDate(value) && /^\d{4}-/.test(text) ? value.getTime() - Date.parse(text) : compareAsNumbers(value, bound)
  }
  if (subject.kind !== 'scalar') return undefined
  const { scalar } = subject
  if (scalar.numeric) {
    if (!digitsOf(text) && !/^-?Infinity$/.test(text)) return undefined
    if (scalar.numeric.family !== 'float') return (value) => compareAsNumbers(value, bound)
  } else if (!scalar.bound || typeof bound === 'number' || typeof bound === 'bigint') return undefined
  try {
    const limit = scalar.bound ? scalar.bound(text) : meaningOf(scalar, Number(text))
    return (value) => compareMeanings(meaningOf(scalar, value), limit)
  } catch {
    return undefined
  }
}
