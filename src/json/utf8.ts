/** UTF-8 by the host's `TextEncoder` and `TextDecoder` or, where it has none, as under jsdom, by slower means. */

let encoder: TextEncoder | undefined
let decoder: TextDecoder | undefined

/** Fills bytes with text, and gives how many it wrote. A lone surrogate becomes U+FFFD. */
export function encodeInto(text: string, bytes: Uint8Array): number {
  if (encoder === undefined && typeof TextEncoder === 'function') encoder = new TextEncoder()
  if (encoder !== undefined) return encoder.encodeInto(text, bytes).written
  const encoded = encode(text).subarray(0, bytes.length)
  bytes.set(encoded)
  return encoded.length
}

export function encode(text: string): Uint8Array {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text)
  const binary = unescape(encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')))
  return Uint8Array.from(binary, (unit) => unit.charCodeAt(0))
}

/** Throws for bytes that are not UTF-8. Keeps a byte-order mark. */
export function decode(bytes: Uint8Array): string {
  if (decoder === undefined && typeof TextDecoder === 'function') {
    decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  }
  return decoder ? decoder.decode(bytes) : decodeURIComponent(escape(textOfUnits(bytes)))
}

/** Gives U+FFFD for what is not UTF-8. */
export function decodeLoosely(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'function') return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
  return textOfUnits(bytes).replace(/[\x80-\xff][\x80-\xbf]*/g, (sequence) => {
    try {
      return decodeURIComponent(escape(sequence))
    } catch {
      return '\ufffd'
    }
  })
}

let unitDecoder: TextDecoder | undefined

/** As `textOfUnits`, and quicker for text with no lone surrogate. */
export function decodeUnits(units: Uint16Array): string {
  try {
    unitDecoder ??= new TextDecoder('utf-16le', { fatal: true, ignoreBOM: true })
    return unitDecoder.decode(units)
  } catch {
    return textOfUnits(units)
  }
}

/** A string with one UTF-16 unit for each number. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = ''
  for (let at = 0; at < units.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + 8192))
  }
  return text
}
