import type { Json } from '../json/value.js'
import { type CaseDescription, isCodec, listOf } from './codec.js'
import type { Items } from './collections.js'
import {
  type CheckedFields,
  describeField,
  describeFields,
  type Fields,
  type LooseFields,
  type Properties,
} from './field.js'
import { checkKeys } from './keys.js'
import { json } from './scalars.js'
import type { AnyCodec, Infer, Tag } from './types.js'

/** Named fields, one unnamed field, or several unnamed ones. */
export type Payload = LooseFields | AnyCodec | readonly AnyCodec[] | readonly [AnyCodec]

export interface VariantOptions {
  /** The tag on the wire, which no policy touches. Of a list, all are read and the first is written. A union's
   * `defaultCase` may have the empty list, and is then written with no tag. */
  readonly name?: Tag | readonly Tag[]
  /** Writes a case with no fields as `null`, as `UseNullAsTrueValue` does. */
  readonly asNull?: boolean
  readonly description?: string
  /** True, or the reason. */
  readonly deprecated?: string | boolean
}

/** A case with its own tag or description. */
export interface Variant<P extends Payload = Payload> {
  readonly '~variant': P
}

/** The type of `unknownCase`. */
export interface UnknownCase {
  readonly '~unknownCase': true
}

export type Case = Payload | Variant | UnknownCase

/** The properties that a case has beside its discriminant. */
export type CaseProperties<C> = C extends UnknownCase
  ? { readonly raw: Json }
  : C extends Variant<infer P>
    ? PayloadProperties<P>
    : PayloadProperties<C>

type PayloadProperties<P> = P extends AnyCodec
  ? { readonly value: Infer<P> }
  : P extends readonly AnyCodec[]
    ? { readonly value: Items<P> }
    : P extends LooseFields
      ? Properties<P>
      : never

/** Holds a payload to being one, without reading a getter among its fields. */
export type CheckedCase<P> = P extends AnyCodec | Variant | UnknownCase
  ? unknown
  : P extends readonly unknown[]
    ? readonly AnyCodec[]
    : CheckedFields<P>

/**
 * Gives a case its own tag, as `[<JsonName>]` does.
 *
 * @example Ok: c.variant({ value: c.int32 }, { name: true })
 */
export function variant<P extends Payload>(payload: P & NoInfer<CheckedCase<P>>, options: VariantOptions): Variant<P> {
  checkKeys('variant', options, ['name', 'asNull', 'description', 'deprecated'])
  return Object.freeze({ '~variant': payload, options: { ...options } })
}

/** A case that takes every unknown tag. Its `raw` is the whole JSON value, which is written back as it came. */
export const unknownCase: UnknownCase = { '~unknownCase': true }

export function describeCase(owner: string, name: string, declared: Case): CaseDescription {
  const where = `${owner}.${name}`
  const { '~variant': payload = declared, options } = Object(declared) as Partial<Variant> & { options: VariantOptions }
  const { name: names, ...meta } = payload === declared ? ({} as VariantOptions) : options
  const common = { ...meta, name, tag: name, property: 'value', names: names === undefined ? undefined : listOf(names) }
  if (Array.isArray(payload)) {
    const fields = payload.map((item, index) =>
      describeField(where, payload.length > 1 ? `Item${index + 1}` : 'Item', item),
    )
    return { ...common, form: 'tuple', fields }
  }
  if (isCodec(payload) || typeof payload !== 'object') {
    return { ...common, form: 'single', fields: [describeField(where, 'Item', payload)] }
  }
  if ('~unknownCase' in payload) {
    return { ...common, form: 'unknown', property: 'raw', fields: [describeField(where, 'raw', json)] }
  }
  return { ...common, form: 'named', fields: describeFields(where, payload as Fields) }
}
