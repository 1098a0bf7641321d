import type { Option } from '../fp.js'
import { codecOf, describe } from './codec.js'
import type { AnyCodec, Codec } from './types.js'

/** A codec that makes its property optional. */
export interface Skippable<A> extends Codec<A | undefined> {
  readonly '~optional': true
}

function around<C extends AnyCodec>(kind: 'option' | 'nullable' | 'skippable', codec: AnyCodec): C {
  const inner = describe(codec, `the argument of ${kind}`)
  return codecOf({ kind, inner, generic: { parameters: [inner] } })
}

/** F#'s `option`, held as an fp-ts `Option`. */
export function option<A>(inner: Codec<A>): Codec<Option<A>> {
  return around('option', inner)
}

/** `null` or the bare value, in memory and on the wire. */
export function nullable<A>(inner: Codec<A>): Codec<A | null> {
  return around('nullable', inner)
}

/** A member that may be left out. `skippable(nullable(a))` tells leave, clear and set apart. */
export function skippable<A>(inner: Codec<A>): Skippable<A> {
  return around('skippable', inner)
}
