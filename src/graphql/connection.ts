import { nullable, type Skippable, skippable } from '../codec/absence.js'
import { codecOf, type Description, describe } from '../codec/codec.js'
import { array } from '../codec/collections.js'
import { refine } from '../codec/modifiers.js'
import { record } from '../codec/record.js'
import { min } from '../codec/rules.js'
import { boolean, int32, string } from '../codec/scalars.js'
import type { AnyCodec, Codec } from '../codec/types.js'

/** A page of a Relay connection, as `graphql-relay`'s helpers return it. */
export interface Connection<A> {
  readonly edges: readonly { readonly node: A; readonly cursor: string }[]
  readonly pageInfo: {
    readonly hasPreviousPage: boolean
    readonly hasNextPage: boolean
    readonly startCursor: string | null
    readonly endCursor: string | null
  }
  readonly totalCount?: number
}

type Paging = {
  readonly first: Skippable<number | null>
  readonly after: Skippable<string | null>
  readonly last: Skippable<number | null>
  readonly before: Skippable<string | null>
}

/** Marks a record of our own, which is one GraphQL type whichever installed copy made it. */
export function builtIn<C extends AnyCodec>(codec: C): C {
  return codecOf(describe(codec), { builtIn: true })
}

const PageInfo = builtIn(
  record('PageInfo', {
    hasPreviousPage: boolean,
    hasNextPage: boolean,
    startCursor: nullable(string),
    endCursor: nullable(string),
  }),
)
const [count, cursor] = [skippable(nullable(refine(int32, min(0)))), skippable(nullable(string))]
const args: Paging = { first: count, after: cursor, last: count, before: cursor }

const made = new WeakMap<AnyCodec, AnyCodec>()

/** The first name on the way in, if there is one. */
export function declaredName(codec: Description): string | undefined {
  if (codec.kind === 'lazy') return declaredName(codec.get())
  if (codec.kind === 'scalar') return codec.scalar.name.replace(/^./, (letter) => letter.toUpperCase())
  return 'name' in codec ? codec.name : 'inner' in codec ? declaredName(codec.inner) : undefined
}

/**
 * The codec of a Relay connection of `node`. Its `args` are `first`, `after`, `last` and `before`.
 *
 * @example gql.field({ args: Users.args, returns: Users, resolve: (_, args) => connectionFromArray(users, args) })
 */
export function connection<A>(node: Codec<A>): Codec<Connection<A>> & { readonly args: Paging } {
  if (!made.has(node)) {
    const name = declaredName(describe(node))
    if (name === undefined) throw new TypeError('connection takes a type with a name')
    const Edge = record(`${name}Edge`, { node, cursor: string })
    const Page = record(`${name}Connection`, { edges: array(Edge), pageInfo: PageInfo, totalCount: skippable(int32) })
    made.set(node, codecOf(describe(Page), { args }))
  }
  return made.get(node) as Codec<Connection<A>> & { readonly args: Paging }
}
