/** Starts the scanner of `assembly/`, and keeps its tables of names. */
import { POWERS_OF_TEN } from '../json/double.js'
import { isPlain } from '../json/names.js'
import { encodeInto } from '../json/utf8.js'
import { BINARY } from './binary.js'
import { Address, Atom, Capacity } from './layout.js'
import type { Vocabulary } from './vocabulary.js'

interface Exports {
  scan(start: number, table: number, textEnd: number, maxDepth: number, maxNumberLength: number): number
  narrow(start: number, end: number): number
  learn(table: number, name: number, length: number, word: number): void
}

export class VectorScanner {
  readonly scan: Exports['scan']
  readonly narrow: Exports['narrow']
  readonly #learn: Exports['learn']
  readonly #view: DataView
  /** Tables are added until there is no room, and then all are dropped. */
  #free = Address.Names
  #era = 0

  /** Throws where WebAssembly, or its SIMD, is refused. */
  constructor(memory: WebAssembly.Memory) {
    const binary = Uint8Array.from(BINARY.match(/../g) as string[], (hex) => Number.parseInt(hex, 16))
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } })
    this.scan = exports.scan as Exports['scan']
    this.narrow = exports.narrow as Exports['narrow']
    this.#learn = exports.learn as Exports['learn']
    const view = new DataView(memory.buffer)
    this.#view = view
    for (let power = -64; power < 64; power++) {
      const scaled = ((10n ** BigInt(power + 64)) << 320n) / 10n ** 64n
      view.setBigUint64(Address.Powers + 8 * (power + 64), scaled >> BigInt(scaled.toString(2).length - 64), true)
    }
    new Float64Array(memory.buffer).set(POWERS_OF_TEN, Address.ExactPowers / 8)
    encodeInto(
      ' "\\'.replace(/./g, (unit) => unit.repeat(16)),
      new Uint8Array(memory.buffer, Address.Spaces),
    )
  }

  /** The address of a vocabulary's table; 0 for one that is too large. */
  tableOf(vocabulary: Vocabulary): number {
    if (vocabulary.era !== this.#era) {
      vocabulary.address = this.#load(vocabulary)
      vocabulary.era = this.#era
    }
    return vocabulary.address as number
  }

  #load({ names, tagMarks }: Vocabulary): number {
    const plain = [...names.entries()].filter(([word, name]) => word >= Atom.FirstName && isPlain(name))
    const entries = Capacity.Entry * 2 ** (32 - Math.clz32(plain.length * 3))
    const text = plain.map(([, name]) => `"${name}":`).join('')
    const size = (Capacity.Entry + entries + text.length + 31) & -32
    if (size > Address.Text - Address.Names) return 0
    if (size > Address.Text - this.#free) {
      this.#free = Address.Names
      this.#era++
    }
    const table = this.#free
    this.#free += size
    let name = table + Capacity.Entry + entries
    encodeInto(text, new Uint8Array(this.#view.buffer, table, size).fill(0).subarray(name - table))
    new Int32Array(this.#view.buffer, table).set([entries - 1, tagMarks, 0, 0, 32, 0, table, table])
    for (const [word, { length }] of plain) {
      this.#learn(table, name + 1, length, word)
      name += length + 3
    }
    return table
  }
}
