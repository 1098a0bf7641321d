import { classOf } from '../json/value.js'

/** Thrown for an object whose content cannot be seen. */
export class Opaque extends Error {}

/** What an instance shows of its state through its class: its getters, and its forms as text, JSON and a primitive. */
function shownBy(value: object): unknown[] {
  const shown: unknown[] = []
  let hasPrivate = false
  for (let at = Object.getPrototypeOf(value); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    hasPrivate ||= /[\s.;{]#[A-Za-z_$]/.test(String(at.constructor))
    for (const [key, { get, value: method }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      const show = get ?? (/^(toString|toJSON|valueOf)$/.test(key) ? method : undefined)
      const result = show && attempt(() => show.call(value))
      // A getter that makes a new instance, such as `negated`, would lead on for ever.
      if (show && (get === undefined || !isInstance(result))) shown.push(result === value ? undefined : result)
    }
  }
  if (shown.length === 0 && (hasPrivate || Reflect.ownKeys(value).length === 0) && isInstance(value)) {
    throw new Opaque(`a ${value.constructor.name} hides its state, so two cannot be compared; give equals`)
  }
  return shown
}

function attempt(call: () => unknown): unknown {
  try {
    return call()
  } catch {
    return undefined
  }
}

function isInstance(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || /^(Array|Map|Set|Date|Uint8Array)$/.test(classOf(value)))
    return false
  const prototype = Object.getPrototypeOf(value)
  return prototype !== null && Object.getPrototypeOf(prototype) !== null
}

/** Equality by exact content: a decimal's scale counts, and the order of a map or a set, but not of an object's keys. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const name = classOf(a)
  if (name !== classOf(b)) return false
  if (name === 'Date') return Object.is((a as Date).getTime(), (b as Date).getTime())
  if (name === 'Map' || name === 'Set') return isEqual([...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)])
  const [first, second] = [a, b] as Record<string | symbol, unknown>[]
  const keys = Reflect.ownKeys(a).filter((key) => key !== 'stack' || name !== 'Error')
  if (Reflect.ownKeys(a).length !== Reflect.ownKeys(b).length) return false
  if (!keys.every((key) => Object.hasOwn(b, key) && isEqual(first[key], second[key]))) return false
  if (!isInstance(a)) return true
  return typeof first.equals === 'function' ? first.equals(b) === true : isEqual(shownBy(a), shownBy(b))
}
