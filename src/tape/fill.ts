/** The one tape, and the filling of it by the scanner in JavaScript. */
import type { Reader } from '../json/reader.js'
import type { ReadOptions } from '../json/scanner.js'
import { Address } from './layout.js'
import { scanValue } from './plain-scanner.js'
import { Tape } from './tape.js'
import type { Vocabulary } from './vocabulary.js'

/** Takes one value from the tape, or throws for no stated reason. */
export type Build = () => unknown

/** What `readWhole` gives for input that is to go through a `Reader`. */
export const DECLINED = /* @__PURE__ */ Symbol()

/** Fills the tape, and has a value built from it. */
export interface Filler {
  /** Reads a document of sound, strict JSON. Throws if its value does not fit the type. */
  readWhole(document: unknown, vocabulary: Vocabulary, build: Build, options: ReadOptions): unknown
  /** Reads a reader's next value, and leaves it right after that. Throws for a fault, or `FULL`. */
  readNext(reader: Reader, depth: number, vocabulary: Vocabulary, build: Build): unknown
}

/** Every `Build` has asked for it through `theTape` before it is used. */
let tape: Tape
export let memory: WebAssembly.Memory | undefined

/** Only the pages that a document has touched take up memory. */
export function theTape(): Tape {
  if (tape) return tape
  try {
    // The tape is read as words, so only a little-endian host can share it with WebAssembly.
    if (new Uint8Array(Uint16Array.of(1).buffer)[0]) {
      memory = new WebAssembly.Memory({ initial: Address.End >> 16, maximum: Address.End >> 16 })
    }
  } catch {}
  tape = new Tape(memory?.buffer ?? new ArrayBuffer(Address.End))
  return tape
}

export const plainFiller: Filler = {
  readWhole: () => DECLINED,

  readNext(reader, depth, vocabulary, build) {
    // A call from a callback goes on the tape after the call around it.
    const outer = tape.end > 0 ? { ...tape } : undefined
    const start = tape.end || Address.Tape / 4
    try {
      tape.text = reader.view
      tape.window = ''
      tape.made = []
      tape.open(
        start,
        scanValue(tape, reader, vocabulary, start, depth),
        vocabulary.names,
        reader.limits,
        reader.strings,
      )
      return build()
    } finally {
      tape.end = 0
      tape.texts = tape.made = undefined
      tape.text = tape.view
      if (outer) Object.assign(tape, outer)
    }
  },
}
