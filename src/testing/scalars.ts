import * as fc from 'fast-check'
import { spellBound } from '../codec/bounds.js'
import type { Constraint } from '../codec/rule.js'
import { digitsOf } from '../json/number-text.js'
import { type Json, RawNumber } from '../json/value.js'
import { FIRST_INSTANT, LAST_INSTANT } from '../scalar/date.js'
import { roundToHalf } from '../scalar/float.js'
import type { Scalar } from '../scalar/scalar.js'
import { spellTicks, TICKS_A_DAY } from '../scalar/time.js'
import { NODATIME } from './nodatime.js'

type Arbitrary<A> = fc.Arbitrary<A>

/** Mostly `usual`, and one time in four an edge. A failing edge still shrinks towards the simplest usual value. */
function withEdges<A>(usual: Arbitrary<A>, edges: readonly A[]): Arbitrary<A> {
  if (edges.length === 0) return usual
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: usual, weight: 3 },
    { arbitrary: fc.constantFrom(...edges), weight: 1 },
  )
}

function refuseRules(name: string): never {
  throw new Error(`no ${name} meets its rules: they contradict each other`)
}

/** The lengths that the rules allow. `spread` is how far past the least to go. */
export function lengthsOf(
  name: string,
  rules: readonly Constraint[],
  spread: number,
): { minLength: number; maxLength: number } {
  const minLength = Math.max(0, ...rules.flatMap((rule) => rule.minLength ?? []))
  const maxLength = Math.min(minLength + spread, ...rules.flatMap((rule) => rule.maxLength ?? []))
  return minLength > maxLength ? refuseRules(name) : { minLength, maxLength }
}

const EDGE_STRINGS = [
  '',
  ' ',
  '__proto__',
  'constructor',
  'é',
  '😀',
  '"\\',
  '\0\n',
  '\u2028',
  "</script>&'+",
  '0',
  'null',
]

export function strings(rules: readonly Constraint[] = []): Arbitrary<string> {
  const { minLength, maxLength } = lengthsOf('string', rules, 12)
  const formatted = rules.findLast((rule) => rule.format) ?? rules.findLast((rule) => rule.pattern)
  const word = (least: number): Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...'abcxyz'), minLength: Math.max(1, least), maxLength: Math.max(1, least) + 4 })
  if (formatted?.format === 'email') {
    return fc.oneof(
      word(minLength - 5).map((user) => `${user}@a.bc`),
      fc.emailAddress(),
    )
  }
  if (formatted?.format === 'url') {
    return fc.oneof(
      word(minLength - 11).map((path) => `http://a.b/${path}`),
      fc.webUrl(),
    )
  }
  const plain = fc.string({ minLength, maxLength })
  if (formatted?.pattern) {
    try {
      const source = new RegExp(formatted.pattern.source, formatted.pattern.flags.replace(/[^su]/g, ''))
      const sizes =
        minLength > 40
          ? (['medium', 'large', ...(minLength > 400 ? (['xlarge'] as const) : [])] as const)
          : (['xsmall', 'small', 'medium'] as const)
      return fc.oneof(...sizes.map((size) => fc.stringMatching(source, { size })))
    } catch {
      // fast-check cannot follow every expression; the rule's filter then has the last word.
      return plain
    }
  }
  const edges = EDGE_STRINGS.filter((text) => [...text].length >= minLength && [...text].length <= maxLength)
  return withEdges(
    fc.oneof({ withCrossShrink: true }, plain, plain, fc.string({ unit: 'binary', minLength, maxLength })),
    edges,
  )
}

const isBounded = (bound: unknown): boolean => bound !== undefined && !String(bound).endsWith('Infinity')

/** A bound times 10^`scale`, rounded inwards. */
function scaled(bound: string, scale: number, up: boolean): bigint {
  const { negative, digits, exponent } = digitsOf(bound) ?? refuseRules('number')
  const value = BigInt(`${negative ? '-' : ''}0${digits}`)
  const shift = 10n ** BigInt(Math.abs(exponent + scale))
  if (exponent + scale >= 0) return value * shift
  return value / shift + (up === negative ? 0n : up ? 1n : -1n)
}

/** Integers of a range that, over 10^`scale`, meet the rules. */
function integers(
  range: readonly [bigint | number, bigint | number],
  rules: readonly Constraint[],
  scale = 0,
): Arbitrary<bigint> | undefined {
  let [min, max] = range.map(BigInt)
  for (const rule of rules) {
    if (isBounded(rule.min) && scaled(String(rule.min), scale, true) > min) {
      min = scaled(String(rule.min), scale, true)
    }
    if (isBounded(rule.max) && scaled(String(rule.max), scale, false) < max) {
      max = scaled(String(rule.max), scale, false)
    }
  }
  if (min > max) return undefined
  const edges = [min, max, 0n, 1n, -1n, 2n ** 53n + 1n, -(2n ** 53n) - 1n].filter((edge) => edge >= min && edge <= max)
  const [low, high] = [min > -1000n ? min : -1000n, max < 1000n ? max : 1000n]
  const any = fc.bigInt({ min, max })
  const simplest = min > 0n ? min : max < 0n ? max : 0n
  // Most of this range lies past the edge and gives the edge itself, which can then shrink like any other value.
  const towards = (edge: bigint): Arbitrary<bigint> => {
    const far = edge + (edge - simplest) * 9n
    const range = fc.noBias(fc.bigInt(edge < simplest ? { min: far, max: simplest } : { min: simplest, max: far }))
    return range.map((value) => (value < edge === edge < simplest ? edge : value))
  }
  const small = low <= high ? fc.bigInt({ min: low, max: high }) : any
  return fc.oneof({ withCrossShrink: true }, small, any, fc.oneof(...edges.map(towards)))
}

const WIDTHS: Record<string, readonly [largest: number, round: (value: number) => number]> = {
  float16: [65504, roundToHalf],
  float32: [3.4028234663852886e38, Math.fround],
  float64: [Number.MAX_VALUE, Number],
}

function floats(name: string, rules: readonly Constraint[]): Arbitrary<number> {
  const [largest, round] = WIDTHS[name]
  const min = round(Math.max(-largest, ...rules.flatMap((rule) => (rule.min === undefined ? [] : Number(rule.min)))))
  const max = round(Math.min(largest, ...rules.flatMap((rule) => (rule.max === undefined ? [] : Number(rule.max)))))
  if (min > max) refuseRules('float')
  const any = (name === 'float64' ? fc.double : fc.float)({ min, max, noNaN: true }).map(round)
  const everyday = integers(name === 'float16' ? [-1e6, 1e6] : [-1e9, 1e9], rules, 2)?.map((cents) =>
    round(Number(cents) / 100),
  )
  const edges = [min, max, 0, -0, 1e-7, 1e17, 1e21, 5e-324].map(round).filter((edge) => edge >= min && edge <= max)
  return withEdges(everyday ? fc.oneof({ withCrossShrink: true }, everyday, any) : any, edges)
}

function decimals(scalar: Scalar, rules: readonly Constraint[]): Arbitrary<string> {
  const largest = 2n ** 96n - 1n
  const byScale = [0, 1, 2, 4, 10, 28].flatMap(
    (scale) => integers([-largest, largest], rules, scale)?.map((digits) => scalar.write(`${digits}e-${scale}`)) ?? [],
  )
  return byScale.length > 0 ? fc.oneof({ withCrossShrink: true }, ...byScale) : refuseRules('decimal')
}

function dates(margin = 0): Arbitrary<Date> {
  const [min, max] = [FIRST_INSTANT + margin, LAST_INSTANT - margin]
  return withEdges(fc.integer({ min, max }), [min, max, 0, Date.UTC(2024, 1, 29)]).map((time) => new Date(time))
}

/** A time with a fraction of any length, and one of the given zones or an offset. */
function moments(scalar: Scalar, zones: readonly string[]): Arbitrary<string> {
  const pad = (value: number): string => String(Math.floor(value)).padStart(2, '0')
  const offsets = fc
    .integer({ min: -840, max: 840 })
    .map((at) => `${at < 0 ? '-' : '+'}${pad(Math.abs(at) / 60)}:${pad(Math.abs(at) % 60)}`)
  const fractions = fc.constantFrom('', '.5', '.123', '.0000001', '.1234567', '.9999999')
  const parts = fc.oneof(
    fc.tuple(dates(), fractions, fc.constantFrom(...zones)),
    fc.tuple(dates(86_400_000), fractions, offsets),
  )
  return parts.map(([date, fraction, zone]) => scalar.write(date.toISOString().slice(0, 19) + fraction + zone))
}

/** A date or a time within bounds. */
function bounded(scalar: Scalar, rules: readonly Constraint[]): Arbitrary<unknown> {
  const { name } = scalar
  const ticks = (bound: Constraint['min']): string | undefined =>
    bound === undefined ? bound : `${scalar.bound?.(spellBound(bound))}`
  const limits = rules.map((rule) => ({ min: ticks(rule.min), max: ticks(rule.max) })) as Constraint[]
  const noda = NODATIME[name]
  if (noda) return noda((min, max) => integers([min, max], limits) ?? refuseRules(name)).map(scalar.write)
  if (name === 'timeOnly' || name === 'timeSpan') {
    const range = name === 'timeOnly' ? ([0n, TICKS_A_DAY - 1n] as const) : ([-(2n ** 63n), 2n ** 63n - 1n] as const)
    return (integers(range, limits) ?? refuseRules(name)).map(spellTicks)
  }
  const instants = integers([FIRST_INSTANT, LAST_INSTANT], limits, -4) ?? refuseRules(name)
  return instants.map((instant) => {
    const moment = new Date(Number(instant))
    return name === 'date' ? moment : scalar.write(moment.toISOString().slice(0, name === 'dateOnly' ? 10 : undefined))
  })
}

const OTHERS: Record<string, (scalar: Scalar, rules: readonly Constraint[]) => Arbitrary<unknown>> = {
  string: (_, rules) => strings(rules),
  boolean: () => fc.boolean(),
  char: (_, rules) =>
    withEdges(
      strings([...rules, { minLength: 1, maxLength: 1 }]).map((text) => (text.length === 1 ? text : 'a')),
      [...'"\\é\0\uffff'],
    ),
  guid: () => withEdges(fc.uuid(), ['00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff']),
  uri: (_, rules) =>
    rules.length > 0 ? strings([{ format: 'url' }, ...rules]) : withEdges(fc.webUrl(), ['', '../a b', 'urn:a:b']),
  bytes: (_, rules) => fc.uint8Array(lengthsOf('bytes', rules, 12)),
  date: () => dates(),
  dateOnly: () => dates().map((date) => date.toISOString().slice(0, 10)),
  dateTime: (scalar) => moments(scalar, ['', 'Z']),
  dateTimeOffset: (scalar) => moments(scalar, ['Z']),
  timeOnly: () => (integers([0n, TICKS_A_DAY - 1n], []) as Arbitrary<bigint>).map(spellTicks),
  timeSpan: () => (integers([-(2n ** 63n), 2n ** 63n - 1n], []) as Arbitrary<bigint>).map(spellTicks),
}

export function scalars(scalar: Scalar, rules: readonly Constraint[]): Arbitrary<unknown> {
  const { numeric, name } = scalar
  if (NODATIME[name] || (scalar.bound && rules.some((rule) => rule.min !== undefined || rule.max !== undefined)))
    return bounded(scalar, rules)
  if (numeric === undefined) return OTHERS[name](scalar, rules)
  if (numeric.family === 'float') return floats(name, rules)
  if (numeric.family === 'decimal') return decimals(scalar, rules)
  const values = integers(numeric.range ?? [-(2n ** 256n), 2n ** 256n], rules) ?? refuseRules(name)
  return numeric.fitsDouble ? values : values.map(Number)
}

export function jsonValues(depth = 2): Arbitrary<Json> {
  const raw = fc.constantFrom('9007199254740993', '4.20', '1E+2').map((text) => new RawNumber(text))
  const leaves = [fc.constant(null), fc.boolean(), floats('float64', []), strings(), raw]
  if (depth === 0) return fc.oneof({ withCrossShrink: true }, ...leaves)
  const inner = jsonValues(depth - 1)
  const objects = fc.array(fc.tuple(strings(), inner), { maxLength: 3 }).map((entries) => Object.fromEntries(entries))
  return fc.oneof({ withCrossShrink: true }, ...leaves, fc.array(inner, { maxLength: 3 }), objects)
}
