import { Ascii } from './ascii.js'
import type { ByteBuffer } from './buffers.js'
import { unitsBetween } from './strings.js'

export interface Position {
  readonly line: number
  readonly column: number
}

export const START: Position = { line: 1, column: 1 }

/** The position at `to`, given the one at `from`. A line ends in LF, CR or CRLF. */
export function advance({ bytes, view }: ByteBuffer, { line, column }: Position, from: number, to: number): Position {
  const part = bytes.subarray(from, to)
  let [lines, lineStart] = [0, 0]
  for (const end of [Ascii.LineFeed, Ascii.Return]) {
    for (let at = part.indexOf(end); at >= 0; at = part.indexOf(end, at + 1)) {
      if (end === Ascii.LineFeed || bytes[from + at + 1] !== Ascii.LineFeed) lines++
      lineStart = Math.max(lineStart, at + 1)
    }
  }
  return { line: line + lines, column: (lineStart > 0 ? 1 : column) + unitsBetween(view, from + lineStart, to) }
}

/** The position of each byte offset, found in one pass. */
export function locate(buffer: ByteBuffer, offsets: readonly number[]): Map<number, Position> {
  const positions = new Map<number, Position>()
  let [at, position] = [0, START]
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    position = advance(buffer, position, at, offset)
    positions.set(offset, position)
    at = offset
  }
  return positions
}
