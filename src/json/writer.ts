import { Ascii } from './ascii.js'
import { type ByteBuffer, releaseBuffer, takeBuffer } from './buffers.js'
import { type Escaper, safeCodesOf } from './escape.js'
import type { Sink } from './sink.js'
import { exceed, type Limits } from './source.js'
import { decode, encode, encodeInto } from './utf8.js'

export interface WriteOptions extends Limits {
  readonly escaper: Escaper
  readonly indent: number
}

/** From about this length, the engine's own scan and copy of a string beat a loop over its units. */
const LONG_STRING = 96

/** Writes compact JSON as UTF-8. The `Sink` methods place commas themselves; the others write just what they get. */
export class Writer implements Sink {
  bytes!: Uint8Array
  view!: DataView
  pos = 0
  /** How many doubles have needed all their digits worked out. */
  longDoubles = 0
  private buffer!: ByteBuffer
  /** Leaves room for eight bytes to be stored where one byte is reserved. */
  private capacity = 0
  private readonly safe: Uint8Array
  /**
   * When the result is a string, long and non-ASCII text waits here with its offset. Encoding it only to decode it
   * again is slow, and would take all the ASCII around it off the decoder's fast path too.
   */
  private readonly held: [offset: number, text: string][] | undefined
  private heldLength = 0

  constructor(
    readonly limits: WriteOptions,
    target: 'string' | 'bytes',
  ) {
    this.use(takeBuffer(8))
    this.safe = safeCodesOf(limits.escaper)
    this.held = target === 'string' ? [] : undefined
  }

  /** Makes room for `size` more bytes, and gives the offset to write at. */
  reserve(size: number): number {
    if (this.pos + size > this.capacity) this.grow(size)
    return this.pos
  }

  byte(byte: number): void {
    const at = this.reserve(1)
    this.bytes[at] = byte
    this.pos = at + 1
  }

  ascii(text: string): void {
    let at = this.reserve(text.length)
    const bytes = this.bytes
    for (let i = 0, { length } = text; i < length; i++) bytes[at++] = String.prototype.charCodeAt.call(text, i)
    this.pos = at
  }

  null(): void {
    const at = this.reserve(4)
    this.view.setInt32(at, 0x6c6c756e, true)
    this.pos = at + 4
  }

  /** Text that is already JSON or, when the result is a string, the escaped content of one of its strings. */
  raw(text: string): void {
    if (this.held !== undefined) {
      this.held.push([this.pos, text])
      this.heldLength += text.length
      this.checkSize(0)
      return
    }
    const at = this.reserve(text.length * 3)
    this.pos += encodeInto(text, this.bytes.subarray(at))
  }

  string(text: string): void {
    const length = text.length
    if (length < LONG_STRING) {
      const start = this.reserve(length + 2)
      const { bytes, safe } = this
      let i = 0
      for (; i < length; i++) {
        // Once V8 has met five kinds of string here, it would look `text.charCodeAt` up anew for each unit.
        const code = String.prototype.charCodeAt.call(text, i)
        if (code > 127 || safe[code] === 0) break
        bytes[start + 1 + i] = code
      }
      if (i === length) {
        bytes[start] = bytes[start + 1 + length] = Ascii.Quote
        this.pos = start + length + 2
        return
      }
    }
    this.checkSize(length)
    this.byte(Ascii.Quote)
    this.raw(this.limits.escaper.apply(text))
    this.byte(Ascii.Quote)
  }

  /** A string that needs no escaping. */
  verbatim(text: string): void {
    this.byte(Ascii.Quote)
    if (text.length < LONG_STRING) this.ascii(text)
    else this.raw(text)
    this.byte(Ascii.Quote)
  }

  open(bracket: '[' | '{'): void {
    this.putBare(bracket)
  }

  close(bracket: ']' | '}'): void {
    this.ascii(bracket)
  }

  putString(text: string, verbatim = false): void {
    this.separate()
    if (verbatim) this.verbatim(text)
    else this.string(text)
  }

  putBare(text: string): void {
    this.separate()
    this.ascii(text)
  }

  colon(): void {
    this.byte(Ascii.Colon)
  }

  endsWithNull(): boolean {
    return this.bytes[this.pos - 1] === Ascii.LowerL
  }

  /** What was written from an offset on. */
  textFrom(start: number): string {
    const held = this.held ?? []
    let next = held.length
    while (next > 0 && held[next - 1][0] >= start) next--
    if (next === held.length) return this.textBetween(start, this.pos)
    // Joining makes one large string anyway, so the text around the pieces is made in small windows.
    let [result, window, from, taken] = ['', '', start, start]
    for (; next <= held.length; next++) {
      const offset = next < held.length ? held[next][0] : this.pos
      while (offset > from + window.length) {
        result += window.slice(taken - from)
        taken = from += window.length
        window = this.textBetween(from, Math.min(from + 32_768, this.pos))
      }
      result += window.slice(taken - from, offset - from) + (held[next]?.[1] ?? '')
      taken = offset
    }
    return result
  }

  /** While text is held apart, the bytes are ASCII. */
  private textBetween(start: number, end: number): string {
    return (this.held && this.buffer.host?.latin1Slice(start, end)) ?? decode(this.bytes.subarray(start, end))
  }

  /** Ends the writer's use. */
  toText(): string {
    this.checkSize(0)
    const text = this.textFrom(0)
    const { maxBytes } = this.limits
    if (this.pos + this.heldLength * 3 > maxBytes && encode(text).length > maxBytes) {
      exceed('maxBytes', this.limits)
    }
    this.release()
    return text
  }

  /** Ends the writer's use. */
  toBytes(): Uint8Array<ArrayBuffer> {
    this.checkSize(0)
    const bytes = this.bytes.slice(0, this.pos)
    this.release()
    return bytes
  }

  release(): void {
    releaseBuffer(this.buffer)
  }

  /** Writes a comma, unless nothing has come since the last bracket, colon, comma or line end. */
  separate(): void {
    const last = this.pos === 0 ? Ascii.Colon : this.bytes[this.pos - 1]
    const isOpen = last === Ascii.OpenArray || last === Ascii.OpenObject
    if (!isOpen && last !== Ascii.Colon && last !== Ascii.Comma && last !== Ascii.LineFeed) this.byte(Ascii.Comma)
  }

  private checkSize(more: number): void {
    if (this.pos + this.heldLength + more > this.limits.maxBytes) exceed('maxBytes', this.limits)
  }

  private grow(size: number): void {
    this.checkSize(0)
    const buffer = takeBuffer(Math.max(this.pos + size + 8, this.pos * 2))
    buffer.bytes.set(this.bytes.subarray(0, this.pos))
    this.use(buffer)
  }

  private use(buffer: ByteBuffer): void {
    this.buffer = buffer
    this.bytes = buffer.bytes
    this.view = buffer.view
    this.capacity = buffer.bytes.length - 8
  }
}
