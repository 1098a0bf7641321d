import { Ascii } from './ascii.js'

export interface Position {
  readonly line: number
  readonly column: number
}

/** The position of each byte offset, found in one pass. A column counts UTF-16 units. */
export function locate(bytes: Uint8Array, offsets: readonly number[]): Map<number, Position> {
  const positions = new Map<number, Position>()
  let [at, line, column] = [0, 1, 1]
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    for (; at < offset; at++) {
      const byte = bytes[at]
      if (byte === Ascii.LineFeed || byte === Ascii.Return) {
        if (byte === Ascii.LineFeed || bytes[at + 1] !== Ascii.LineFeed) line++
        column = 1
      } else if (byte >> 6 !== 2) column += byte >= 0xf0 ? 2 : 1
    }
    positions.set(offset, { line, column })
  }
  return positions
}
