import { type HostBuffer, hostBufferOf } from '../json/host-buffer.js'
import { type Strings, WINDOW } from '../json/strings.js'
import { decode, decodeUnits } from '../json/utf8.js'
import { Address } from './layout.js'
import type { Tape, Texts } from './tape.js'

/** Makes the strings whose text the vector scanner has left in the memory. They are cut from windows of that. */
export class Windows implements Texts {
  readonly host: HostBuffer | undefined
  /** Set while a `Reader` makes the plain strings. Its offsets are the addresses less `shift`. */
  strings: Strings | undefined
  shift = 0
  readonly #tape: Tape
  #wide = ''
  #wideFrom = 0

  constructor(tape: Tape) {
    this.#tape = tape
    this.host = hostBufferOf(tape.memory.buffer)
  }

  cut(start: number, end: number): string {
    if (this.strings) return this.strings.cut(start - this.shift, end - this.shift)
    const tape = this.#tape
    const to = Math.min(Math.max(end, start + WINDOW), tape.words[Address.TextEnd / 4])
    tape.from = start
    tape.window = this.host?.latin1Slice(start, to) ?? decode(tape.memory.subarray(start, to))
    return tape.window.slice(0, end - start)
  }

  cutWide(start: number, length: number): string {
    let offset = (start - this.#wideFrom) >> 1
    if (offset < 0 || offset + length > this.#wide.length) {
      const { words } = this.#tape
      const end = Math.min(start + 2 * Math.max(length, WINDOW), words[Address.WideEnd / 4])
      this.#wide =
        this.host?.ucs2Slice(start, end) ?? decodeUnits(new Uint16Array(words.buffer, start, (end - start) / 2))
      this.#wideFrom = start
      offset = 0
    }
    return this.#wide.slice(offset, offset + length)
  }

  /** Lets go of a value's text. */
  clear(): void {
    this.#wide = ''
    this.strings = undefined
  }
}
