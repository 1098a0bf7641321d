import type { Writer } from './writer.js'

/** V8 doubled the speed of `JSON.stringify` shortly before it gained `toBase64`. */
const isQuick = (): boolean => 'toBase64' in Uint8Array.prototype

/** The values that go to `JSON.stringify` before our writer takes a look at one again. */
const TURNS = 63

/** Checks a value, and gives one that `JSON.stringify` writes as we would. It may also throw for a valid value. */
type Prepare = (value: unknown) => unknown

/** Writes through `JSON.stringify` while that beats our writer: for text that is short, or mostly long doubles. */
export class NativeWriter {
  readonly #make: () => Prepare | undefined
  #prepare: Prepare | null | undefined
  #turns = 0

  constructor(make: () => Prepare | undefined) {
    this.#make = make
  }

  /** Learns from what our writer has written. */
  note(text: string, { longDoubles }: Writer): void {
    if (this.#prepare !== null && text.length < 512 + 40 * longDoubles) this.#turns = TURNS
  }

  write(value: unknown, maxBytes: number): string | undefined {
    if (this.#turns === 0) return undefined
    if (this.#prepare === undefined) this.#prepare = (isQuick() && this.#make()) || null
    try {
      // It would heed a `toJSON` that some library has put on all arrays or objects.
      const text = this.#prepare && !('toJSON' in Array.prototype) && JSON.stringify(this.#prepare(value))
      if (text && text.length * 3 <= maxBytes) {
        this.#turns--
        return text
      }
    } catch {}
    this.#turns = 0
    return undefined
  }
}
