import { refuse } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { isCanonicalText, textScalar } from './canonical.js'

/** 1 for each byte that is a lower-case hex digit. */
const HEX = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  /[\da-f]/.test(String.fromCharCode(byte)) ? 1 : 0,
)

function isLowerGuid(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 36) return false
  const hex = HEX
  let digits = 0
  for (let at = start; at < end; at++) digits += hex[bytes[at]]
  for (let at = start + 8; at <= start + 23; at += 5) if (bytes[at] !== Ascii.Minus) return false
  return digits === 32
}

export const guid = /* @__PURE__ */ textScalar('guid', 'Guid', isLowerGuid, (text) => {
  const lower = text.toLowerCase()
  return isCanonicalText(lower, isLowerGuid)
    ? lower
    : refuse('format', 'expected a guid such as 0f8fad5b-d9cb-469f-a165-70867728950e, with hyphens and no braces')
})
