import { type AnyCodec, type Description, describe } from '../codec/codec.js'
import { array, map, tuple } from '../codec/collections.js'
import { withOptions } from '../codec/modifiers.js'
import { alsoReading } from './respell.js'

/** The codec under any rules and options, to tell what kind of key it is. */
export function bare(codec: AnyCodec): Description {
  let description = describe(codec)
  while (description.kind === 'refine' || description.kind === 'withOptions' || description.kind === 'lazy') {
    description = description.kind === 'lazy' ? description.get() : description.inner
  }
  return description
}

/** A map that is written as an object, with `objectKey` for its keys, and is also read from an array of pairs. */
export function objectOrPairs(objectKey: AnyCodec, key: AnyCodec, value: AnyCodec): AnyCodec {
  const asObject = withOptions(map(objectKey, value), { mapFormat: 'object' })
  return alsoReading(asObject, array(tuple(key, value)), (pairs) => new Map(pairs))
}
