import { refuse } from '../error.js'
import { textOfUnits } from '../json/utf8.js'
import { bytesOf, classOf } from '../json/value.js'
import { refuseValue, type Scalar } from './scalar.js'

export function requireBytes(value: unknown): Uint8Array {
  return classOf(value) === 'Uint8Array' ? bytesOf(value as Uint8Array) : refuseValue('a Uint8Array', value)
}

function fromBase64(text: string): Uint8Array {
  let binary: string | undefined
  try {
    binary = atob(text)
  } catch {}
  // `atob` forgives missing padding and stray bits, which would not be written back as they came.
  if (binary === undefined || btoa(binary) !== text) {
    refuse('format', 'expected base64 with padding, in the standard alphabet (+ and /)')
  }
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

const toBase64 = (value: unknown): string => btoa(textOfUnits(requireBytes(value)))

export const bytes: Scalar<Uint8Array> = {
  name: 'bytes',
  dotnet: 'Byte[]',
  writes: 'string',
  verbatim: true,
  read: { string: fromBase64 },
  write: toBase64,
  meaning: toBase64,
}
