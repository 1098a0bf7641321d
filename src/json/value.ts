import { type Path, type Refusal, refusalOf, refuse } from '../error.js'
import { exactDouble } from './number-text.js'

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/

/** A JSON number kept as text, because a double would change its digits: `9007199254740993`, `4.20`. */
export class RawNumber {
  readonly text: string

  constructor(text: string) {
    if (typeof text !== 'string' || !NUMBER.test(text)) {
      throw new TypeError('RawNumber takes the text of a JSON number')
    }
    this.text = text
    // `structuredClone` drops the class and keeps this mark, which no JSON can forge.
    Object.assign(this, { '~number': Number.NaN })
  }

  get [Symbol.toStringTag](): 'RawNumber' {
    return 'RawNumber'
  }

  toString(): string {
    return this.text
  }

  /**
   * Lets `JSON.stringify` write the number when it can do so without changing its value. Loggers and graphql-js call
   * this with no key, just to show the value, and get the text.
   */
  toJSON(key?: string): number | string {
    const value = key === undefined ? this.text : exactDouble(this.text)
    if (value === undefined) throw new TypeError(`JSON.stringify would round ${this.text}; write it with a serializer`)
    return value
  }
}

/** The text of what was a `RawNumber` before it was cloned, as on its way to a worker. */
export function clonedNumber(value: object): string | undefined {
  const { '~number': mark, text } = value as Record<string, unknown>
  return Number.isNaN(mark) && typeof text === 'string' && NUMBER.test(text) ? text : undefined
}

/** Any JSON value. */
export type Json = null | boolean | number | RawNumber | string | readonly Json[] | { readonly [key: string]: Json }

export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

/** `Map`, `Date`, `Object` and so on; unlike `instanceof`, it holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

export function isBytes(value: unknown): value is Uint8Array | ArrayBuffer {
  return value instanceof Uint8Array || /^(Uint8Array|ArrayBuffer)$/.test(classOf(value))
}

/** Refuses bytes that have been transferred, which would otherwise pass for empty ones. */
export function bytesOf(value: Uint8Array | ArrayBuffer): Uint8Array {
  try {
    return 'buffer' in value ? (value.length > 0 ? value : value.subarray()) : new Uint8Array(value)
  } catch {
    return refuse('type', 'these bytes are gone: their buffer was detached, as by a transfer to a worker')
  }
}

/** The JSON kind of an already parsed value; `undefined` for what no parser makes. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'string') return 'string'
  if (typeof value === 'number' || typeof value === 'bigint') return 'number'
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value !== 'object') return undefined
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  if (Object.getPrototypeOf(value) === Object.prototype) return 'object'
  const name = classOf(value)
  return name === 'Object' ? 'object' : name === 'RawNumber' ? 'number' : undefined
}

export function withArticle(kind: string): string {
  return kind === 'null' || kind === 'undefined' ? kind : `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`
}

/** Names a value's type for a message, and nothing of its content. */
export function describeValue(value: unknown): string {
  return withArticle(typeof value === 'object' ? (kindOf(value) ?? classOf(value)) : typeof value)
}

/** Assigns a property, with `__proto__` as a key like any other. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
}

/** Reads a property, without finding `toString` and the like on the prototype. */
export function getOwn(target: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(target, key) ? undefined : (target as Record<string, unknown>)[key]
}

/** Stands for a property whose getter threw, so that the fault is met at that property's own path. */
export class Unreadable {
  constructor(readonly refusal: Refusal) {}
}

/** A property's value, or an `Unreadable`. */
export function tryGet(target: object, key: string | number): unknown {
  try {
    return getOwn(target, key as string)
  } catch (thrown) {
    return new Unreadable(refusalOf(thrown))
  }
}

/** The values that a path leads through, the first one included. */
export function valuesAlong(start: unknown, path: Path): unknown[] {
  const values = [start]
  for (const step of path) values.push(tryGet(Object(values.at(-1)), step))
  return values
}

/** Whether a parsed value has so many parts that a library with no limit on its errors must not see all its faults. */
export function isLarge(value: unknown): boolean {
  const parts = [value]
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue
    for (const inner of Object.values(part)) if (parts.push(inner) > 5000) return true
  }
  return false
}
