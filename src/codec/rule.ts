/** What a rule is. The built-in ones are in `rules.ts`. */
import type { IssueCode, Path } from '../error.js'

/** A number, a decimal's digits, or a date or a time. */
export type Bound = number | bigint | string | Date

/** A broken rule, at a path inside the value. The path names properties as they are in memory. */
export interface Violation {
  readonly path: Path
  readonly message: string
  /** Default `'rule'`. */
  readonly code?: IssueCode
  /** These become the issue's. The reason defaults to the message. */
  readonly reason?: string
  readonly rule?: string
  readonly params?: { readonly [name: string]: unknown }
}

export interface RuleOptions {
  /** Your own words for a value that breaks the rule. */
  readonly message?: string
}

export interface LengthOptions extends RuleOptions {
  /** What a string's length counts. Default `'codePoint'`, as JSON Schema does; .NET counts `'utf16'`. */
  readonly unit?: 'codePoint' | 'utf16'
}

/** What JSON Schema and generators can know of a rule. */
export interface Constraint {
  readonly minLength?: number
  readonly maxLength?: number
  readonly unit?: LengthOptions['unit']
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
