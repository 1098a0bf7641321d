import { type AnyCodec, describe, type FieldDescription, type Infer, listOf } from './codec.js'
import { checkKeys } from './keys.js'

export interface FieldOptions<A> {
  /** The name on the wire, which no policy touches. Of a list, all are read and the first is written. */
  readonly name?: string | readonly string[]
  /** The value when the member is missing. */
  readonly default?: A
  /** Members are written from the lowest order up. Default 0. */
  readonly order?: number
  /** Neither written nor read. Needs a `default`, unless the codec can be absent. */
  readonly ignore?: boolean
  readonly description?: string
  /** True, or the reason. */
  readonly deprecated?: string | boolean
}

/** A codec with what one member adds to it. */
export interface Field<C extends AnyCodec = AnyCodec> {
  readonly '~type': Infer<C>
  readonly '~field': C
}

export type Fields = { readonly [key: string]: AnyCodec | Field }

type Optional = { readonly '~optional': true } | { readonly '~field': { readonly '~optional': true } }

/** The properties that fields make. */
export type Properties<F extends Fields> = {
  readonly [K in keyof F as F[K] extends Optional ? never : K]: Infer<F[K]>
} & {
  readonly [K in keyof F as F[K] extends Optional ? K : never]?: Exclude<Infer<F[K]>, undefined>
}

/**
 * Gives a member its own name, default, order or description.
 *
 * @example c.field(c.int32, { name: ['qty', 'quantity'], default: 1 })
 */
export function field<C extends AnyCodec>(codec: C, options: FieldOptions<Infer<C>>): Field<C> {
  checkKeys('field', options, ['name', 'default', 'order', 'ignore', 'description', 'deprecated'])
  return Object.freeze({ '~field': codec, options: { ...options } }) as unknown as Field<C>
}

export function describeField(owner: string, key: string, declared: AnyCodec | Field): FieldDescription {
  const { '~field': codec = declared, options } = Object(declared) as Partial<Field> & {
    options: FieldOptions<unknown>
  }
  const description = { key, codec: describe(codec, `${owner}.${key}`) }
  if (codec === declared) return description
  const { name, default: value, ...others } = options
  return {
    ...description,
    ...others,
    names: name === undefined ? undefined : listOf(name),
    fallback: value === undefined ? undefined : { value },
  }
}

export function describeFields(owner: string, fields: Fields): FieldDescription[] {
  return Object.entries(fields).map(([key, declared]) => describeField(owner, key, declared))
}
