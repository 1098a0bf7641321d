/** The filling of the tape by the vector scanner. What that leaves goes to the scanner in JavaScript. */
import { isSpace } from '../json/ascii.js'
import type { Reader } from '../json/reader.js'
import type { ReadOptions } from '../json/scanner.js'
import { WINDOW } from '../json/strings.js'
import { encodeInto } from '../json/utf8.js'
import { type Build, DECLINED, type Filler, memory, plainFiller, theTape } from './fill.js'
import { Address, Capacity } from './layout.js'
import { FULL } from './plain-scanner.js'
import type { Tape } from './tape.js'
import { VectorScanner } from './vector-scanner.js'
import type { Vocabulary } from './vocabulary.js'
import { Windows } from './windows.js'

/** `null` once refused. It is asked for once, since each refusal is also reported to a page's policy. */
let vector: VectorScanner | null | undefined
let tape: Tape
let windows: Windows
let input: Uint8Array

/** Whose bytes lie in the input region, which of them, and where that reader ended. */
const loaded = { reader: -1, from: 0, to: 0, end: 0 }

function start(): VectorScanner | null {
  tape = theTape()
  windows = new Windows(tape)
  input = tape.memory.subarray(Address.Input, Address.Input + Capacity.Input + 4)
  try {
    return new VectorScanner(memory as WebAssembly.Memory)
  } catch {
    return null
  }
}

/** The address of the vocabulary's table, if the vector scanner can be used now: a callback finds it in use. */
function tableFor(vocabulary: Vocabulary): number {
  if (vector === undefined) vector = start()
  return vector === null || tape.end > 0 ? 0 : vector.tableOf(vocabulary)
}

function scan(from: number, table: number, textEnd: number, options: ReadOptions, depth: number): number {
  const maxDepth = Math.min(options.maxDepth - depth, Capacity.Input)
  const maxNumberLength = Math.min(options.maxNumberLength, Capacity.Input)
  return (vector as VectorScanner).scan(from, table, textEnd, maxDepth, maxNumberLength)
}

function run(vocabulary: Vocabulary, build: Build, options: ReadOptions): unknown {
  tape.open(Address.Tape / 4, tape.words[Address.TapeEnd / 4], vocabulary.names, options, windows)
  try {
    return build()
  } finally {
    tape.end = 0
    windows.clear()
    // A short window of a reader's bytes serves its next values too.
    if (loaded.reader < 0 || tape.window.length > WINDOW) tape.window = ''
  }
}

/** V8 answers the test at once for a string that it holds in a byte for each unit, and encodes such a one quickly. */
function encode(text: string): number {
  const { host } = windows
  const isWide = host && text.length > 200 && text.length < Capacity.Input && /[^\0-\xff]/.test(text)
  if (!isWide) return encodeInto(text, input)
  return (vector as VectorScanner).narrow(Address.Wide, Address.Wide + host.write(text, Address.Wide, 'utf16le'))
}

function readWhole(document: unknown, vocabulary: Vocabulary, build: Build, options: ReadOptions): unknown {
  const isText = typeof document === 'string'
  if (!isText && !(document instanceof Uint8Array)) return DECLINED
  const table = document.length > 0 && document.length <= Capacity.Input ? tableFor(vocabulary) : 0
  if (table === 0) return DECLINED
  loaded.reader = -1
  tape.window = ''
  let length = document.length
  if (isText) length = encode(document)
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
  return run(vocabulary, build, options)
}

/** The bytes that are first copied for a value of unknown length. */
const FIRST_LOAD = 16_384

function load({ id, bytes, pos, end }: Reader, size: number): void {
  const to = Math.min(pos + size, end)
  input.set(bytes.subarray(pos, to))
  input[to - pos] = 0
  tape.window = ''
  Object.assign(loaded, { reader: id, from: pos, to, end })
}

/** Has the vector scanner scan the reader's next value, and tells whether it did. */
function scanNext(reader: Reader, table: number, depth: number): boolean {
  const { pos, end } = reader
  let isLoaded = loaded.reader === reader.id && loaded.end === end && pos >= loaded.from && pos < loaded.to
  for (let size = FIRST_LOAD; size <= Capacity.Input; isLoaded = false) {
    if (!isLoaded) {
      load(reader, size)
      size *= 4
    }
    const result = scan(Address.Input + pos - loaded.from, table, 0, reader.limits, depth)
    if (result === 0) break
    const stop = Math.abs(result) - Address.Input + loaded.from
    // What ends or fails near the cut may go on after it.
    if (loaded.to < end && stop > loaded.to - 8) continue
    if (result > 0) reader.pos = stop
    return result > 0
  }
  throw FULL
}

function readNext(reader: Reader, depth: number, vocabulary: Vocabulary, build: Build): unknown {
  const table = tableFor(vocabulary)
  if (table === 0 || !scanNext(reader, table, depth)) return plainFiller.readNext(reader, depth, vocabulary, build)
  if (tape.words[Address.PassedSpace / 4]) reader.passedLineEnd = true
  // Plain strings are ASCII, which a host cuts from any bytes. Windows would add up to a copy of a large document.
  if (windows.host && reader.end <= Capacity.Input) {
    tape.words[Address.TextEnd / 4] = Address.Input + loaded.to - loaded.from
  } else {
    windows.strings = reader.strings
    windows.shift = Address.Input - loaded.from
  }
  return run(vocabulary, build, reader.limits)
}

export const vectorFiller: Filler = { readWhole, readNext }
