import * as ascii from './ascii.js'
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
  const opens = (at: number): boolean => bytes[at] === ascii.OPEN_ARRAY || bytes[at] === ascii.OPEN_OBJECT
  const closes = (at: number): boolean => bytes[at] === ascii.CLOSE_ARRAY || bytes[at] === ascii.CLOSE_OBJECT
  for (let at = 0; at < end; at++) {
    const byte = bytes[at]
    if (closes(at) && !opens(at - 1)) newLine(-1)
    out.byte(byte)
    if (byte === ascii.QUOTE) {
      while (bytes[++at] !== ascii.QUOTE) {
        if (bytes[at] === ascii.BACKSLASH) out.byte(bytes[at++])
        out.byte(bytes[at])
      }
      out.byte(byte)
    } else if (byte === ascii.COLON) out.byte(ascii.SPACE)
    else if (byte === ascii.COMMA) newLine(0)
    else if (opens(at) && !closes(at + 1)) newLine(1)
  }
  compact.release()
  return out
}
