/** Counts the lines of a stream as it goes by, many bytes at a time. */
import { Ascii } from '../json/ascii.js'
import type { ByteBuffer } from '../json/buffers.js'
import type { Position } from '../json/position.js'
import { unitsBetween } from '../json/strings.js'

export const START: Position = { line: 1, column: 1 }

const BLOCK = 16

/** Passes whole blocks of ASCII with no byte as low as a line end. */
function plainBlocksEnd(view: DataView, from: number, to: number): number {
  let at = from
  for (; at + BLOCK <= to; at += BLOCK) {
    const a = view.getInt32(at, true)
    const b = view.getInt32(at + 4, true)
    const c = view.getInt32(at + 8, true)
    const d = view.getInt32(at + 12, true)
    const lows = (a - 0x0e0e0e0e) | (b - 0x0e0e0e0e) | (c - 0x0e0e0e0e) | (d - 0x0e0e0e0e)
    if (((lows | a | b | c | d) & Ascii.HighBits) !== 0) break
  }
  return at
}

/** The offset of the next LF or CR, or `to`. */
export function lineEnd({ bytes, view }: ByteBuffer, from: number, to: number): number {
  for (let at = from; at < to; ) {
    at = plainBlocksEnd(view, at, to)
    for (const stop = Math.min(at + BLOCK, to); at < stop; at++) {
      if (bytes[at] === Ascii.LineFeed || bytes[at] === Ascii.Return) return at
    }
  }
  return to
}

/** Whether the LF or CR at an offset ends a line, as all do but the first of a CRLF. */
export function endsLine(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Ascii.LineFeed || bytes[at + 1] !== Ascii.LineFeed
}

/** The position at `to`, given the one at `from`. */
export function advance(buffer: ByteBuffer, position: Position, from: number, to: number): Position {
  let lineStart = plainBlocksEnd(buffer.view, from, to)
  let [line, column] = [position.line, position.column + lineStart - from]
  for (let at = lineEnd(buffer, lineStart, to); at < to; at = lineEnd(buffer, at + 1, to)) {
    if (endsLine(buffer.bytes, at)) line++
    lineStart = at + 1
    column = 1
  }
  return { line, column: column + unitsBetween(buffer.view, lineStart, to) }
}
