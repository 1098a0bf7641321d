/** Quick readers of numbers. Each gives `undefined`, having taken nothing, for what needs a look at the text. */
import { Atom, Token } from './layout.js'
import type { Tape } from './tape.js'

export function takeInteger(tape: Tape, min: number, max: number): number | undefined {
  const { words, at } = tape
  const value = words[at + 1]
  if (words[at] !== Atom.Int || value < min || value > max) return undefined
  tape.at = at + 2
  return value
}

export function takeDouble(tape: Tape): number | undefined {
  const { words, at } = tape
  const word = words[at]
  if (word === Atom.Int) {
    tape.at = at + 2
    return words[at + 1]
  }
  const value = tape.view.getFloat64(4 * at + 8, true)
  if (word >> Token.Shift < Token.Float || Number.isNaN(value)) return undefined
  tape.at = at + (word >> Token.Shift === Token.Float ? 4 : 6)
  return value
}

export function takeInt64(tape: Tape, signed: boolean): bigint | undefined {
  const { words, at } = tape
  const isLong = words[at] >> Token.Shift === Token.Long
  if ((!isLong && words[at] !== Atom.Int) || (!signed && words[at + (isLong ? 5 : 1)] < 0)) return undefined
  tape.at = at + (isLong ? 6 : 2)
  return isLong ? tape.view.getBigInt64(4 * at + 16, true) : BigInt(words[at + 1])
}
