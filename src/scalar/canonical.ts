/** Scalars that are held as a string in one spelling. Most text already has it, which a look at its bytes shows. */
import { Ascii } from '../json/ascii.js'
import type { Writer } from '../json/writer.js'
import { Token } from '../tape/layout.js'
import { takeTextIf } from '../tape/text.js'
import { type Meaning, requireString, type Scalar } from './scalar.js'

/** Whether a range of bytes is certain to be valid and in the one spelling. It may say no to a rare one that is. */
export type IsCanonical = (text: DataView, start: number, end: number) => boolean

const LONGEST = 40

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(LONGEST))

/** Copies short ASCII text into bytes, and tests it there. */
function copyAndTest(value: unknown, text: DataView, start: number, test: IsCanonical): boolean {
  if (typeof value !== 'string') return false
  const { length } = value
  if (length === 0 || length > LONGEST) return false
  let bits = 0
  for (let index = 0; index < length; index++) {
    const code = String.prototype.charCodeAt.call(value, index)
    bits |= code
    text.setUint8(start + index, code)
  }
  return bits < 128 && test(text, start, start + length)
}

export function isCanonicalText(value: unknown, test: IsCanonical): boolean {
  return copyAndTest(value, scratch, 0, test)
}

/** Writes the value if it is canonical, with `quotes` quotes (0 or 1) on each side. */
export function emitCanonical(writer: Writer, value: unknown, test: IsCanonical, quotes: 0 | 1): boolean {
  const start = writer.reserve(LONGEST + 2)
  if (!copyAndTest(value, writer.view, start + quotes, test)) return false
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

/**
 * Four bytes are tested at once. XOR with a pattern such as `00:0` leaves each digit's value, and 0 for a separator.
 * `room` has for each byte 127 less the most that it may then be. The result is 0 if none is more.
 */
export function excessOf(values: number, room: number): number {
  return (values | (values + room)) & Ascii.HighBits
}

/** The number that the values of two digits make, from the low bytes of a word. */
export function pairOf(values: number): number {
  return (values & 15) * 10 + ((values >> 8) & 15)
}

/** The hours of `hh:mm`; 100 for anything else. */
export function hoursAt(text: DataView, at: number): number {
  const values = text.getInt32(at, true) ^ 0x303a3030
  return excessOf(values, 0x7a7f7676) === 0 && isDigit(text.getUint8(at + 4)) ? pairOf(values) : 100
}

/** Whether `hh:mm:ss` stands there. */
export function hasClock(text: DataView, at: number): boolean {
  return hoursAt(text, at) < 24 && excessOf(text.getInt32(at + 4, true) ^ 0x30303a30, 0x767a7f76) === 0
}
