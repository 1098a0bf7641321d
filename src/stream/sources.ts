import { encoder } from '../json/buffers.js'
import { encodingOf, hasUtf8Mark, refuseUtf16 } from '../json/input.js'
import { classOf, describeValue } from '../json/value.js'

/** What we need of a web stream, which not every browser lets `for await` read. */
interface WebStream<T> {
  getReader(): { read(): Promise<{ done: boolean; value?: T }>; cancel(): Promise<void>; releaseLock(): void }
}

/** A web stream, a Node stream, or anything that `for await` reads. */
export type Source<T> = AsyncIterable<T> | Iterable<T> | WebStream<T>

export function iterableOf<T>(source: Source<T>): AsyncIterable<T> | Iterable<T> {
  return typeof source === 'object' && 'getReader' in source ? readAll(source) : source
}

async function* readAll<T>(stream: WebStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as T
  } finally {
    // A stream that has failed refuses to be cancelled; its own error is already on its way.
    await reader.cancel().catch(() => {})
    reader.releaseLock()
  }
}

/** Larger chunks are taken in parts, so that memory does not follow the source's choice of size. */
const PART = 65_536

/** A source's chunks as UTF-8 with no byte-order mark. They may be text, UTF-8 or UTF-16, cut anywhere. */
export async function* utf8Chunks(source: Source<Uint8Array | string>): AsyncGenerator<Uint8Array> {
  const transcoder = new Transcoder()
  const whole = typeof source === 'string' || classOf(source) === 'Uint8Array'
  for await (const chunk of whole ? [source as unknown as string] : iterableOf(source)) {
    if (typeof chunk !== 'string' && classOf(chunk) !== 'Uint8Array') {
      throw new TypeError(`expected chunks of bytes or text, found ${describeValue(chunk)}`)
    }
    for (let at = 0; at < chunk.length; at += PART) {
      yield typeof chunk === 'string'
        ? transcoder.text(chunk.slice(at, at + PART))
        : transcoder.bytes(chunk.subarray(at, at + PART))
    }
  }
  yield transcoder.bytes(NOTHING, true)
  yield transcoder.text('', true)
}

const NOTHING = /* @__PURE__ */ new Uint8Array()

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
}

class Transcoder {
  private encoding: ReturnType<typeof encodingOf> | undefined
  /** The first bytes, until they show the encoding; after that, half of a UTF-16 unit. */
  private heldBytes: Uint8Array = NOTHING
  /** The first half of a surrogate pair. */
  private heldText = ''
  private atStart = true

  bytes(chunk: Uint8Array, last = false): Uint8Array {
    let bytes = this.heldBytes.length > 0 ? joined(this.heldBytes, chunk) : chunk
    this.heldBytes = NOTHING
    if (this.encoding === undefined) {
      // Two bytes of plain ASCII settle it, so that a short first line is not held up.
      const isPlain = bytes.length >= 2 && bytes[0] > 0 && bytes[0] < 128 && bytes[1] > 0
      if (bytes.length < 4 && !isPlain && !last) {
        this.heldBytes = Uint8Array.from(bytes)
        return NOTHING
      }
      this.encoding = encodingOf(bytes)
      if (hasUtf8Mark(bytes)) bytes = bytes.subarray(3)
    }
    if (this.encoding === 'utf-8') return bytes

    if (bytes.length % 2 === 1) this.heldBytes = last ? refuseUtf16() : Uint8Array.of(bytes[bytes.length - 1])
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    const isLittleEndian = this.encoding === 'utf-16le'
    const units = new Array<number>(bytes.length >> 1)
    for (let index = 0; index < units.length; index++) units[index] = view.getUint16(index * 2, isLittleEndian)
    return this.text(String.fromCharCode(...units))
  }

  text(chunk: string, last = false): Uint8Array {
    let text = this.heldText + chunk
    if (this.atStart && text !== '') {
      text = text.replace(/^\ufeff/, '')
      this.atStart = false
    }
    const cut = !last && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length
    this.heldText = text.slice(cut)
    // UTF-8 cannot hold a lone surrogate; as an escape it reads back unchanged.
    return encoder.encode(text.slice(0, cut).replace(/\p{Cs}/gu, (unit) => JSON.stringify(unit).slice(1, -1)))
  }
}
