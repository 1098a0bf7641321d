import { coreOf, describe, isScalar } from '../codec/codec.js'
import { map } from '../codec/collections.js'
import { withOptions } from '../codec/modifiers.js'
import type { AnyCodec } from '../codec/types.js'
import { alsoReading } from './respell.js'

/** Whether a key, under any rules and options, is one of these scalars. */
export function isKeyOf(key: AnyCodec, ...names: readonly string[]): boolean {
  return names.some((name) => isScalar(coreOf(describe(key)), name))
}

/** A map that is written as an object, with `objectKey` for its keys, and is also read from an array of pairs. */
export function objectOrPairs(objectKey: AnyCodec, key: AnyCodec, value: AnyCodec): AnyCodec {
  const asObject = withOptions(map(objectKey, value), { mapFormat: 'object' })
  return alsoReading(asObject, withOptions(map(key, value), { mapFormat: 'pairs' }), (pairs) => pairs)
}
