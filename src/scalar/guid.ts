import { refuse } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { isCanonicalText, textScalar } from './canonical.js'

/** The top bit is set in each of four bytes that is a lower-case hex digit. Adding sets it from some byte upwards. */
function hexAt(text: DataView, at: number): number {
  const four = text.getInt32(at, true)
  return (((four + 0x50505050) & ~(four + 0x46464646)) | ((four + 0x1f1f1f1f) & ~(four + 0x19191919))) & ~four
}

function isLowerGuid(text: DataView, start: number, end: number): boolean {
  if (end - start !== 36) return false
  let hex = hexAt(text, start) & hexAt(text, start + 28) & hexAt(text, start + 32) & hexAt(text, start + 24)
  for (let at = start + 4; at < start + 24; at += 5) {
    if (text.getUint8(at + 4) !== Ascii.Minus) return false
    hex &= hexAt(text, at)
  }
  return (hex & Ascii.HighBits) === Ascii.HighBits
}

export const guid = /* @__PURE__ */ textScalar('guid', 'Guid', isLowerGuid, (text) => {
  const lower = text.toLowerCase()
  return isCanonicalText(lower, isLowerGuid)
    ? lower
    : refuse('format', 'expected a guid such as 0f8fad5b-d9cb-469f-a165-70867728950e, with hyphens and no braces')
})
