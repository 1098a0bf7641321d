/** The scanner in JavaScript: for hosts that refuse WebAssembly, and for what the vector scanner leaves, such as comments. */
import { Ascii } from '../json/ascii.js'
import { isWholePart, scanDouble } from '../json/read-number.js'
import type { Reader } from '../json/reader.js'
import { Address, Atom, Capacity, Token } from './layout.js'
import type { Tape } from './tape.js'
import type { Vocabulary } from './vocabulary.js'
import { WordTable } from './word-table.js'

/** Thrown when a value does not fit on the tape. */
export const FULL = /* @__PURE__ */ Symbol()

const LAST_INDEX = (Address.End - Capacity.Margin) / 4

/** Scans the reader's next value to an index of the tape, and gives the index after it. Throws for a fault. */
export function scanValue(tape: Tape, reader: Reader, vocabulary: Vocabulary, start: number, depth: number): number {
  if (start > LAST_INDEX) throw FULL
  const { words } = tape
  const byte = reader.peek()
  if (byte === Ascii.Quote) return scanString(tape, reader, vocabulary, start, vocabulary.tagMarks)
  if (byte <= Ascii.Nine) return scanNumber(tape, reader, start)
  const isObject = byte === Ascii.OpenObject
  if (!isObject && byte !== Ascii.OpenArray) {
    words[start] = reader.takeNull() ? Atom.Null : reader.boolean() ? Atom.True : Atom.False
    return start + 1
  }
  let out = start + 2
  let count = 0
  for (let more = reader.enter(byte, depth); more; more = reader.advance(byte + 2)) {
    if (isObject) {
      reader.expectKey()
      out = scanString(tape, reader, vocabulary, out, -1)
      reader.colon()
    }
    out = scanValue(tape, reader, vocabulary, out, depth + 1)
    count++
  }
  if (out > LAST_INDEX) throw FULL
  words[out++] = Atom.End
  words[start] = ((isObject ? Token.Object : Token.Array) << Token.Shift) | out
  words[start + 1] = count
  return out
}

/** `marks` is the vocabulary's `tagMarks`, or -1 for a key. */
function scanString(tape: Tape, reader: Reader, vocabulary: Vocabulary, out: number, marks: number): number {
  const { words } = tape
  const start = reader.pos + 1
  let end = marks === -1 ? 0 : reader.plainEnd(start)
  vocabulary.table ??= new WordTable(vocabulary.names)
  const mayBeName = (marks >> (end - start + reader.bytes[start])) & 1
  const word = mayBeName && vocabulary.table.find(reader.view, start, reader.lastWord)
  if (word > 0) {
    reader.pos = start + vocabulary.names[word].length + 1
    words[out] = word
    return out + 1
  }
  end ||= reader.plainEnd(start)
  // A name at the very end of the bytes is beyond `find`, so it is no text that the vocabulary is known to lack.
  if (reader.bytes[end] !== Ascii.Quote || end > reader.lastWord || end - start > Token.Mask) {
    words[out] = Token.Wide << Token.Shift
    words[out + 1] = (tape.made as string[]).push(reader.string()) - 1
  } else {
    reader.strings.check(start, end)
    reader.pos = end + 1
    words[out] = (Token.Text << Token.Shift) | (end - start)
    words[out + 1] = start
  }
  return out + 2
}

function scanNumber({ words, view }: Tape, reader: Reader, out: number): number {
  const { bytes, pos: start } = reader
  let at = start
  let value = 0
  for (let byte = bytes[at]; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at]) {
    value = (Math.imul(value, 10) + byte - Ascii.Zero) | 0
  }
  const length = at - start
  const isShort = length < 10 && length <= reader.limits.maxNumberLength
  if (isShort && isWholePart(bytes, start, at) && bytes[at] !== Ascii.Dot && (bytes[at] | 32) !== Ascii.LowerE) {
    reader.pos = at
    words[out] = Atom.Int
    words[out + 1] = value
    return out + 2
  }
  const double = reader.limits.maxNumberLength < 64 ? undefined : scanDouble(reader)
  if (double === undefined && reader.skipNumber() - start > Token.Mask) throw FULL
  words[out] = (Token.Float << Token.Shift) | (reader.pos - start)
  words[out + 1] = start
  view.setFloat64(4 * out + 8, double ?? Number.NaN, true)
  return out + 4
}
