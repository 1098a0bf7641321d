import { exactDouble } from './number-text.js'

/** A JSON number kept as text, because a double would change its digits: `9007199254740993`, `4.20`. */
export class RawNumber {
  readonly text: string

  constructor(text: string) {
    if (typeof text !== 'string' || !/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(text)) {
      throw new TypeError('RawNumber takes the text of a JSON number')
    }
    this.text = text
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

/** Any JSON value. */
export type Json = null | boolean | number | RawNumber | string | readonly Json[] | { readonly [key: string]: Json }

export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

/** `Map`, `Date`, `Object` and so on; unlike `instanceof`, it holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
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
