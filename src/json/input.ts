import { refuse } from '../error.js'
import { encoder, releaseBuffer, takeBuffer } from './buffers.js'
import { Reader } from './reader.js'
import type { ReadOptions } from './scanner.js'
import { exceed } from './source.js'
import { Strings } from './strings.js'
import { classOf, describeValue } from './value.js'

/** Larger bytes are read where they lie. Smaller ones are copied, which costs less than making a view of them. */
const LARGEST_COPIED = 2 ** 20

/** Room for the zero that ends the text, and for loading a word at any offset before it. */
export const PADDING = 8

/** The encoding that the first bytes show. JSON starts with ASCII, so a zero among them is UTF-16 without a mark. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes.length < 2) return 'utf-8'
  const first = bytes[0]
  const second = bytes[1]
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0)
  if (!little && first !== 0 && (first !== 0xfe || second !== 0xff)) return 'utf-8'
  if (little ? bytes[2] === 0 && bytes[3] === 0 : second === 0) {
    refuse('encoding', 'the bytes look like UTF-32; save the text as UTF-8')
  }
  return little ? 'utf-16le' : 'utf-16be'
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
}

export function refuseUtf16(): never {
  return refuse('encoding', 'the bytes start as UTF-16, but are cut off or damaged')
}

/** Runs `read` on a reader at the start of text, or of bytes in UTF-8 or UTF-16, past any byte-order mark. */
export function withReader<T>(input: unknown, options: ReadOptions, read: (reader: Reader) => T): T {
  if (typeof input === 'string') return withText(input.charCodeAt(0) === 0xfeff ? input.slice(1) : input, options, read)
  if (!(input instanceof Uint8Array) && classOf(input) !== 'Uint8Array') {
    if (classOf(input) === 'ArrayBuffer') return withReader(new Uint8Array(input as ArrayBuffer), options, read)
    refuse('type', `expected JSON text or bytes, found ${describeValue(input)}; use decode for a parsed value`)
  }
  const bytes = input as Uint8Array
  if (bytes.length > options.maxBytes) exceed('maxBytes', options)
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-8') return withUtf8(hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes, options, read)
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    refuseUtf16()
  }
  return withText(text, options, read)
}

function withText<T>(text: string, options: ReadOptions, read: (reader: Reader) => T): T {
  if (text.length > options.maxBytes) exceed('maxBytes', options)
  const buffer = takeBuffer(Math.min(text.length * 3, options.maxBytes) + PADDING)
  const { bytes, view } = buffer
  const end = encoder.encodeInto(text, bytes).written
  if (end > options.maxBytes) exceed('maxBytes', options)
  bytes[end] = 0
  const result = read(new Reader(bytes, view, end, new Strings(view, end, text), options))
  releaseBuffer(buffer)
  return result
}

export function withUtf8<T>(input: Uint8Array, options: ReadOptions, read: (reader: Reader) => T): T {
  const end = input.length
  if (end > LARGEST_COPIED) {
    const bytes = new Uint8Array(input.buffer, input.byteOffset, end)
    const view = new DataView(input.buffer, input.byteOffset, end)
    return read(new Reader(bytes, view, end, new Strings(view, end), options))
  }
  const buffer = takeBuffer(end + PADDING)
  const { bytes, view } = buffer
  bytes.set(input)
  bytes[end] = 0
  const result = read(new Reader(bytes, view, end, new Strings(view, end), options))
  releaseBuffer(buffer)
  return result
}
