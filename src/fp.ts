/** fp-ts's `Option` and `Either`, declared here so that the core loads no fp-ts code and its types need no fp-ts. */

/** A value or none. The same as fp-ts's `Option`. */
export type Option<A> = { readonly _tag: 'None' } | { readonly _tag: 'Some'; readonly value: A }

/** A failure on the left, or a value on the right. The same as fp-ts's `Either`. */
export type Either<E, A> = { readonly _tag: 'Left'; readonly left: E } | { readonly _tag: 'Right'; readonly right: A }

/** The `Option` that holds nothing. */
export const none: Option<never> = /* @__PURE__ */ Object.freeze({ _tag: 'None' })

/** The `Option` that holds a value. */
export function some<A>(value: A): Option<A> {
  return { _tag: 'Some', value }
}

export function left<E>(error: E): Either<E, never> {
  return { _tag: 'Left', left: error }
}

export function right<A>(value: A): Either<never, A> {
  return { _tag: 'Right', right: value }
}

/** A success: F#'s `Ok`, and fp-ts's `right`. */
export const ok: <A>(value: A) => Either<never, A> = right

/** A failure: F#'s `Error`, and fp-ts's `left`. */
export const fail: <E>(error: E) => Either<E, never> = left
