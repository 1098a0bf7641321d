import { classOf } from '../json/value.js'

/** Equality by content. The order of a map or a set counts; that of an object's keys does not. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b)
  if (classOf(a) !== classOf(b)) return false
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime())
  if (a instanceof Map || a instanceof Set) return isEqual([...a], [...(b as Iterable<unknown>)])
  const [first, second] = [a, b] as Record<string, unknown>[]
  const keys = Object.keys(a)
  // An object such as a URL hides its state, and shows it as text.
  if (
    keys.length === 0 &&
    typeof a.toString === 'function' &&
    typeof b.toString === 'function' &&
    String(a) !== String(b)
  ) {
    return false
  }
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isEqual(first[key], second[key]))
  )
}
