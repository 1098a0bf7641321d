/** Scalars that are held as a string in one spelling. Most text already has it, which a look at its bytes shows. */
import { Ascii } from '../json/ascii.js'
import type { Writer } from '../json/writer.js'
import { Token } from '../tape/layout.js'
import { takeTextIf } from '../tape/text.js'
import { type Meaning, requireString, type Scalar } from './scalar.js'

/** Whether a range of bytes is certain to be valid and in the one spelling. It may say no to a rare one that is. */
export type IsCanonical = (bytes: Uint8Array, start: number, end: number) => boolean

const LONGEST = 40

const scratch = /* @__PURE__ */ new Uint8Array(LONGEST)

/** Copies short ASCII text into bytes, and tests it there. */
function copyAndTest(value: unknown, bytes: Uint8Array, start: number, test: IsCanonical): boolean {
  if (typeof value !== 'string') return false
  const { length } = value
  if (length > LONGEST) return false
  let bits = 0
  for (let index = 0; index < length; index++) {
    const code = String.prototype.charCodeAt.call(value, index)
    bits |= code
    bytes[start + index] = code
  }
  return bits < 128 && test(bytes, start, start + length)
}

export function isCanonicalText(value: unknown, test: IsCanonical): boolean {
  return copyAndTest(value, scratch, 0, test)
}

/** Writes the value if it is canonical, with `quotes` quotes (0 or 1) on each side. */
export function emitCanonical(writer: Writer, value: unknown, test: IsCanonical, quotes: 0 | 1): boolean {
  const start = writer.reserve(LONGEST + 2)
  if (!copyAndTest(value, writer.bytes, start + quotes, test)) return false
  writer.pos = start + (value as string).length + 2 * quotes
  if (quotes === 1) writer.bytes[start] = writer.bytes[writer.pos - 1] = Ascii.Quote
  return true
}

/** `measure` is given for a date or a time: it takes any spelling, and gives a place on a line. */
export function textScalar(
  name: string,
  dotnet: string,
  test: IsCanonical,
  normalize: (text: string) => string,
  measure?: (text: string) => Meaning,
): Scalar<string> {
  const same = (value: unknown): boolean => isCanonicalText(value, test)
  const read = (text: string): string => (same(text) ? text : normalize(text))
  return {
    name,
    dotnet,
    writes: 'string',
    verbatim: true,
    read: { string: read },
    write: (value) => read(requireString(name, value)),
    meaning: measure ?? read,
    bound: measure,
    scan: (tape) => takeTextIf(tape, Token.Text, test),
    emit: (writer, value) => emitCanonical(writer, value, test, 1),
    same,
  }
}

export function isDigit(byte: number): boolean {
  return byte >= Ascii.Zero && byte <= Ascii.Nine
}

/** The value of two digits; 100 for anything else. */
export function twoDigits(bytes: Uint8Array, at: number): number {
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? (bytes[at] - Ascii.Zero) * 10 + bytes[at + 1] - Ascii.Zero : 100
}

/** Whether `hh:mm` stands there, with at most this many hours. */
export function hasMinutes(bytes: Uint8Array, at: number, hours: number): boolean {
  return twoDigits(bytes, at) <= hours && bytes[at + 2] === Ascii.Colon && twoDigits(bytes, at + 3) < 60
}

/** Whether `hh:mm:ss` stands there. */
export function hasClock(bytes: Uint8Array, at: number): boolean {
  return hasMinutes(bytes, at, 23) && bytes[at + 5] === Ascii.Colon && twoDigits(bytes, at + 6) < 60
}
