import * as fc from 'fast-check'
import { internalsOf } from '../internals.js'
import type { Serializer } from '../serializer.js'
import { Generators } from './arbitrary.js'
import { isEqual, Opaque } from './equal.js'
import { type CheckParams, checkParams, type Fault, fail, search } from './search.js'

export interface RoundTripParams<A> extends CheckParams {
  /** Replaces comparison by content. */
  readonly equals?: (original: A, readBack: A) => boolean
}

/**
 * Throws, with a shrunk value, its JSON and the seed, unless every generated value is read back as it was written.
 *
 * @example test('Shape survives JSON', () => checkRoundTrip(c.serializer(Shape)))
 */
export function checkRoundTrip<A>(serializer: Serializer<A>, params: RoundTripParams<A> = {}): void {
  const { seed, numRuns } = checkParams('checkRoundTrip', params, 'equals')
  if (!(numRuns >= 1)) throw new TypeError('checkRoundTrip cannot fail with no runs; give a numRuns of 1 or more')
  const { equals = isEqual } = params
  const judge = (value: unknown): Fault | undefined => {
    let json: string | undefined
    try {
      json = serializer.stringify(value as A)
      const readBack = serializer.parseOrThrow(json)
      const verdict: unknown = equals(value as A, readBack)
      if (typeof verdict === 'object' && verdict !== null)
        return { json, reason: 'equals gave an object, not a boolean' }
      return verdict ? undefined : { json, reason: `it was read back as ${fc.stringify(readBack)}` }
    } catch (error) {
      if (error instanceof Opaque) return { json, reason: `the check cannot tell: ${error.message}` }
      return { json, reason: (error as Error).message }
    }
  }
  const found = search(new Generators(internalsOf(serializer).codec, params).any(), judge, seed, numRuns)
  if (found) fail('A value does not survive a round trip.', found, seed)
}
