import SchemaBuilder from '@pothos/core'
import AddGraphQL from '@pothos/plugin-add-graphql'
import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { graphql, parse } from 'graphql'
import { expect, test } from 'vitest'

const Size = c.refine(c.int64, c.min(1n))
const Shape = c.union('Shape', { Point: {}, Square: { side: Size } })
const Name = c.refine(c.string, c.minLength(2))

const gql = graphqlTypes()
const builder = new SchemaBuilder({ plugins: [AddGraphQL] })
const ShapeInput = builder.addGraphQLInput(gql.input(Shape))
builder.queryType({
  fields: (t) => ({
    area: t.string({
      args: { shape: t.arg({ type: ShapeInput, required: true }), name: t.arg.string({ extensions: { codec: Name } }) },
      resolve: (_, args) =>
        String(Shape.match(gql.decodeInput(Shape, args.shape), { Point: () => 0n, Square: ({ side }) => side * side })),
    }),
  }),
})
const schema = builder.toSchema()

test('a Pothos field gets a checked domain value', async () => {
  const run = (side) => graphql({ schema, source: `{ area(shape: {square: {side: ${side}}}) }` })
  expect((await run(9007199254740993n)).data.area).toBe(String(9007199254740993n ** 2n))
  expect((await run(0)).errors[0].extensions).toMatchObject({ code: 'rule', path: ['square', 'side'] })
})

test('checkInputs covers its rules', () => {
  const errors = gql.checkInputs({ schema, document: parse('{ area(shape: {square: {side: 0}}, name: "A") }') })
  expect(errors.map(({ extensions }) => [extensions.argument, ...extensions.path]).sort()).toEqual([
    ['name'],
    ['shape', 'square', 'side'],
  ])
})
