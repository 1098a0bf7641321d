import * as fc from 'fast-check'
import { checkKeys } from '../codec/keys.js'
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

/** Refuses a mistyped parameter, and fills in the defaults. */
export function checkParams(where: string, params: CheckParams, ...known: string[]): { seed: number; numRuns: number } {
  checkKeys(where, params, ['seed', 'numRuns', 'generators', 'maxDepth', ...known])
  const { seed = Math.floor(Math.random() * 2 ** 31), numRuns = 200 } = params
  return { seed, numRuns }
}

/** The shrunk value for which `judge` finds a fault, if any run does. */
export function search(
  values: fc.Arbitrary<unknown>,
  judge: (value: unknown) => Fault | undefined,
  seed: number,
  numRuns: number,
): Counterexample | undefined {
  const {
    failed,
    counterexample,
    interrupted,
    numRuns: done,
  } = fc.check(
    fc.property(values, (value) => judge(value) === undefined),
    { seed, numRuns },
  )
  if (!failed) return undefined
  if (!counterexample) {
    const cause = interrupted
      ? 'was interrupted, as by its interruptAfterTimeLimit,'
      : 'skipped too many values and gave up'
    throw new Error(`fast-check ${cause} after ${done} of ${numRuns} values; none of them had failed`)
  }
  const [value] = counterexample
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
