import { Ascii } from './ascii.js'
import type { Scanner } from './scanner.js'

/** The offset after the comment that starts at one. */
export function commentEnd(scanner: Scanner, start: number): number {
  const { bytes, end } = scanner
  let at = start + 2
  if (bytes[start + 1] === Ascii.Slash) {
    while (at < end && bytes[at] !== Ascii.LineFeed && bytes[at] !== Ascii.Return) at++
  } else if (bytes[start + 1] === Ascii.Star) {
    while (at < end && (bytes[at] !== Ascii.Star || bytes[at + 1] !== Ascii.Slash)) at++
    if (at >= end) scanner.fail('the end of a comment', end)
    at += 2
  } else scanner.fail('"/" or "*"', start + 1)
  scanner.strings.check(start, at)
  return at
}
