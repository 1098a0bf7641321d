/** The fp-ts values that the core makes, built here so that it loads no fp-ts code. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'

export type { Either, Option }

export const none: Option<never> = { _tag: 'None' }

export function some<A>(value: A): Option<A> {
  return { _tag: 'Some', value }
}

export function left<E>(error: E): Either<E, never> {
  return { _tag: 'Left', left: error }
}

export function right<A>(value: A): Either<never, A> {
  return { _tag: 'Right', right: value }
}
