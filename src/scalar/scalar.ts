import { refuse } from '../error.js'
import { exactDouble } from '../json/number-text.js'
import { refuseInexact, type Sink } from '../json/sink.js'
import { exceed, type Limits, type Source, ValueSource } from '../json/source.js'
import { describeValue, withArticle } from '../json/value.js'
import type { Writer } from '../json/writer.js'
import type { Tape } from '../tape/tape.js'

export type TokenKind = 'string' | 'number' | 'boolean'

/** A value that `===` and `<` compare rightly. */
export type Meaning = string | number | bigint | boolean

/** How one type goes from a token to a value and back. Its functions throw a `Refusal` for what they do not take. */
export interface Scalar<A = unknown> {
  readonly name: string
  /** The type's name in .NET, for `fieldNamesFromTypes`. */
  readonly dotnet: string
  /** A reader for each kind of token that it takes. */
  readonly read: { readonly [Kind in TokenKind]?: ((text: string, limits: Limits) => A) | undefined }
  /** Checks a value, and gives its token's text. */
  readonly write: (value: unknown) => string
  readonly writes: TokenKind
  /** Whether a string is written past the escaper. */
  readonly verbatim?: boolean
  /** For the few that write both: whether this text is a string. */
  readonly quoted?: ((text: string) => boolean) | undefined
  /** Whether a number is also read from a string. */
  readonly readsQuoted?: boolean
  /** Present on the types that the number options apply to. */
  readonly numeric?: Numeric
  /** The scalar to use in this one's place for an object's key. */
  readonly asKey?: Scalar | undefined
  /** Set where the strings that are read or written are not those of the scalar of this name: a pattern for all. */
  readonly pattern?: string | undefined
  /** .NET's default for this type, where that is no plain zero or null. */
  readonly zero?: A | undefined
  /** What a valid value stands for, where values that differ in memory can be equal, or `<` would misorder them. */
  readonly meaning?: ((value: never) => Meaning) | undefined
  /** Present on dates and times: the meaning of a bound for `min` or `max`. */
  readonly bound?: ((bound: string) => Meaning) | undefined

  /** The engines try these first. Each may decline, with `undefined` or `false`, having changed nothing. */
  readonly scan?: ((tape: Tape) => A | undefined) | undefined
  readonly emit?: ((writer: Writer, value: unknown) => boolean) | undefined
  /** Whether a value is valid, and the same in memory as in parsed JSON. */
  readonly same?: ((value: unknown) => boolean) | undefined
}

export interface Numeric {
  readonly family: 'integer' | 'float' | 'decimal'
  readonly range?: readonly [min: bigint | number, max: bigint | number] | undefined
  /** Present on the types that outgrow a double: whether a double with this text is sure to have lost nothing. */
  readonly fitsDouble?: (text: string) => boolean
}

export function meaningOf({ meaning }: Scalar, value: unknown): Meaning {
  return meaning ? meaning(value as never) : (value as Meaning)
}

/** Negative, zero or positive; NaN if either is NaN. */
export function compareMeanings(a: Meaning, b: Meaning): number {
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN
}

export function refuseValue(expected: string, value: unknown): never {
  return refuse('type', `expected ${expected}, found ${describeValue(value)}`)
}

export function requireString(name: string, value: unknown): string {
  return typeof value === 'string' ? value : refuseValue(name === 'string' ? 'a string' : `a string (${name})`, value)
}

/** What stands at a source's cursor, for a message. */
export function describeSource(source: Source): string {
  const kind = source.kind()
  return kind ? withArticle(kind) : describeValue(source.mark())
}

export function readScalar<A>(scalar: Scalar<A>, source: Source): A {
  const kind = source.kind()
  const read = scalar.read[kind as TokenKind] ?? refuseKind(scalar, source)
  const text = source.token()
  const { numeric } = scalar
  if (numeric !== undefined) {
    if (text.length > source.limits.maxNumberLength) exceed('maxNumberLength', source.limits)
    const value = read(text, source.limits)
    if (source instanceof ValueSource && typeof source.mark() === 'number' && numeric.fitsDouble?.(text) === false) {
      refuse(
        'lossy',
        `this ${scalar.name} came as a JavaScript number, which may have lost digits; use parse on the text, or send it as a string`,
      )
    }
    return value
  }
  return read(text, source.limits)
}

/** A scalar's text, refused if it could not be read back within the limits. */
function spellScalar(scalar: Scalar, value: unknown, limits: Limits): string {
  const text = scalar.write(value)
  if (scalar.numeric !== undefined && text.length > limits.maxNumberLength) exceed('maxNumberLength', limits)
  return text
}

function isQuoted(scalar: Scalar, text: string): boolean {
  return scalar.quoted?.(text) ?? scalar.writes === 'string'
}

export function putScalar(scalar: Scalar, value: unknown, sink: Sink, limits: Limits): void {
  const text = spellScalar(scalar, value, limits)
  if (isQuoted(scalar, text)) sink.putString(text, scalar.verbatim)
  else sink.putBare(text)
}

/** A scalar as a parsed value. It takes no number that `decode` would refuse as possibly rounded. */
export function encodeScalar(scalar: Scalar, value: unknown, limits: Limits): unknown {
  const text = spellScalar(scalar, value, limits)
  if (isQuoted(scalar, text)) return text
  if (scalar.writes === 'boolean') return text === 'true'
  return (scalar.numeric?.fitsDouble?.(text) === false ? undefined : exactDouble(text)) ?? refuseInexact(text)
}

function refuseKind(scalar: Scalar, source: Source): never {
  const { name, writes, numeric } = scalar
  const found = describeSource(source)
  const expected = name === writes ? withArticle(name) : `${withArticle(writes)} (${name})`
  let hint = ''
  if (found === 'null') hint = '; use option or nullable if null is allowed'
  else if (found === 'a string' && scalar.read.number) {
    const text = source.token()
    if (!numeric) hint = '; set enumsAsStrings to read names'
    else if (numeric.family === 'float' && NON_FINITE.test(text)) hint = '; set namedFloats to read it'
    else if (/^[+-]?\d/.test(text)) hint = '; set readNumbersFromStrings to read a quoted number'
  }
  return refuse('type', `expected ${expected}, found ${found}${hint}`)
}

export const NON_FINITE = /^(NaN|-?Infinity)$/
