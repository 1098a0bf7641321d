import * as fc from 'fast-check'
import { internalsOf, type Serializer } from '../serializer.js'
import { Generators } from './arbitrary.js'
import { isEqual } from './equal.js'
import { type CheckParams, type Fault, fail, search, seedOf } from './search.js'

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
  const { equals = isEqual, numRuns = 200 } = params
  const judge = (value: unknown): Fault | undefined => {
    let json: string | undefined
    try {
      json = serializer.stringify(value as A)
      const readBack = serializer.parseOrThrow(json)
      return equals(value as A, readBack)
        ? undefined
        : { json, reason: `it was read back as ${fc.stringify(readBack)}` }
    } catch (error) {
      return { json, reason: (error as Error).message }
    }
  }
  const seed = seedOf(params)
  const found = search(new Generators(internalsOf(serializer).codec, params).any(), judge, seed, numRuns)
  if (found) fail('A value does not survive a round trip.', found, seed)
}
