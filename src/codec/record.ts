import type { Json } from '../json/value.js'
import { type AnyCodec, type Codec, codecOf, type Infer, type Meta, type Simplify } from './codec.js'
import { describeField, describeFields, type Field, type Fields, type Properties } from './field.js'
import { checkKeys, checkMeta } from './keys.js'

export interface RecordMeta<A, Rest extends string, Computed extends Fields> extends Meta {
  /** Members that are written and never read: `{ area: { codec: c.float64, get: (r) => r.w * r.h } }`. */
  readonly computed?: {
    readonly [K in keyof Computed]: { readonly codec: Computed[K]; readonly get: (record: A) => Infer<Computed[K]> }
  }
  /** The property that keeps unknown members, and writes them back. */
  readonly rest?: Rest
}

/**
 * An F# record: an object with these members.
 *
 * @example const User = c.record('User', { id: c.int64, nick: c.skippable(c.string) })
 */
export function record<F extends Fields, Rest extends string = never, Computed extends Fields = Record<never, never>>(
  name: string,
  fields: F,
  meta: RecordMeta<Simplify<Properties<F>>, Rest, Computed> = {},
): Codec<Simplify<Properties<F> & { readonly [K in NoInfer<Rest>]: Record<string, Json> }>> {
  checkMeta(name, meta, 'computed', 'rest')
  const computed = Object.entries<{ codec: AnyCodec | Field; get: (record: never) => unknown }>(meta.computed ?? {})
  return codecOf({
    ...meta,
    kind: 'record',
    name,
    fields: describeFields(name, fields),
    computed: computed.map(([key, member]) => {
      checkKeys(`${name}.${key}`, member, ['codec', 'get'])
      const field = describeField(name, key, member.codec)
      if (field.fallback) throw new TypeError(`${name}.${key} is computed and never read, so it can have no default`)
      return { ...field, get: member.get }
    }),
    rest: meta.rest,
  })
}
