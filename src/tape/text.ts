import { Token } from './layout.js'
import type { Tape } from './tape.js'

/** Takes a token of this kind whose bytes pass a test, and gives its text. */
export function takeTextIf(
  tape: Tape,
  kind: Token,
  test: (text: DataView, start: number, end: number) => boolean,
): string | undefined {
  const { words, at } = tape
  const start = words[at + 1]
  const length = words[at] & Token.Mask
  if (words[at] >> Token.Shift !== kind || !test(tape.text, start, start + length)) return undefined
  tape.at = at + (kind === Token.Text ? 2 : 4)
  return tape.cut(start, length)
}
