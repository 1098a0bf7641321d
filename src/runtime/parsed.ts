/** What generated code calls to read and write parsed values. */
import { requireDouble, ValueSink } from '../json/sink.js'
import type { Limits } from '../json/source.js'
import { kindOf, setOwn } from '../json/value.js'
import type { WireObject } from './plan.js'
import { putRest } from './values.js'

/** An object's own members and no others; `undefined` for what is not a JSON object. */
export function ownMembers(value: unknown): object | undefined {
  return kindOf(value) === 'object' ? { ...(value as object) } : undefined
}

export function addRest(
  result: Record<string, unknown>,
  object: WireObject,
  rest: unknown,
  limits: Limits,
  depth: number,
): void {
  const sink = new ValueSink(requireDouble)
  sink.open('{')
  putRest(object, rest, sink, limits, depth, [])
  sink.close()
  for (const [key, value] of Object.entries(sink.value as object)) setOwn(result, key, value)
}

/** Whether JavaScript spells a value as .NET spells a double. */
export function isPlainDouble(value: unknown): boolean {
  return typeof value === 'number' && ((Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15) || Object.is(value, 0))
}
