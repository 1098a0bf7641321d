import type { Json } from '../json/value.js'
import { codecOf, type Meta } from './codec.js'
import { mapProperties } from './deferred.js'
import {
  type CheckedFields,
  describeField,
  describeFields,
  type Field,
  type Fields,
  type LooseFields,
  type Properties,
} from './field.js'
import { checkKeys, checkMeta } from './keys.js'
import type { AnyCodec, Infer, Simplify } from './types.js'

export interface RecordMeta<A, Rest extends string, Computed extends Fields> extends Meta {
  /** Members that are written and never read: `{ area: { codec: c.float64, get: (r) => r.w * r.h } }`. */
  readonly computed?: {
    readonly [K in keyof Computed]: { readonly codec: Computed[K]; readonly get: (record: A) => Infer<Computed[K]> }
  }
  /** The property that keeps unknown members, and writes them back. */
  readonly rest?: Rest
}

/** A record's codec. `Rest` is the property that keeps unknown members. */
export interface RecordCodec<F extends LooseFields, Rest extends string = never> {
  // Not by `extends Codec`, whose argument TypeScript would work out before a getter among the fields has its type.
  readonly '~type': Simplify<Properties<F> & { readonly [K in Rest]: Record<string, Json> }>
  readonly '~codec': true
  /** The fields as declared, to make other records of. */
  readonly fields: F
}

/**
 * An F# record: an object with these members. Declare a field that recurs by a getter.
 *
 * @example const User = c.record('User', { id: c.int64, nick: c.skippable(c.string) })
 */
export function record<
  F extends LooseFields,
  Rest extends string = never,
  Computed extends Fields = Record<never, never>,
>(
  name: string,
  fields: F & NoInfer<CheckedFields<F>>,
  meta: RecordMeta<Simplify<Properties<F>>, Rest, Computed> = {},
): RecordCodec<F, NoInfer<Rest>> {
  const declared = mapProperties<Fields>(fields, Object.keys(fields))
  checkMeta(name, meta, 'computed', 'rest')
  const computed = Object.entries<{ codec: AnyCodec | Field; get: (record: never) => unknown }>(meta.computed ?? {})
  return codecOf(
    {
      ...meta,
      kind: 'record',
      name,
      described: describeFields(name, declared),
      computed: computed.map(([key, member]) => {
        checkKeys(`${name}.${key}`, member, ['codec', 'get'])
        const field = describeField(name, key, member.codec)
        if (field.fallback) throw new TypeError(`${name}.${key} is computed and never read, so it can have no default`)
        return { ...field, get: member.get }
      }),
      rest: meta.rest,
    },
    { fields: declared },
  )
}
