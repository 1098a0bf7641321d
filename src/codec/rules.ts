import type { Path } from '../error.js'
import { classOf } from '../json/value.js'
import { made, noted } from '../recipes.js'
import { isUrl } from '../scalar/basic.js'
import { comparerOf, spellBound } from './bounds.js'
import { type Description, heldBy, isScalar, labelOf } from './codec.js'
import { checkKeys } from './keys.js'
import type { Bound, Constraint, LengthOptions, Rule, RuleOptions, Violation } from './rule.js'

/** The rules of a `refine`, each fitted to its type. One that cannot hold for that type is reported. */
export function rulesOf(
  { inner, rules }: Description & { kind: 'refine' },
  maxIssues: number,
  report = (problem: string): void => {
    throw new TypeError(problem)
  },
): readonly Rule<unknown>[] {
  return rules.map((rule) => {
    const bound = rule['~bind'] ? made(bindRule, rule, inner, maxIssues) : rule
    if (typeof bound !== 'string') return bound
    report(`${bound}, so it cannot be a rule of ${labelOf(heldBy(inner))}`)
    return rule
  })
}

export function bindRule(rule: Rule<unknown>, subject: Description, maxIssues: number): Rule<unknown> | string {
  return rule['~bind']?.(subject as never, maxIssues) ?? rule
}

export type Sized =
  | string
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Uint8Array
  | Record<string, unknown>

/** NaN for what has no length. */
function sizeOf(value: Sized, unit: LengthOptions['unit']): number {
  if (typeof value === 'string' && unit !== 'utf16') {
    let size = 0
    for (let at = 0; at < value.length; at += (value.codePointAt(at) as number) > 0xffff ? 2 : 1) size++
    return size
  }
  const name = classOf(value)
  if (name === 'Object') return Object.keys(value).length
  return Number(Object(value)[name === 'Set' || name === 'Map' ? 'size' : 'length'])
}

/** Gives a rule's test for one type, or says what the rule takes. With no type, the test goes by the value alone. */
type TestOf<A> = (subject: Description | undefined) => ((value: A) => boolean) | string

/** A rule's name, what it was given, and our words for a value that breaks it. */
type Wording = readonly [rule: string, params: NonNullable<Violation['params']>, message: string]

function rule<A>(
  constraint: Constraint,
  testOf: TestOf<A>,
  [name, params, usual]: Wording,
  options: RuleOptions,
): Rule<A> {
  checkKeys(name, options, name.endsWith('Length') ? ['message', 'unit'] : ['message'])
  const broken = [{ path: [], message: options.message ?? usual, rule: name, params: Object.freeze(params) }]
  const of = (holds: (value: A) => boolean, verdict: string | readonly Violation[] = broken): Rule<A> => ({
    '~constraint': constraint,
    check: (value) => (holds(value) ? undefined : verdict),
  })
  const bind = (declared: Description): Rule<A> | string => {
    const held = heldBy(declared)
    const mayBeNull = held.kind === 'nullable' || held.kind === 'skippable'
    const subject = mayBeNull ? heldBy(held.inner) : held
    const holds = testOf(subject.kind === 'convert' || subject.kind === 'json' ? undefined : subject)
    if (typeof holds === 'string') return holds
    return of(mayBeNull ? (value) => value === null || value === undefined || holds(value) : holds)
  }
  const result = { ...of(testOf(undefined) as (value: A) => boolean, broken[0].message), '~bind': bind }
  return noted(result, name, name in constraint ? [constraint[name as keyof Constraint], options] : [options])
}

function holdsText(codec: Description): boolean {
  if (codec.kind === 'scalar') {
    const { writes, numeric, name } = codec.scalar
    return writes === 'string' ? name !== 'date' && name !== 'bytes' : numeric?.family === 'decimal'
  }
  if (codec.kind === 'literal') return typeof codec.value === 'string'
  return codec.kind === 'intEnum' ? !codec.flags : codec.kind === 'union' && codec.style === 'enumeration'
}

function onText(name: string, holds: (text: string) => boolean): TestOf<string> {
  return (subject) =>
    subject && !holdsText(subject) ? `${name} takes a string` : (value) => typeof value === 'string' && holds(value)
}

function onLength(
  name: string,
  length: number,
  { unit }: LengthOptions,
  holds: (size: number) => boolean,
): TestOf<Sized> {
  if (!(length >= 0)) throw new TypeError(`${name} takes a length from 0 up`)
  if (unit !== undefined && unit !== 'utf16' && unit !== 'codePoint')
    throw new TypeError("a unit is 'codePoint' or 'utf16'")
  const isSized = (codec: Description): boolean =>
    holdsText(codec) || /^(array|set|map|dictionary|tuple|record|intEnum)$/.test(codec.kind) || isScalar(codec, 'bytes')
  return (subject) =>
    subject && !isSized(subject) ? `${name} takes a string or a collection` : (value) => holds(sizeOf(value, unit))
}

function onOrder(name: string, bound: Bound, holds: (order: number) => boolean): TestOf<Bound> {
  return (subject) => {
    const compare = comparerOf(bound, subject)
    if (compare) return (value) => holds(compare(value))
    return `${name}(${spellBound(bound)}) takes a number, a date or a time, with a bound of the same kind`
  }
}

/** At least this many code points, items or entries. */
export function minLength(limit: number, options: LengthOptions = {}): Rule<Sized> {
  const testOf = onLength('minLength', limit, options, (size) => size >= limit)
  return rule(
    { minLength: limit, unit: options.unit },
    testOf,
    ['minLength', { limit }, `expected a length of at least ${limit}`],
    options,
  )
}

/** At most this many code points, items or entries. */
export function maxLength(limit: number, options: LengthOptions = {}): Rule<Sized> {
  const testOf = onLength('maxLength', limit, options, (size) => size <= limit)
  return rule(
    { maxLength: limit, unit: options.unit },
    testOf,
    ['maxLength', { limit }, `expected a length of at most ${limit}`],
    options,
  )
}

/** `JSON.stringify` cannot write a bigint, and an issue must stay fit for it. */
const limitOf = (bound: Bound): { limit: unknown } => ({ limit: typeof bound === 'bigint' ? String(bound) : bound })

/** At least this much, or this late. Numbers are compared exactly; give a decimal bound as a string. */
export function min(bound: Bound, options: RuleOptions = {}): Rule<Bound> {
  const testOf = onOrder('min', bound, (order) => order >= 0)
  return rule({ min: bound }, testOf, ['min', limitOf(bound), `expected at least ${spellBound(bound)}`], options)
}

/** At most this much, or this late. Numbers are compared exactly; give a decimal bound as a string. */
export function max(bound: Bound, options: RuleOptions = {}): Rule<Bound> {
  const testOf = onOrder('max', bound, (order) => order <= 0)
  return rule({ max: bound }, testOf, ['max', limitOf(bound), `expected at most ${spellBound(bound)}`], options)
}

/** A match anywhere in the string. As in JSON Schema, the expression gets the `u` flag where it is valid with it. */
export function pattern(expression: RegExp, options: RuleOptions = {}): Rule<string> {
  const flags = expression.flags.replace(/[gy]/g, '')
  let stateless: RegExp
  try {
    stateless = new RegExp(expression, `${flags}u`)
  } catch {
    stateless = new RegExp(expression, flags)
  }
  return rule(
    { pattern: stateless },
    onText('pattern', (text) => stateless.test(text)),
    ['pattern', { pattern: expression.source }, `expected a match for ${expression}`],
    options,
  )
}

// These patterns repeat single characters only. A repeated group, or `\S` under the `u` flag, takes stack for each turn.
const EMAIL = /^([\w!#$%&'*+/=?^`{|}~.-]+)@([a-z\d-]+\.[a-z\d.-]+)$/i
const ABSOLUTE = /^[A-Za-z][A-Za-z\d+.-]*:\/\/\S+$/

function isEmail(text: string): boolean {
  const [, local, domain] = EMAIL.exec(text) ?? []
  return local !== undefined && !/^\.|\.\.|\.$/.test(local) && !/^-|\.[.-]|-\.|[.-]$/.test(domain)
}

/** A rule as it stands, and a function that gives it with your own message. */
export type ReadyRule = Rule<string> & ((options: RuleOptions) => Rule<string>)

function formatRule(format: 'email' | 'url', holds: (text: string) => boolean, message: string): ReadyRule {
  const make = (options: RuleOptions): Rule<string> =>
    rule({ format }, onText(format, holds), [format, {}, message], options)
  return Object.assign(make, make({}))
}

/** An ASCII address with no quoted part, and a domain with a dot. */
export const email = /* @__PURE__ */ formatRule('email', isEmail, 'expected an email address')

/** An absolute URL with a scheme and `//`. */
export const url = /* @__PURE__ */ formatRule(
  'url',
  (text) => ABSOLUTE.test(text) && isUrl(text),
  'expected an absolute URL such as https://example.com/',
)

/**
 * A rule of your own. It must be pure, and returns nothing, a message, or a list of `{ path, message }`. Given a
 * `message`, it returns whether the value is good, and `path` says where a bad one is at fault.
 *
 * @example c.refine(Stay, c.check((s) => s.from < s.to, { message: 'must be after from', path: ['to'] }))
 */
export function check<A>(test: Rule<A>['check']): Rule<A>
export function check<A>(
  test: (value: A) => boolean,
  options: { readonly message: string; readonly path?: Path },
): Rule<A>
export function check<A>(
  test: (value: A) => unknown,
  options?: { readonly message: string; readonly path?: Path },
): Rule<A> {
  // As the callback of `map`, it gets an index here.
  if (typeof options !== 'object') return { check: test as Rule<A>['check'] }
  checkKeys('check', options, ['message', 'path'])
  const { message, path = [] } = options
  return {
    check(value) {
      const verdict = test(value)
      // A promise, or anything else that is no verdict, is reported as such further on.
      if (verdict === true || verdict === undefined) return undefined
      return verdict === false || typeof verdict === 'string' ? [{ path, message }] : (verdict as never)
    },
  }
}
