import type { Either } from '../fp.js'
import { getOwn } from '../json/value.js'
import { type Case, type CaseProperties, type CheckedCase, describeCase, type Variant } from './case.js'
import { type CaseDescription, codecOf, describe, type Meta } from './codec.js'
import { checkMeta } from './keys.js'
import type { AnyCodec, Codec, Simplify } from './types.js'

export type Cases = { readonly [name: string]: Case }

type ValueOf<C extends Cases, K extends keyof C, D extends string> = Simplify<
  { readonly [Key in D]: K } & CaseProperties<C[K]>
>

/** What a case's constructor takes: its fields, its unnamed value, or nothing. */
type Parameters<C, P = CaseProperties<C>> = (C extends Variant<infer Inner> ? Inner : C) extends
  | AnyCodec
  | readonly AnyCodec[]
  ? [value: P[keyof P]]
  : keyof P extends never
    ? []
    : [fields: Simplify<P>]

/** Not by a mapped type, whose properties TypeScript does not let a getter among the fields lead back to. */
type Union<C extends Cases, D extends string, K extends keyof C = keyof C> = K extends unknown
  ? ValueOf<C, K, D>
  : never

type Handlers<C extends Cases, D extends string> = { readonly [K in keyof C]: (value: ValueOf<C, K, D>) => unknown }

type Returned<F> = F extends (...parameters: never[]) => infer R ? R : never

/** A union's codec, with constructors, guards and a match. */
export interface UnionCodec<C extends Cases, D extends string = '_tag'> {
  readonly '~type': Union<C, D>
  readonly '~codec': true
  /** `Shape.of.Circle({ radius: 1 })` */
  readonly of: { readonly [K in keyof C]: (...payload: Parameters<C[K]>) => ValueOf<C, K, D> }
  /** `shapes.filter(Shape.is.Circle)` */
  readonly is: { readonly [K in keyof C]: (value: Union<C, D>) => value is Union<C, D> & ValueOf<C, K, D> }
  /** Calls the handler of the value's case. Every case needs one, unless `_` stands for the others. */
  readonly match: {
    <H extends Partial<Handlers<C, D>> & { readonly _: (value: Union<C, D>) => unknown }>(
      value: Union<C, D>,
      handlers: H & { readonly [K in Exclude<keyof H, keyof C | '_'>]: never },
    ): Returned<H[keyof H]>
    <H extends Handlers<C, D>>(value: Union<C, D>, handlers: H): ReturnType<H[keyof C]>
  }
}

export interface UnionMeta<D extends string, Name = string> extends Meta {
  /** The case that is read when the tag is absent. A wrong tag stays an issue. */
  readonly defaultCase?: Name
  /** The key that tells cases apart in memory. Default `'_tag'`. */
  readonly discriminant?: D
}

/**
 * An F# union: objects told apart by `_tag`.
 *
 * @example const Shape = c.union('Shape', { Point: {}, Circle: { radius: c.float64 }, Named: c.string })
 */
export function union<C extends Cases, const D extends string = '_tag'>(
  name: string,
  declared: C & NoInfer<{ readonly [K in keyof C]: CheckedCase<C[K]> }>,
  meta: UnionMeta<D, NoInfer<keyof C & string>> = {},
): UnionCodec<C, NoInfer<D>> {
  checkMeta(name, meta, 'discriminant', 'defaultCase')
  const { discriminant = '_tag' } = meta
  const cases = Object.entries<Case>(declared).map(([key, payload]) => describeCase(name, key, payload))
  const perCase = (make: (unionCase: CaseDescription) => unknown): object =>
    Object.fromEntries(cases.map((each) => [each.name, make(each)]))
  type Value = Record<string, string>
  return codecOf(
    { ...meta, kind: 'union', style: 'tagged', name, discriminant, cases },
    {
      of: perCase(
        ({ tag, form }) =>
          (payload?: object) =>
            form === 'single' || form === 'tuple'
              ? { [discriminant]: tag, value: payload }
              : // Set again, since the fields may be spread from a value of another case.
                Object.assign({ [discriminant]: tag, ...payload }, { [discriminant]: tag }),
      ),
      is: perCase(
        ({ tag }) =>
          (value?: Value) =>
            value?.[discriminant] === tag,
      ),
      match(value: Value, handlers: object): unknown {
        const handler = getOwn(handlers, value[discriminant]) ?? getOwn(handlers, '_')
        if (typeof handler !== 'function') {
          throw new TypeError(`${name}.match has no handler for ${value[discriminant]}`)
        }
        return handler(value)
      },
    },
  )
}

/** F#'s `Result`, held as an fp-ts `Either`: `Ok` is `right`, and `Error` is `left`. */
export function result<A, E>(ok: Codec<A>, error: Codec<E>): Codec<Either<E, A>> {
  const parameters = [describe(ok, "a result's value"), describe(error, "a result's error")]
  return codecOf({
    kind: 'union',
    style: 'tagged',
    name: 'Result',
    discriminant: '_tag',
    cases: [
      {
        form: 'single',
        name: 'Ok',
        tag: 'Right',
        property: 'right',
        fields: [{ key: 'ResultValue', codec: parameters[0] }],
      },
      {
        form: 'single',
        name: 'Error',
        tag: 'Left',
        property: 'left',
        fields: [{ key: 'ErrorValue', codec: parameters[1] }],
      },
    ],
    generic: { parameters },
  })
}
