/** Fields from fields, for records that are made of others. Each keeps its name, rules and description. */
import { didYouMean } from '../spelling.js'
import { type Skippable, skippable } from './absence.js'
import { describe, isCodec } from './codec.js'
import { mapProperties } from './deferred.js'
import { type Field, type FieldOptions, field, type LooseFields, type Optional } from './field.js'
import type { AnyCodec } from './types.js'

function keysOf(where: string, fields: object, named: readonly PropertyKey[] = []): string[] {
  if (isCodec(fields)) throw new TypeError(`${where} takes fields, such as User.fields, and not a codec`)
  const keys = Object.keys(fields)
  for (const key of named.map(String)) {
    if (!keys.includes(key)) throw new TypeError(`${where}: there is no field "${key}"${didYouMean(key, keys)}`)
  }
  return keys
}

/** Refuses a codec where its `fields` are meant. */
type NoCodec = { readonly '~codec'?: never }

/**
 * These fields only, in their declared order.
 *
 * @example c.record('Login', c.pick(User.fields, 'email', 'password'))
 */
export function pick<F extends LooseFields & NoCodec, K extends keyof F>(
  fields: F,
  ...keys: readonly K[]
): { readonly [Key in K]: F[Key] } {
  return mapProperties(
    fields,
    keysOf('pick', fields, keys).filter((key) => keys.map(String).includes(key)),
  )
}

/**
 * All fields but these.
 *
 * @example c.record('NewUser', { ...c.omit(User.fields, 'id'), password: c.string })
 */
export function omit<F extends LooseFields & NoCodec, K extends keyof F>(
  fields: F,
  ...keys: readonly K[]
): { readonly [Key in Exclude<keyof F, K>]: F[Key] } {
  return mapProperties(
    fields,
    keysOf('omit', fields, keys).filter((key) => !keys.map(String).includes(key)),
  )
}

/**
 * The same fields, each made `skippable`. Defaults are dropped, or a PATCH would reset them.
 *
 * @example c.record('UserPatch', c.partial(User.fields))
 */
export function partial<F extends LooseFields & NoCodec>(
  fields: F,
): { readonly [K in keyof F]: F[K] extends Optional ? F[K] : Skippable<F[K]['~type']> } {
  const optional = (codec: AnyCodec): AnyCodec => (describe(codec).kind === 'skippable' ? codec : skippable(codec))
  return mapProperties(
    fields,
    keysOf('partial', fields),
    (declared: AnyCodec | (Field & { options: FieldOptions<unknown> })) =>
      '~field' in declared
        ? field(optional(declared['~field']), { ...declared.options, default: undefined })
        : optional(declared),
  )
}
