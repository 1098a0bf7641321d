import { refuse } from '../error.js'
import { Ascii } from './ascii.js'
import { decode, decodeLoosely, encode } from './utf8.js'

/**
 * V8 keeps the whole of a string alive behind a slice of it. Slices are therefore cut from a copy of about this many
 * units, which is all that a kept string holds on to.
 */
export const WINDOW = 2048

/** In a larger document the windows would add up to a second copy of it, so each string is copied out of its own. */
const LARGE = 8 * 2 ** 20

/** V8 copies a shorter slice. */
const SHORTEST_SLICE = 13

/** The UTF-16 units that a range of UTF-8 stands for: one a character, two for those of four bytes. */
export function unitsBetween(view: DataView, start: number, end: number): number {
  let units = end - start
  let at = start
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true)
    if ((word & Ascii.HighBits) === 0) continue
    const continuations = word & ~(word << 1) & Ascii.HighBits
    const longLeads = word & (word << 1) & (word << 2) & (word << 3) & Ascii.HighBits
    units += (Math.imul(longLeads >>> 7, 0x01010101) >>> 24) - (Math.imul(continuations >>> 7, 0x01010101) >>> 24)
  }
  for (; at < end; at++) {
    const byte = view.getUint8(at)
    if (byte >= 0xf0) units++
    else if (byte >> 6 === 2) units--
  }
  return units
}

/** Makes the strings of a document from their byte offsets, by slicing, which is far cheaper than decoding each. */
export class Strings {
  private window = ''
  /** The window's bounds: in units of `source` when there is one, else in bytes. */
  private from = 0
  private to = 0
  /** `to` while byte offsets index the window directly, else -1. */
  private directTo = -1
  /** Whether each byte is one unit. When not, `byte` and `unit` are the same place in both counts. */
  private ascii: boolean
  private byte = 0
  private unit = 0

  /** `source` is the text that the bytes were encoded from, if they were. */
  constructor(
    private readonly view: DataView,
    private readonly end: number,
    private readonly source?: string,
  ) {
    this.ascii = source?.length === end
    if (source !== undefined && source.length <= WINDOW) {
      this.window = source
      this.to = source.length
      if (this.ascii) this.directTo = end
    }
  }

  cut(start: number, end: number): string {
    if (start >= this.from && end <= this.directTo) return this.window.slice(start - this.from, end - this.from)
    const text = this.source === undefined ? this.cutBytes(start, end) : this.cutSource(this.source, start, end)
    this.directTo = this.ascii && this.end <= LARGE ? this.to : -1
    return this.end > LARGE && text.length >= SHORTEST_SLICE ? [text[0], text.slice(1)].join('') : text
  }

  /** For text that is dropped at once, and so needs no window. */
  borrow(start: number, end: number): string {
    return this.source?.slice(this.unitAt(start), this.unitAt(end)) ?? this.cutBytes(start, end)
  }

  /** Refuses a range that is not UTF-8. */
  check(start: number, end: number): void {
    if (this.source === undefined && (start < this.from || end > this.to)) this.cutBytes(start, end)
  }

  private cutSource(source: string, startByte: number, endByte: number): string {
    const start = this.unitAt(startByte)
    const end = this.unitAt(endByte)
    if (end - start < SHORTEST_SLICE && !this.ascii) return source.slice(start, end)
    if (start < this.from || end > this.to) {
      this.from = start
      this.to = Math.max(end, start + WINDOW)
      // Slicing a concatenation makes V8 copy its parts.
      this.window = ` ${source.slice(start, this.to)}`.slice(1)
    }
    return this.window.slice(start - this.from, end - this.from)
  }

  private cutBytes(start: number, end: number): string {
    if (start < this.from || end > this.to) {
      let to = Math.max(end, Math.min(start + WINDOW, this.end))
      while (to > end && to < this.end && this.view.getUint8(to) >> 6 === 2) to--
      if (!this.decode(start, to) && !this.decode(start, end)) this.refuseBytes(start, end)
    }
    if (this.ascii) return this.window.slice(start - this.from, end - this.from)
    return this.window.slice(this.unitAt(start), this.unitAt(end))
  }

  private unitAt(byte: number): number {
    if (this.ascii) return byte
    if (byte >= this.byte) this.unit += unitsBetween(this.view, this.byte, byte)
    else this.unit -= unitsBetween(this.view, byte, this.byte)
    this.byte = byte
    return this.unit
  }

  private range(start: number, end: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + start, end - start)
  }

  private decode(from: number, to: number): boolean {
    try {
      this.window = decode(this.range(from, to))
    } catch {
      return false
    }
    this.directTo = -1
    this.from = this.byte = from
    this.to = to
    this.unit = 0
    this.ascii = this.window.length === to - from
    return true
  }

  private refuseBytes(start: number, end: number): never {
    const bytes = this.range(start, end)
    const mended = encode(decodeLoosely(bytes))
    const at =
      start +
      Math.max(
        0,
        bytes.findIndex((byte, index) => byte !== mended[index]),
      )
    return refuseCodePage(this.view.getUint8(at), at)
  }
}

function refuseCodePage(byte: number, at: number): never {
  return refuse(
    'encoding',
    `byte 0x${byte.toString(16).toUpperCase()} is not UTF-8; the text may be in a legacy code page such as Windows-1252: save it as UTF-8, or decode it first`,
    at,
  )
}
