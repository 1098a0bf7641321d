import { decodeUtf16, encodingOf, hasUtf8Mark, refuseUtf16 } from '../json/input.js'
import { encode } from '../json/utf8.js'
import { bytesOf, describeValue, isBytes } from '../json/value.js'

/** Larger chunks are taken in parts, so that memory does not follow the source's choice of size. */
const PART = 65_536

const NOTHING = /* @__PURE__ */ new Uint8Array()

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
}

/** Turns chunks into UTF-8 with no byte-order mark. They may be text, UTF-8 or UTF-16, mixed, and cut anywhere. */
export class Transcoder {
  private encoding: ReturnType<typeof encodingOf> | undefined
  /** The first bytes, until they show the encoding; after that, half of a UTF-16 unit. */
  private heldBytes: Uint8Array = NOTHING
  /** The first half of a surrogate pair, or a backslash whose escape is still to come. */
  private heldText = ''
  private atStart = true;

  /** What one kind of chunk has held back goes out before a chunk of the other kind. */
  *take(chunk: unknown): Generator<Uint8Array> {
    if (typeof chunk === 'string') {
      if (chunk !== '' && this.heldBytes.length > 0) yield this.bytes(NOTHING, true)
      for (let at = 0; at < chunk.length; at += PART) yield this.text(chunk.slice(at, at + PART))
    } else if (isBytes(chunk)) {
      const bytes = bytesOf(chunk)
      for (let at = 0; at < bytes.length; at += PART) yield this.bytes(bytes.subarray(at, at + PART))
    } else throw new TypeError(`expected chunks of bytes or text, found ${describeValue(chunk)}`)
  }

  *end(): Generator<Uint8Array> {
    yield this.bytes(NOTHING, true)
    yield this.text('', true)
  }

  private bytes(chunk: Uint8Array, last = false): Uint8Array {
    let bytes = this.heldBytes.length > 0 ? joined(this.heldBytes, chunk) : chunk
    this.heldBytes = NOTHING
    if (bytes.length === 0) return bytes
    if (this.encoding === undefined) {
      // Two bytes of plain ASCII settle it, so that a short first line is not held up.
      const isPlain = bytes.length >= 2 && bytes[0] > 0 && bytes[0] < 128 && bytes[1] > 0
      if (bytes.length < 4 && !isPlain && !last) {
        this.heldBytes = Uint8Array.from(bytes)
        return NOTHING
      }
      this.encoding = encodingOf(bytes)
      if (this.atStart && hasUtf8Mark(bytes)) bytes = bytes.subarray(3)
    }
    if (this.encoding === 'utf-8') {
      this.atStart = false
      return this.heldText === '' ? bytes : joined(this.text('', true), bytes)
    }
    if (bytes.length % 2 === 1) this.heldBytes = last ? refuseUtf16() : Uint8Array.of(bytes[bytes.length - 1])
    return this.text(decodeUtf16(bytes, this.encoding))
  }

  private text(chunk: string, last = false): Uint8Array {
    let text = this.heldText + chunk
    if (this.atStart && text !== '') {
      text = text.replace(/^\ufeff/, '')
      this.atStart = false
    }
    let cut = !last && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length
    if (!last && isEscaped(text, cut)) cut--
    this.heldText = text.slice(cut)
    // UTF-8 cannot hold a lone surrogate; as an escape it reads back unchanged. After a backslash it is an error still.
    const spell = (unit: string, at: number): string => (isEscaped(text, at) ? unit : JSON.stringify(unit).slice(1, -1))
    return encode(text.slice(0, cut).replace(/\p{Cs}/gu, spell))
  }
}

function isEscaped(text: string, at: number): boolean {
  let start = at
  while (text[start - 1] === '\\') start--
  return (at - start) % 2 === 1
}
