/** Compiled, never run. Each `@ts-expect-error` is something that must not compile. */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import * as c from 'casewire'
import { type Filter, graphqlTypes, listFilter } from 'casewire/graphql'
import { fromIoTs, toIoTs } from 'casewire/io-ts'
import { toOpenApiSchemas, withJsonSchema } from 'casewire/json-schema'
import { parseLines } from 'casewire/stream'
import { arbitrary } from 'casewire/testing'
import type fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { expectTypeOf } from 'vitest'

const anyOf = <A>(codec: c.Codec<A>): A => codec['~type']

expectTypeOf(anyOf(c.tuple(c.int64, c.decimal, c.date, c.literal('a'), c.unit))).toEqualTypeOf<
  readonly [bigint, string, Date, 'a', null]
>()
expectTypeOf(anyOf(c.map(c.guid, c.set(c.int32)))).toEqualTypeOf<ReadonlyMap<string, ReadonlySet<number>>>()
expectTypeOf(anyOf(c.result(c.option(c.int32), c.string))).toEqualTypeOf<Either<string, Option<number>>>()
expectTypeOf(anyOf(c.intEnum('Heat', { Cold: 0, Hot: 3 }))).toEqualTypeOf<'Cold' | 'Hot'>()
expectTypeOf(anyOf(c.intEnum('Access', { Read: 1 }, { flags: true }))).toEqualTypeOf<readonly 'Read'[]>()
expectTypeOf(anyOf(c.enumeration('Suit', ['Heart', 'Spade']))).toEqualTypeOf<'Heart' | 'Spade'>()
expectTypeOf(anyOf(c.enumeration('Suit', ['Heart', c.unknownCase]))).toEqualTypeOf<
  'Heart' | { readonly _tag: 'Unknown'; readonly raw: c.Json }
>()

const User = c.record(
  'User',
  {
    id: c.int32,
    count: c.field(c.int32, { default: 1 }),
    note: c.skippable(c.nullable(c.string)),
    nick: c.field(c.refine(c.skippable(c.string), c.minLength(1)), { name: 'n' }),
  },
  { rest: 'extra', computed: { twice: { codec: c.int32, get: (user) => user.count * 2 } } },
)
expectTypeOf(anyOf(User)).toEqualTypeOf<{
  readonly id: number
  readonly count: number
  readonly note?: string | null
  readonly nick?: string
  readonly extra: Record<string, c.Json>
}>()
expectTypeOf(anyOf(c.array(c.record('Plain', { id: c.int32 })))).toEqualTypeOf<readonly { readonly id: number }[]>()

const Shape = c.union('Shape', {
  Point: {},
  Circle: { radius: c.float64 },
  Named: c.string,
  Pair: [c.int32, c.string],
  Ok: c.variant({ value: c.int32 }, { name: true }),
  Other: c.unknownCase,
})
type Shape = c.Infer<typeof Shape>
expectTypeOf<Shape>().toEqualTypeOf<
  | { readonly _tag: 'Point' }
  | { readonly _tag: 'Circle'; readonly radius: number }
  | { readonly _tag: 'Named'; readonly value: string }
  | { readonly _tag: 'Pair'; readonly value: readonly [number, string] }
  | { readonly _tag: 'Ok'; readonly value: number }
  | { readonly _tag: 'Other'; readonly raw: c.Json }
>()
const shapes: Shape[] = [
  Shape.of.Point(),
  Shape.of.Circle({ radius: 1 }),
  Shape.of.Named('a'),
  Shape.of.Pair([1, 'a']),
  Shape.of.Ok({ value: 1 }),
]
expectTypeOf(shapes.filter(Shape.is.Circle)[0].radius).toEqualTypeOf<number>()

const Light = c.union('Light', { On: { level: c.int32 }, Off: {} }, { discriminant: 'state' })
expectTypeOf(Light.of.Off()).toEqualTypeOf<{ readonly state: 'Off' }>()
expectTypeOf(Light.match(Light.of.Off(), { On: ({ level }) => level, Off: () => 'dark' })).toExtend<number | string>()

interface Tree {
  readonly children: readonly Tree[]
}
const Tree = c.record('Tree', { children: c.array(c.lazy((): c.Codec<Tree> => Tree)) })
const Page = <A>(item: c.Codec<A>) => c.record('Page', { items: c.array(item) })
expectTypeOf(anyOf(Page(Tree)).items[0].children).toEqualTypeOf<readonly Tree[]>()

const [UserId, OrderId] = [c.wrapper('UserId', c.string), c.wrapper('OrderId', c.string)]
const ids = c.serializer(UserId)
expectTypeOf(ids.parse('')).toEqualTypeOf<Either<c.CodecError, c.Brand<string, 'UserId'>>>()
expectTypeOf(UserId.of('u')).toExtend<string>()

// @ts-expect-error a plain string is not branded
ids.stringify('u')
// @ts-expect-error nor is another wrapper's value
ids.stringify(OrderId.of('o'))
// @ts-expect-error a field is missing
Shape.of.Circle({})
// @ts-expect-error a case without fields takes nothing
Shape.of.Point({ radius: 1 })
// @ts-expect-error a handler is missing
Light.match(Light.of.Off(), { On: () => 1 })
// @ts-expect-error the default has another type
c.field(c.int64, { default: 1 })
// @ts-expect-error the rule is for strings
c.refine(c.int32, c.email)
// @ts-expect-error no such option
c.serializer(Shape, { namedField: true })
// @ts-expect-error a document option on one type
c.withOptions(Shape, { indent: 2 })
// @ts-expect-error a value is read-only
anyOf(User).id = 2
// @ts-expect-error the upgrade gives another type
c.upgrade(c.int64, c.int32, (old) => old)
// @ts-expect-error the computed member has another type
c.record('R', { a: c.int32 }, { computed: { b: { codec: c.string, get: (r) => r.a } } })
// @ts-expect-error not a codec
c.record('R', { a: 'string' })

const json = c.serializer(Shape)
expectTypeOf(json).toExtend<StandardSchemaV1<unknown, Shape>>()
expectTypeOf<StandardSchemaV1.InferOutput<typeof json>>().toEqualTypeOf<Shape>()
expectTypeOf(withJsonSchema(json)).toExtend<StandardJSONSchemaV1<unknown, Shape> & StandardSchemaV1<unknown, Shape>>()
toOpenApiSchemas({ Shape: json, Id: ids })
expectTypeOf(arbitrary(Shape)).toEqualTypeOf<fc.Arbitrary<Shape>>()
expectTypeOf(toIoTs(json)).toEqualTypeOf<t.Type<Shape, unknown, unknown>>()
expectTypeOf(anyOf(fromIoTs(t.array(t.number)))).toEqualTypeOf<number[]>()
expectTypeOf(parseLines(json, new Blob([]).stream())).toExtend<AsyncIterable<Either<c.CodecError, Shape>>>()

const gql = graphqlTypes<{ viewer: string }>()
gql.extend(User, () => ({
  greeting: gql.field({
    args: { id: UserId, shape: c.option(Shape), note: c.skippable(c.nullable(c.string)) },
    returns: c.string,
    resolve(user, args, context) {
      expectTypeOf(user.id).toEqualTypeOf<number>()
      expectTypeOf(args).toEqualTypeOf<{
        readonly id: c.Brand<string, 'UserId'>
        readonly shape: Option<Shape>
        readonly note?: string | null
      }>()
      return context.viewer
    },
  }),
}))
// @ts-expect-error the resolver gives another type
gql.field({ returns: c.int64, resolve: () => 1 })

const Row = c.record('Row', { age: c.option(c.int32), name: c.string })
type RowFilter = Filter<c.Infer<typeof Row>>
expectTypeOf(anyOf(listFilter(Row))).toEqualTypeOf<RowFilter>()
expectTypeOf({ _tag: 'Equals', field: 'age', value: null } as const).toExtend<RowFilter>()
expectTypeOf({ _tag: 'StartsWith', field: 'name', value: 'A' } as const).toExtend<RowFilter>()
expectTypeOf({ _tag: 'StartsWith', field: 'age', value: 'A' } as const).not.toExtend<RowFilter>()
