/** A codec as a user's program sees it. */

/** What a type is, apart from how it is written. Immutable. */
export interface Codec<A> {
  /** Exists in the type system only; read it with `Infer`. */
  readonly '~type': A
  readonly '~codec': true
}

/** The type of a codec's values. */
export type Infer<C extends { readonly '~type': unknown }> = C['~type']

/** Makes an intersection read as one plain object on hover. */
export type Simplify<T> = { [K in keyof T]: T[K] } & {}

export type AnyCodec = Codec<unknown>
export type Literal = string | number | boolean | null
export type Tag = string | number | boolean

/** A function that makes codecs from codecs, such as `result` or `tuple`. */
export type Generic = (...parameters: never[]) => AnyCodec
