import { refuse } from '../error.js'
import { type ByteBuffer, releaseBuffer, takeBuffer } from './buffers.js'
import { Reader } from './reader.js'
import type { ReadOptions } from './scanner.js'
import { exceed } from './source.js'
import { Strings } from './strings.js'
import { encodeInto, textOfUnits } from './utf8.js'
import { bytesOf, describeValue, isBytes } from './value.js'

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

/** The text of whole UTF-16 units. Unlike `TextDecoder`, it keeps a lone surrogate. */
export function decodeUtf16(bytes: Uint8Array, encoding: ReturnType<typeof encodingOf>): string {
  const [low, high] = encoding === 'utf-16le' ? [0, 1] : [1, 0]
  const units = new Uint16Array(bytes.length >> 1)
  for (let at = 0; at < units.length; at++) units[at] = bytes[2 * at + low] | (bytes[2 * at + high] << 8)
  return textOfUnits(units)
}

/** Runs `read` on a reader at the start of text, or of bytes in UTF-8 or UTF-16, past any byte-order mark. */
export function withReader<T>(input: unknown, options: ReadOptions, read: (reader: Reader) => T): T {
  if (typeof input === 'string') return withText(input.charCodeAt(0) === 0xfeff ? input.slice(1) : input, options, read)
  if (!isBytes(input)) {
    refuse('type', `expected JSON text or bytes, found ${describeValue(input)}; use decode for a parsed value`)
  }
  const bytes = bytesOf(input)
  if (bytes.length > options.maxBytes) exceed('maxBytes', options)
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-8') return withUtf8(hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes, options, read)
  return bytes.length % 2 === 0 ? withReader(decodeUtf16(bytes, encoding), options, read) : refuseUtf16()
}

function withText<T>(text: string, options: ReadOptions, read: (reader: Reader) => T): T {
  if (text.length > options.maxBytes) exceed('maxBytes', options)
  // Most text is mostly ASCII, so room for the worst case is taken only when that shows.
  let buffer = takeBuffer(Math.min(Math.ceil(text.length * 1.5), options.maxBytes) + PADDING)
  let end = encodeInto(text, buffer.bytes)
  if (end > buffer.bytes.length - PADDING) {
    buffer = takeBuffer(Math.min(text.length * 3, options.maxBytes) + PADDING)
    end = encodeInto(text, buffer.bytes)
  }
  if (end > options.maxBytes) exceed('maxBytes', options)
  return withBuffer(buffer, end, options, read, text)
}

export function withUtf8<T>(input: Uint8Array, options: ReadOptions, read: (reader: Reader) => T): T {
  const end = input.length
  if (end > LARGEST_COPIED) {
    const bytes = new Uint8Array(input.buffer, input.byteOffset, end)
    const view = new DataView(input.buffer, input.byteOffset, end)
    return read(new Reader(bytes, view, end, new Strings(view, end), options))
  }
  const buffer = takeBuffer(end + PADDING)
  buffer.bytes.set(input)
  return withBuffer(buffer, end, options, read)
}

/** `text` is what the bytes were encoded from, if they were. */
function withBuffer<T>(
  buffer: ByteBuffer,
  end: number,
  options: ReadOptions,
  read: (reader: Reader) => T,
  text?: string,
): T {
  const { bytes, view } = buffer
  bytes[end] = 0
  const result = read(new Reader(bytes, view, end, new Strings(view, end, text), options))
  releaseBuffer(buffer)
  return result
}
