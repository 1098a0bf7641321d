import { describeCase } from './case.js'
import { codecOf, type Meta } from './codec.js'
import { checkMeta } from './keys.js'
import type { Codec } from './types.js'

/** An `A` that the type checker keeps apart from other `A`s. At run time it is the `A` itself. */
export type Brand<A, Name extends string> = A extends null | undefined
  ? A
  : A & { readonly '~brand': { readonly [K in Name]: true } }

/** A wrapper's codec. */
export interface WrapperCodec<A, Name extends string> extends Codec<Brand<A, Name>> {
  /** Brands a value. Rules are checked when it is written. */
  readonly of: (value: A) => Brand<A, Name>
}

/**
 * A single-case union such as `type UserId = UserId of string`, held as the branded value.
 *
 * @example const UserId = c.wrapper('UserId', c.string)
 */
export function wrapper<const Name extends string, A>(
  name: Name,
  inner: Codec<A>,
  meta: Meta = {},
): WrapperCodec<A, Name> {
  checkMeta(name, meta)
  const cases = [describeCase(name, name, inner)]
  return codecOf(
    { ...meta, kind: 'union', style: 'wrapper', name, discriminant: '_tag', cases },
    { of: (value: A) => value },
  )
}
