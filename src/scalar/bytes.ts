import { refuse } from '../error.js'
import { classOf } from '../json/value.js'
import { refuseValue, type Scalar } from './scalar.js'

export function requireBytes(value: unknown): Uint8Array {
  return classOf(value) === 'Uint8Array' ? (value as Uint8Array) : refuseValue('a Uint8Array', value)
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

function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192))
  }
  return btoa(binary)
}

export const bytes: Scalar<Uint8Array> = {
  name: 'bytes',
  dotnet: 'Byte[]',
  writes: 'string',
  verbatim: true,
  read: { string: fromBase64 },
  write: (value) => toBase64(requireBytes(value)),
}
