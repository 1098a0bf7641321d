/**
 * The types of codecs by the types of their values. With one as its annotation, a codec's declaration names its
 * interface and does not spell out all that it holds, which keeps a module of hundreds of types quick to check.
 */
import type { Skippable } from './absence.js'
import type { Field } from './field.js'
import type { Codec } from './types.js'

type OrField<C extends Codec<unknown>> = C | Field<C>

/** The codec of a record whose values are `A`. */
export interface RecordOf<A> extends Codec<A> {
  readonly fields: {
    readonly [K in keyof A]-?: OrField<
      Record<never, never> extends Pick<A, K> ? Skippable<Exclude<A[K], undefined>> : Codec<A[K]>
    >
  }
}

type Tagged = { readonly _tag: string }
type CaseOf<A, K> = Extract<A, { readonly _tag: K }>
type Handlers<A extends Tagged> = { readonly [K in A['_tag']]: (value: CaseOf<A, K>) => unknown }
type Returned<F> = F extends (...parameters: never[]) => infer R ? R : never

/** A lone `value` is taken for an unnamed field. */
type Payload<V, Keys = Exclude<keyof V, '_tag'>> = [Keys] extends [never]
  ? []
  : [Keys] extends ['value']
    ? [value: V['value' & keyof V]]
    : [fields: Omit<V, '_tag'>]

/** The codec of a union whose values are `A`, told apart by `_tag`. */
export interface UnionOf<A extends Tagged> extends Codec<A> {
  readonly of: { readonly [K in A['_tag']]: (...payload: Payload<CaseOf<A, K>>) => CaseOf<A, K> }
  readonly is: { readonly [K in A['_tag']]: (value: A) => value is CaseOf<A, K> }
  readonly match: {
    <H extends Partial<Handlers<A>> & { readonly _: (value: A) => unknown }>(
      value: A,
      handlers: H & { readonly [K in Exclude<keyof H, A['_tag'] | '_'>]: never },
    ): Returned<H[keyof H]>
    <H extends Handlers<A>>(value: A, handlers: H): Returned<H[A['_tag']]>
  }
}
