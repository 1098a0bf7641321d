import { Ascii } from './ascii.js'
import { Writer } from './writer.js'

/** Lays compact JSON out as .NET and `JSON.stringify` do: an element a line, with `[]` and `{}` left closed. */
export function indent(compact: Writer): Writer {
  const { bytes, pos: end, limits } = compact
  const out = new Writer(limits, 'bytes')
  let depth = 0
  const newLine = (change: number): void => {
    depth += change
    out.ascii(`\n${' '.repeat(depth * limits.indent)}`)
  }
  const opens = (at: number): boolean => bytes[at] === Ascii.OpenArray || bytes[at] === Ascii.OpenObject
  const closes = (at: number): boolean => bytes[at] === Ascii.CloseArray || bytes[at] === Ascii.CloseObject
  for (let at = 0; at < end; at++) {
    const byte = bytes[at]
    if (closes(at) && !opens(at - 1)) newLine(-1)
    out.byte(byte)
    if (byte === Ascii.Quote) {
      while (bytes[++at] !== Ascii.Quote) {
        if (bytes[at] === Ascii.Backslash) out.byte(bytes[at++])
        out.byte(bytes[at])
      }
      out.byte(byte)
    } else if (byte === Ascii.Colon) out.byte(Ascii.Space)
    else if (byte === Ascii.Comma) newLine(0)
    else if (opens(at) && !closes(at + 1)) newLine(1)
  }
  compact.release()
  return out
}
