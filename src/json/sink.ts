import { refuse, shorten } from '../error.js'
import { exactDouble, spellNumber } from './number-text.js'
import { RawNumber, setOwn } from './value.js'

/** Takes one JSON value, piece by piece. A key is a string followed by `colon`. */
export interface Sink {
  open(bracket: '[' | '{'): void
  close(bracket: ']' | '}'): void
  /** `verbatim` text is ASCII that .NET writes past its escaper: dates, base64 and quoted numbers. */
  putString(text: string, verbatim?: boolean): void
  /** The text of a number, a boolean or null. */
  putBare(text: string): void
  colon(): void
  endsWithNull(): boolean
}

/** A number as a double where that gives the same text back, else as a `RawNumber`. */
export function keepDigits(text: string): number | RawNumber {
  const value = Number(text)
  return spellNumber(value) === text ? value : new RawNumber(text)
}

/** A number as a double, refused where that would change its value. */
export function requireDouble(text: string): number {
  return exactDouble(text) ?? refuseInexact(text)
}

export function refuseInexact(text: string): never {
  return refuse(
    'lossy',
    `a JavaScript number cannot hold ${shorten(text)} exactly; use stringify, or set writeNumbersAsStrings: 'large'`,
  )
}

/** Builds a parsed value. */
export class ValueSink implements Sink {
  /** The value that was completed last; at the end, the whole. */
  value: unknown
  private readonly stack: { container: unknown[] | Record<string, unknown>; key?: string | undefined }[] = []

  constructor(private readonly toNumber: (text: string) => unknown) {}

  open(bracket: '[' | '{'): void {
    this.stack.push({ container: bracket === '[' ? [] : {}, key: undefined })
  }

  close(): void {
    this.put(this.stack.pop()?.container)
  }

  putString(text: string): void {
    this.put(text)
  }

  putBare(text: string): void {
    this.put(text === 'null' ? null : text === 'true' || (text !== 'false' && this.toNumber(text)))
  }

  colon(): void {
    this.stack[this.stack.length - 1].key = this.value as string
  }

  endsWithNull(): boolean {
    return this.value === null
  }

  private put(value: unknown): void {
    this.value = value
    const top = this.stack.at(-1)
    if (Array.isArray(top?.container)) top.container.push(value)
    else if (top?.key !== undefined) {
      setOwn(top.container, top.key, value)
      top.key = undefined
    }
  }
}
