/** Constant text, such as a key, in a form that is stored eight bytes at a time. */
import type { Escaper } from './escape.js'

/** A string as it is written, if that is ASCII. */
export function quotedAscii(escaper: Escaper, text: string): string | undefined {
  const escaped = escaper.apply(text)
  return /^[ -~]*$/.test(escaped) ? `"${escaped}"` : undefined
}

/** ASCII as the doubles that have its bytes, the last one padded with spaces. None is a NaN or subnormal. */
export function doublesOf(text: string): number[] {
  const view = new DataView(new ArrayBuffer(text.length + 7))
  for (let at = 0; at < view.byteLength; at++) view.setUint8(at, text.charCodeAt(at) || 32)
  return Array.from({ length: view.byteLength >> 3 }, (_, index) => view.getFloat64(8 * index, true))
}
