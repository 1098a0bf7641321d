import type { IssueCode, Path } from '../error.js'
import { classOf } from '../json/value.js'
import { isUrl } from '../scalar/basic.js'
import { type Bound, comparerOf, spellBound } from './bounds.js'
import { type Description, heldBy, isScalar, labelOf } from './codec.js'

/** A broken rule, at a path inside the value. The path names properties as they are in memory. */
export interface Violation {
  readonly path: Path
  readonly message: string
  /** Default `'rule'`. */
  readonly code?: IssueCode
}

/** What JSON Schema and generators can know of a rule. */
export interface Constraint {
  readonly minLength?: number
  readonly maxLength?: number
  readonly min?: Bound
  readonly max?: Bound
  readonly pattern?: RegExp
  readonly format?: 'email' | 'url'
  readonly schema?: object | boolean
}

/** A condition on values, for `refine`. */
export interface Rule<A> {
  // biome-ignore lint/suspicious/noConfusingVoidType: lets a check end without a return
  readonly check: (value: A) => void | undefined | string | readonly Violation[]
  readonly '~constraint'?: Constraint
  /** Gives the rule as it holds for one type, with at most this many reasons; or what it takes, if not that type. */
  readonly '~bind'?: (subject: never, maxIssues: number) => Rule<A> | string
}

/** The rules of a `refine`, each fitted to its type. One that cannot hold for that type is reported. */
export function rulesOf(
  { inner, rules }: Description & { kind: 'refine' },
  maxIssues: number,
  report = (problem: string): void => {
    throw new TypeError(problem)
  },
): readonly Rule<unknown>[] {
  return rules.map((rule) => {
    const bound = rule['~bind']?.(inner as never, maxIssues) ?? rule
    if (typeof bound !== 'string') return bound
    report(`${bound}, so it cannot be a rule of ${labelOf(heldBy(inner))}`)
    return rule
  })
}

export type Sized =
  | string
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Uint8Array
  | Record<string, unknown>

/** A string's length is in code points, as in JSON Schema. NaN for what has none. */
function sizeOf(value: Sized): number {
  if (typeof value === 'string') {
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

function rule<A>(constraint: Constraint, testOf: TestOf<A>, message: string): Rule<A> {
  const of = (holds: (value: A) => boolean): Rule<A> => ({
    '~constraint': constraint,
    check: (value) => (holds(value) ? undefined : message),
  })
  const bind = (declared: Description): Rule<A> | string => {
    const held = heldBy(declared)
    const mayBeNull = held.kind === 'nullable' || held.kind === 'skippable'
    const subject = mayBeNull ? heldBy(held.inner) : held
    const holds = testOf(subject.kind === 'convert' || subject.kind === 'json' ? undefined : subject)
    if (typeof holds === 'string') return holds
    return of(mayBeNull ? (value) => value === null || value === undefined || holds(value) : holds)
  }
  return { ...of(testOf(undefined) as (value: A) => boolean), '~bind': bind }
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

function onLength(name: string, length: number, holds: (size: number) => boolean): TestOf<Sized> {
  if (!(length >= 0)) throw new TypeError(`${name} takes a length from 0 up`)
  const isSized = (codec: Description): boolean =>
    holdsText(codec) || /^(array|set|map|dictionary|tuple|record|intEnum)$/.test(codec.kind) || isScalar(codec, 'bytes')
  return (subject) =>
    subject && !isSized(subject) ? `${name} takes a string or a collection` : (value) => holds(sizeOf(value))
}

function onOrder(name: string, bound: Bound, holds: (order: number) => boolean): TestOf<Bound> {
  return (subject) => {
    const compare = comparerOf(bound, subject)
    if (compare) return (value) => holds(compare(value))
    return `${name}(${spellBound(bound)}) takes a number, a date or a time, with a bound of the same kind`
  }
}

/** At least this many code points, items or entries. */
export function minLength(length: number): Rule<Sized> {
  const testOf = onLength('minLength', length, (size) => size >= length)
  return rule({ minLength: length }, testOf, `expected a length of at least ${length}`)
}

/** At most this many code points, items or entries. */
export function maxLength(length: number): Rule<Sized> {
  const testOf = onLength('maxLength', length, (size) => size <= length)
  return rule({ maxLength: length }, testOf, `expected a length of at most ${length}`)
}

/** At least this much, or this late. Numbers are compared exactly; give a decimal bound as a string. */
export function min(bound: Bound): Rule<Bound> {
  return rule(
    { min: bound },
    onOrder('min', bound, (order) => order >= 0),
    `expected at least ${spellBound(bound)}`,
  )
}

/** At most this much, or this late. Numbers are compared exactly; give a decimal bound as a string. */
export function max(bound: Bound): Rule<Bound> {
  return rule(
    { max: bound },
    onOrder('max', bound, (order) => order <= 0),
    `expected at most ${spellBound(bound)}`,
  )
}

/** A match anywhere in the string. As in JSON Schema, the expression gets the `u` flag where it is valid with it. */
export function pattern(expression: RegExp): Rule<string> {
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
    `expected a match for ${expression}`,
  )
}

// These patterns repeat single characters only. A repeated group, or `\S` under the `u` flag, takes stack for each turn.
const EMAIL = /^([\w!#$%&'*+/=?^`{|}~.-]+)@([a-z\d-]+\.[a-z\d.-]+)$/i
const ABSOLUTE = /^[A-Za-z][A-Za-z\d+.-]*:\/\/\S+$/

function isEmail(text: string): boolean {
  const [, local, domain] = EMAIL.exec(text) ?? []
  return local !== undefined && !/^\.|\.\.|\.$/.test(local) && !/^-|\.[.-]|-\.|[.-]$/.test(domain)
}

/** An ASCII address with no quoted part, and a domain with a dot. */
export const email: Rule<string> = /* @__PURE__ */ rule(
  { format: 'email' },
  /* @__PURE__ */ onText('email', isEmail),
  'expected an email address',
)

/** An absolute URL with a scheme and `//`. */
export const url: Rule<string> = /* @__PURE__ */ rule(
  { format: 'url' },
  /* @__PURE__ */ onText('url', (text) => ABSOLUTE.test(text) && isUrl(text)),
  'expected an absolute URL such as https://example.com/',
)

/**
 * A rule of your own. It must be pure, and returns nothing, a message, or a list of `{ path, message }`.
 *
 * @example c.refine(Stay, c.check((s) => (s.from < s.to ? [] : [{ path: ['to'], message: 'must be after from' }])))
 */
export function check<A>(test: Rule<A>['check']): Rule<A> {
  return { check: test }
}
