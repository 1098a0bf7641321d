import type { Path } from '../error.js'
import { compareNumbers } from '../json/number-text.js'

/** A broken rule, at a path inside the value. The path names properties as they are in memory. */
export interface Violation {
  readonly path: Path
  readonly message: string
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
}

type Sized =
  | string
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Uint8Array
  | Record<string, unknown>
type Bound = number | bigint | string

/** A string's length is in code points, as in JSON Schema. */
function sizeOf(value: Sized): number {
  if (typeof value === 'string') {
    let size = 0
    for (let at = 0; at < value.length; at += (value.codePointAt(at) as number) > 0xffff ? 2 : 1) size++
    return size
  }
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length
  return value instanceof Set || value instanceof Map ? value.size : Object.keys(value).length
}

function rule<A>(constraint: Constraint, holds: (value: A) => boolean, message: string): Rule<A> {
  return { '~constraint': constraint, check: (value) => (holds(value) ? undefined : message) }
}

function compare(value: Bound, bound: Bound): number {
  if (typeof value === 'string' || typeof bound === 'string') return compareNumbers(String(value), String(bound))
  return value < bound ? -1 : value > bound ? 1 : value >= bound ? 0 : Number.NaN
}

/** At least this many code points, items or entries. */
export function minLength(length: number): Rule<Sized> {
  return rule({ minLength: length }, (value) => sizeOf(value) >= length, `expected a length of at least ${length}`)
}

/** At most this many code points, items or entries. */
export function maxLength(length: number): Rule<Sized> {
  return rule({ maxLength: length }, (value) => sizeOf(value) <= length, `expected a length of at most ${length}`)
}

/** At least this much. Integers and decimals are compared exactly; give a decimal bound as a string. */
export function min(bound: Bound): Rule<Bound> {
  return rule({ min: bound }, (value) => compare(value, bound) >= 0, `expected at least ${bound}`)
}

/** At most this much. Integers and decimals are compared exactly; give a decimal bound as a string. */
export function max(bound: Bound): Rule<Bound> {
  return rule({ max: bound }, (value) => compare(value, bound) <= 0, `expected at most ${bound}`)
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
  return rule({ pattern: stateless }, (value) => stateless.test(value), `expected a match for ${expression}`)
}

// These patterns repeat single characters only. A repeated group, or `\S` under the `u` flag, takes stack for each turn.
const EMAIL = /^([\w!#$%&'*+/=?^`{|}~.-]+)@([a-z\d-]+\.[a-z\d.-]+)$/i
const ABSOLUTE = /^[A-Za-z][A-Za-z\d+.-]*:\/\/\S+$/

function isEmail(text: string): boolean {
  const [, local, domain] = EMAIL.exec(text) ?? []
  return local !== undefined && !/^\.|\.\.|\.$/.test(local) && !/^-|\.[.-]|-\.|[.-]$/.test(domain)
}

/** An ASCII address with no quoted part, and a domain with a dot. */
export const email: Rule<string> = /* @__PURE__ */ rule({ format: 'email' }, isEmail, 'expected an email address')

/** An absolute URL with a scheme and `//`. */
export const url: Rule<string> = /* @__PURE__ */ rule(
  // A JSON Schema takes only a pattern with the `u` flag.
  { format: 'url', pattern: /* @__PURE__ */ new RegExp(ABSOLUTE, 'u') },
  (value) => ABSOLUTE.test(value) && URL.canParse(value),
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
