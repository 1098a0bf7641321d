/** Fills the one tape, by either scanner, and has a value built from it. */
import { isSpace } from '../json/ascii.js'
import type { Reader } from '../json/reader.js'
import type { ReadOptions } from '../json/scanner.js'
import { WINDOW } from '../json/strings.js'
import { encodeInto } from '../json/utf8.js'
import { Address, Capacity } from './layout.js'
import { FULL, scanValue } from './plain-scanner.js'
import { Tape } from './tape.js'
import { VectorScanner } from './vector-scanner.js'
import type { Vocabulary } from './vocabulary.js'

/** Takes one value from the tape, or throws for no stated reason. */
export type Build = () => unknown

interface Options extends ReadOptions {
  /** False where nothing may be compiled, WebAssembly included. */
  readonly compile: boolean
}

let shared: Tape
let memory: WebAssembly.Memory | undefined
/** `null` once refused. It is asked for once, since each refusal is also reported to a page's policy. */
let vector: VectorScanner | null | undefined
let input: Uint8Array

/** Every `Build` has asked for it before it is used. Only the pages that a document has touched take up memory. */
export function theTape(): Tape {
  if (shared) return shared
  try {
    // The tape is read as words, so only a little-endian host can share it with WebAssembly.
    if (new Uint8Array(Uint16Array.of(1).buffer)[0]) {
      memory = new WebAssembly.Memory({ initial: Address.End >> 16, maximum: Address.End >> 16 })
    }
  } catch {}
  shared = new Tape(memory?.buffer ?? new ArrayBuffer(Address.End))
  input = shared.memory.subarray(Address.Input, Address.Input + Capacity.Input + 4)
  return shared
}

/** The address of the vocabulary's table, if the vector scanner can be used now: a callback finds it in use. */
function tableFor(vocabulary: Vocabulary, options: Options): number {
  if (!options.compile || shared.end > 0) return 0
  if (vector === undefined) vector = startVector()
  return vector === null ? 0 : vector.tableOf(vocabulary)
}

function startVector(): VectorScanner | null {
  try {
    return new VectorScanner(memory as WebAssembly.Memory)
  } catch {
    return null
  }
}

function scan(start: number, table: number, textEnd: number, options: Options, depth: number): number {
  const { maxDepth, maxNumberLength } = options
  const most = Capacity.Input
  return (vector as VectorScanner).scan(
    start,
    table,
    textEnd,
    Math.min(maxDepth - depth, most),
    Math.min(maxNumberLength, most),
  )
}

function run(tape: Tape, start: number, end: number, vocabulary: Vocabulary, build: Build, options: Options): unknown {
  tape.at = start
  tape.end = end
  tape.names = vocabulary.names
  tape.limits = options
  try {
    return build()
  } finally {
    tape.end = 0
    tape.wideWindow = ''
    tape.strings = undefined
    // A short window of a reader's bytes serves its next values too.
    if (loaded.reader < 0 || tape.window.length > WINDOW) tape.window = ''
  }
}

/** What `readWhole` gives for input that is to go through a `Reader`. */
export const DECLINED = /* @__PURE__ */ Symbol()

/** Whose bytes lie in the input region, which of them, and where that reader ended. */
const loaded = { reader: -1, from: 0, to: 0, end: 0 }

/** V8 answers the test at once for a string that it holds in a byte for each unit, and encodes such a one quickly. */
function encode({ host }: Tape, text: string): number {
  const isWide = host && text.length > 200 && text.length < Capacity.Input && /[^\0-\xff]/.test(text)
  if (!isWide) return encodeInto(text, input)
  return (vector as VectorScanner).narrow(Address.Wide, Address.Wide + host.write(text, Address.Wide, 'utf16le'))
}

/** Reads a document of sound, strict JSON with the vector scanner. Throws if its value does not fit the type. */
export function readWhole(document: unknown, vocabulary: Vocabulary, build: Build, options: Options): unknown {
  const isText = typeof document === 'string'
  if (!isText && !(document instanceof Uint8Array)) return DECLINED
  const table = document.length > 0 && document.length <= Capacity.Input ? tableFor(vocabulary, options) : 0
  if (table === 0) return DECLINED
  const tape = shared
  loaded.reader = -1
  tape.window = ''
  let length = document.length
  if (isText) length = encode(tape, document)
  else input.set(document)
  if (length > Math.min(options.maxBytes, Capacity.Input)) return DECLINED
  input[length] = 0
  // Short ASCII is its own window.
  const isInPlace = isText && length === document.length && length <= WINDOW
  let at = scan(Address.Input, table, isInPlace ? 0 : Address.Text, options, 0) - Address.Input
  if (at <= 0) return DECLINED
  while (isSpace(input[at])) at++
  if (at < length) return DECLINED
  if (isInPlace) {
    tape.window = document
    tape.from = Address.Input
  }
  return run(tape, Address.Tape / 4, tape.words[Address.TapeEnd / 4], vocabulary, build, options)
}

/** The bytes that are first copied for a value of unknown length. */
const FIRST_LOAD = 16_384

function load({ id, bytes, pos, end }: Reader, size: number): void {
  const to = Math.min(pos + size, end)
  input.set(bytes.subarray(pos, to))
  input[to - pos] = 0
  shared.window = ''
  Object.assign(loaded, { reader: id, from: pos, to, end })
}

/** Has the vector scanner scan the reader's next value, and tells whether it did. */
function scanNext(reader: Reader, table: number, options: Options, depth: number): boolean {
  const { pos, end } = reader
  let isLoaded = loaded.reader === reader.id && loaded.end === end && pos >= loaded.from && pos < loaded.to
  for (let size = FIRST_LOAD; size <= Capacity.Input; isLoaded = false) {
    if (!isLoaded) {
      load(reader, size)
      size *= 4
    }
    const result = scan(Address.Input + pos - loaded.from, table, 0, options, depth)
    if (result === 0) break
    const stop = Math.abs(result) - Address.Input + loaded.from
    // What ends or fails near the cut may go on after it.
    if (loaded.to < end && stop > loaded.to - 8) continue
    if (result > 0) reader.pos = stop
    return result > 0
  }
  throw FULL
}

/** Reads a reader's next value, and leaves it right after that. Throws for a fault, or `FULL`. */
export function readNext(
  reader: Reader,
  depth: number,
  vocabulary: Vocabulary,
  build: Build,
  options: Options,
): unknown {
  const tape = shared
  const table = tableFor(vocabulary, options)
  if (table === 0 || !scanNext(reader, table, options, depth))
    return readPlainly(reader, depth, vocabulary, build, options)
  if (tape.words[Address.PassedSpace / 4]) reader.passedLineEnd = true
  // Plain strings are ASCII, which a host cuts from any bytes. Windows would add up to a copy of a large document.
  if (tape.host && reader.end <= Capacity.Input) {
    tape.words[Address.TextEnd / 4] = Address.Input + loaded.to - loaded.from
  } else tape.strings = reader.strings
  tape.shift = Address.Input - loaded.from
  return run(tape, Address.Tape / 4, tape.words[Address.TapeEnd / 4], vocabulary, build, options)
}

function readPlainly(reader: Reader, depth: number, vocabulary: Vocabulary, build: Build, options: Options): unknown {
  const tape = shared
  // A call from a callback goes on the tape after the call around it.
  const outer = tape.end > 0 ? { ...tape } : undefined
  const start = tape.end || Address.Tape / 4
  try {
    tape.strings = reader.strings
    tape.shift = 0
    tape.bytes = reader.bytes
    tape.window = ''
    tape.made = []
    return run(tape, start, scanValue(tape, reader, vocabulary, start, depth), vocabulary, build, options)
  } finally {
    tape.strings = tape.made = undefined
    tape.bytes = tape.memory
    if (outer) Object.assign(tape, outer)
  }
}
