import * as c from 'casewire'
import { expect } from 'vitest'

export { interpreted, writtenByInterpreter } from './interpreted.js'

export const canCompile = (() => {
  try {
    return new Function('return true')()
  } catch {
    return false
  }
})()

/** Scales the number of runs of a property test by the environment variable RUNS. */
export const runs = (count) => ({ numRuns: Math.ceil(count * Number(process.env.RUNS ?? 1)) })

/** What a call gave, in a form that can be compared: its value, or its issues. */
export function outcome(call) {
  try {
    return { value: call() }
  } catch (error) {
    if (error.name !== 'CodecError') throw error
    return { issues: error.issues }
  }
}

/** A serializer that runs every call on both engines, and holds them equal. */
export function both(codec, options = {}) {
  const engines = [true, false].map((compile) => c.serializer(codec, { ...options, compile }))
  const run = (member) => (input) => {
    const [compiled, interpreted] = engines.map((engine) => outcome(() => engine[member](input)))
    expect(compiled).toStrictEqual(interpreted)
    if (compiled.issues) throw new c.CodecError(compiled.issues)
    return compiled.value
  }
  const [parse, decode, stringify] = ['parseOrThrow', 'decodeOrThrow', 'stringify'].map(run)
  return { parse, decode, stringify, encode: run('encode'), toBytes: run('toBytes'), is: engines[0].is }
}

export function issuesOf(call) {
  const { issues, value } = outcome(call)
  expect(issues, `expected issues, got ${String(value)}`).toBeDefined()
  return issues
}

export const messagesOf = (call) => issuesOf(call).map((issue) => issue.message)

/** Holds a value and its text to each other, in all four directions. */
export function expectWire(codec, options, value, text) {
  const json = both(codec, options)
  expect(json.stringify(value)).toBe(text)
  expect(new TextDecoder().decode(json.toBytes(value))).toBe(text)
  expect(json.parse(text)).toStrictEqual(value)
  expect(json.parse(new TextEncoder().encode(text))).toStrictEqual(value)
  const parsed = c.serializer(c.json).parseOrThrow(text)
  expect(json.decode(parsed)).toStrictEqual(value)
  const encoded = outcome(() => json.encode(value))
  if (encoded.issues) expect(encoded.issues[0].code).toBe('lossy')
  else expect(encoded.value).toStrictEqual(JSON.parse(text))
}
