import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { request } from 'casewire/graphql-client'
import fc from 'fast-check'
import { graphql, parse, printSchema } from 'graphql'
import { expect, test } from 'vitest'
import { answerOf, externalOf, selectionOf } from '../graphql/external.js'
import { runs } from '../support/engines.js'
import { randomCodecs, sampleOf } from '../support/random-codecs.js'
import { generated } from './support.js'

// graphql-js cannot hand on a JSON value whose numbers are past a double.
const codecs = randomCodecs({ plain: true }).filter(
  (shown) => !/json|(option|nullable)\((option|nullable|unit)/.test(fc.stringify(shown)),
)
const anyJson = c.serializer(c.json)

test("a value that the generated client sends reaches our server's resolver equal, and the answer decodes", async () => {
  let sent = 0
  const property = fc.asyncProperty(codecs, fc.nat(), async ({ codec }, seed) => {
    let received
    const gql = graphqlTypes()
    const echo = gql.field({ args: { arg: codec }, returns: codec, resolve: (_, { arg }) => (received = arg) })
    const schema = gql.schema({ query: { echo } })
    const { type } = echo.args.arg
    let answer
    const fetch = async (_url, { body }) => {
      const { query, variables } = anyJson.parseOrThrow(body)
      const variableValues = gql.fitVariables({ schema, document: parse(query), variableValues: variables })
      answer = JSON.parse(anyJson.stringify(await graphql({ schema, source: query, variableValues })))
      return new Response(anyJson.stringify(answer))
    }
    for (const value of sampleOf(codec, seed, 2)) {
      const external = externalOf(codec, value, type)
      const { Echo } = generated(
        printSchema(schema),
        `query Echo($v: ${type}) { echo(arg: $v) ${selectionOf(echo.type, external)} }`,
      )
      const outcome = await request(Echo, Echo.variables.decodeOrThrow({ v: external }), { url: '/', fetch })
      expect([received, outcome.left?.message, outcome.right?.errors]).toEqual([value, undefined, []])
      expect(answerOf(Echo.data.encode(outcome.right.data)).sort()).toEqual(answerOf(answer.data).sort())
      sent++
    }
  })
  await fc.assert(property, runs(120))
  expect(sent).toBeGreaterThan(200)
})
