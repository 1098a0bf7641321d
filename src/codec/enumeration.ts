import type { Json } from '../json/value.js'
import { made } from '../recipes.js'
import { enumScalars } from '../scalar/int-enum.js'
import { describeCase, type UnknownCase } from './case.js'
import { codecOf, type Meta } from './codec.js'
import { checkMeta } from './keys.js'
import type { Codec } from './types.js'

type Member<M> = M extends UnknownCase ? { readonly _tag: 'Unknown'; readonly raw: Json } : M

type Undeclared<Open, V> = Open extends true ? number | (V extends bigint ? bigint : never) : never

/** An enumeration's codec. */
export interface EnumerationCodec<M> extends Codec<Member<M>> {
  /** The names, as declared. */
  readonly values: readonly Extract<M, string>[]
}

/**
 * A union whose cases have no fields, held as their names. With `unknownCase` in the list, another tag is read as
 * `{ _tag: 'Unknown', raw }`.
 *
 * @example const Suit = c.enumeration('Suit', ['Heart', 'Spade'])
 */
export function enumeration<const M extends string | UnknownCase>(
  name: string,
  members: readonly M[],
  meta: Meta = {},
): EnumerationCodec<M> {
  checkMeta(name, meta)
  const cases = members.map((member) =>
    typeof member === 'string' ? describeCase(name, member, {}) : describeCase(name, 'Unknown', member),
  )
  const options = { unwrapFieldlessTags: true, ...meta.options }
  return codecOf(
    { ...meta, kind: 'union', style: 'enumeration', name, discriminant: '_tag', cases, options },
    { values: Object.freeze(members.filter((member) => typeof member === 'string')) },
  )
}

/**
 * A .NET `enum`, held as the member's name; with `flags: true`, as an array of names. With `open: true`, a value that
 * no member has is held as its number.
 *
 * @example const Access = c.intEnum('Access', { Read: 1, Write: 2 }, { flags: true })
 */
export function intEnum<
  M extends string,
  const Flags extends boolean = false,
  const Open extends boolean = false,
  V extends number | bigint = number,
>(
  name: string,
  declared: { readonly [K in M]: V | number },
  meta: Meta & { readonly flags?: Flags; readonly open?: Open } = {},
): Codec<NoInfer<Flags extends true ? readonly (M | Undeclared<Open, V>)[] : M | Undeclared<Open, V>>> {
  checkMeta(name, meta, 'flags', 'open')
  // A TypeScript `enum` also leads from each number back to a name.
  const isWayBack = ([key, value]: [string, unknown]): boolean =>
    typeof value === 'string' && String(declared[value as M]) === key
  const members = Object.fromEntries(Object.entries<number | bigint>(declared).filter((entry) => !isWayBack(entry)))
  const flags = meta.flags === true
  for (const [key, value] of Object.entries(members)) {
    if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
      throw new TypeError(`${name}.${key} must be an integer; past 2^53, give a bigint`)
    }
    if (/^-?\d*$|,|^\s|\s$/.test(key)) throw new TypeError(`${name} cannot have a member named "${key}"`)
  }
  return codecOf({
    ...meta,
    kind: 'intEnum',
    name,
    members,
    flags,
    scalar: made(enumScalars, { name, members, flags, open: meta.open }),
  })
}
