import { codecOf, describe } from './codec.js'
import { keysOf } from './equality.js'
import { string } from './scalars.js'
import type { AnyCodec, Codec, Infer } from './types.js'

/** An F# list or array. */
export function array<A>(item: Codec<A>): Codec<readonly A[]> {
  const inner = describe(item, "an array's item")
  return codecOf({ kind: 'array', item: inner, generic: { parameters: [inner] } })
}

/** An array on the wire, in the order that it came in. */
export function set<A>(item: Codec<A>): Codec<ReadonlySet<A>> {
  const inner = describe(item, "a set's item")
  return codecOf({ kind: 'set', item: inner, keysOf, generic: { parameters: [inner] } })
}

export type Items<T extends readonly AnyCodec[]> = { readonly [K in keyof T]: Infer<T[K]> }

/** An array of exactly these items. */
export function tuple<const T extends readonly AnyCodec[]>(...items: T): Codec<Items<T>> {
  const parameters = items.map((item) => describe(item, "a tuple's item"))
  return codecOf({ kind: 'tuple', items: parameters, generic: { parameters } })
}

/** An object or an array of pairs on the wire, as `mapFormat` says, in the order that it came in. */
export function map<K, V>(key: Codec<K>, value: Codec<V>): Codec<ReadonlyMap<K, V>> {
  const parameters = [describe(key, "a map's key"), describe(value, "a map's value")]
  return codecOf({ kind: 'map', key: parameters[0], value: parameters[1], keysOf, generic: { parameters } })
}

/** An object with any keys. `__proto__` is a key like any other. */
export function dictionary<V>(value: Codec<V>): Codec<Record<string, V>> {
  const inner = describe(value, "a dictionary's value")
  return codecOf({
    kind: 'dictionary',
    key: describe(string),
    value: inner,
    generic: { parameters: [inner] },
  })
}
