import * as fc from 'fast-check'
import type { ArbitraryOptions } from './arbitrary.js'

export interface CheckParams extends ArbitraryOptions {
  /** Replays an earlier run. Random by default; a failure names its own. */
  readonly seed?: number
  /** Default 200. */
  readonly numRuns?: number
}

/** What went wrong with one value. */
export interface Fault {
  readonly json: string | undefined
  readonly reason: string
}

export interface Counterexample extends Fault {
  readonly value: unknown
}

export function seedOf(params: CheckParams): number {
  return params.seed ?? Math.floor(Math.random() * 2 ** 31)
}

/** The shrunk value for which `judge` finds a fault, if any run does. */
export function search(
  values: fc.Arbitrary<unknown>,
  judge: (value: unknown) => Fault | undefined,
  seed: number,
  numRuns: number,
): Counterexample | undefined {
  const { failed, counterexample } = fc.check(
    fc.property(values, (value) => judge(value) === undefined),
    { seed, numRuns },
  )
  if (!failed) return undefined
  const value = counterexample?.[0]
  return {
    value,
    ...(judge(value) ?? {
      json: undefined,
      reason: 'it failed once and passed when tried again; a callback is not pure',
    }),
  }
}

export function fail(title: string, { value, json, reason }: Counterexample, seed: number): never {
  const lines = [
    `value:  ${fc.stringify(value)}`,
    `JSON:   ${json ?? '(not written)'}`,
    `reason: ${reason}`,
    `replay: { seed: ${seed} }`,
  ]
  throw Object.assign(new Error([title, ...lines].join('\n  ')), { value, json, seed })
}
