import { type Default, type Description, describe, type FieldDescription, listOf } from './codec.js'
import { copyValue } from './copy.js'
import { deferred, isGetter } from './deferred.js'
import { checkKeys } from './keys.js'
import type { AnyCodec, Infer } from './types.js'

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

/** Fields that are not yet checked. To check a getter would need its type, which may be the record's own. */
// biome-ignore lint/suspicious/noExplicitAny: only against `any` does TypeScript leave each property unread
export type LooseFields = { readonly [key: string]: any }

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** The keys that are no getters, told by their not being read-only. */
type PlainKeys<F> = {
  [K in keyof F]: IsSame<{ [Key in keyof Pick<F, K>]: 1 }, { -readonly [Key in K]: 1 }> extends true ? K : never
}[keyof F]

/** Holds each field but the getters to being one. */
export type CheckedFields<F> = { readonly [K in PlainKeys<F>]: AnyCodec | Field }

export type Optional = { readonly '~optional': true } | { readonly '~field': { readonly '~optional': true } }

/** The properties that fields make. */
export type Properties<F extends LooseFields> = {
  readonly [K in keyof F as F[K] extends Optional ? never : K]: F[K]['~type']
} & {
  readonly [K in keyof F as F[K] extends Optional ? K : never]?: Exclude<F[K]['~type'], undefined>
}

/**
 * Gives a member its own name, default, order or description.
 *
 * @example c.field(c.int32, { name: ['qty', 'quantity'], default: 1 })
 */
export function field<C extends AnyCodec>(codec: C, options: FieldOptions<Infer<C>>): Field<C> {
  checkKeys('field', options, ['name', 'default', 'order', 'ignore', 'description', 'deprecated'])
  return Object.freeze({ '~field': codec, options: { ...options }, copy: copyValue }) as unknown as Field<C>
}

export function describeField(owner: string, key: string, declared: AnyCodec | Field): FieldDescription {
  const {
    '~field': codec = declared,
    options,
    copy,
  } = Object(declared) as Partial<Field> &
    Pick<Default, 'copy'> & {
      options: FieldOptions<unknown>
    }
  const description = { key, codec: describe(codec, `${owner}.${key}`) }
  if (codec === declared) return description
  const { name, default: value, ...others } = options
  return {
    ...description,
    ...others,
    names: name === undefined ? undefined : listOf(name),
    fallback: value === undefined ? undefined : { value, copy },
  }
}

export function describeFields(owner: string, fields: Fields): FieldDescription[] {
  return Object.keys(fields).map((key) => {
    const described = (): FieldDescription => describeField(owner, key, fields[key])
    return isGetter(fields, key) ? deferred({ key }, FIELD_KEYS, () => recurring(described())) : described()
  })
}

const FIELD_KEYS = ['codec', 'names', 'fallback', 'order', 'ignore', 'description', 'deprecated']

/** Marks a field as one through which a type may hold itself. A `skippable` stays outermost. */
function recurring(field: FieldDescription): FieldDescription {
  const lazy = (codec: Description): Description => ({ '~codec': true, kind: 'lazy', get: () => codec }) as Description
  const { codec } = field
  if (field.ignore) return field
  return { ...field, codec: codec.kind === 'skippable' ? { ...codec, inner: lazy(codec.inner) } : lazy(codec) }
}
