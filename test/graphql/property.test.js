import * as c from 'casewire'
import { graphqlTypes, listFilter } from 'casewire/graphql'
import fc from 'fast-check'
import { graphqlSync } from 'graphql'
import { expect, test } from 'vitest'
import { runs } from '../support/engines.js'
import { randomCodecs, sampleOf } from '../support/random-codecs.js'
import { answerOf, externalOf, literalOf, selectionOf } from './external.js'

// A key of a JSON value need not be a GraphQL name, so that scalar has no literal for every value.
const codecs = randomCodecs({ plain: true }).filter(
  (shown) => !/json|(option|nullable)\((option|nullable|unit)/.test(fc.stringify(shown)),
)

function echoOf(codec, gql = graphqlTypes(), types = []) {
  let received
  const echo = gql.field({ args: { arg: codec }, returns: codec, resolve: (_, { arg }) => (received = arg) })
  const schema = gql.schema({ types, query: { echo } })
  const send = (source, variableValues) => {
    received = 'nothing'
    const answer = JSON.parse(JSON.stringify(graphqlSync({ schema, source, variableValues })))
    return { received, answer }
  }
  return { send, type: echo.args.arg.type, output: echo.type, schema }
}

test('a value reaches the resolver equal however it is sent, and comes back equal whatever came before', () => {
  let sent = 0
  const property = fc.property(codecs, fc.nat(), ({ codec }, seed) => {
    const { send, type, output } = echoOf(codec)
    const values = sampleOf(codec, seed, 3)
    const answers = [...values, values[0]].map((value) => {
      const external = externalOf(codec, value, type)
      const selection = selectionOf(output, external)
      const literal = literalOf(external, type)
      const inside = literalOf(external, type, [])
      const results = [
        send(`{ echo(arg: ${literal.text}) ${selection} }`),
        send(`query ($v: ${type}) { echo(arg: $v) ${selection} }`, { v: external }),
        send(`query ${inside.definitions} { echo(arg: ${inside.text}) ${selection} }`, inside.variables),
      ]
      expect(results, literal.text).toEqual(Array(3).fill({ received: value, answer: results[0].answer }))
      expect(results[0].answer.errors, literal.text).toBeUndefined()
      expect(answerOf(results[0].answer.data.echo), literal.text).toEqual(answerOf(external))
      sent++
      return results[0].answer
    })
    expect(answers.at(-1)).toEqual(answers[0])
  })
  fc.assert(property, runs(200))
  expect(sent).toBeGreaterThan(700)
})

test("a variable of any scalar or enum is decoded once inside another scalar's literal", () => {
  const isLeaf = (shown) => !/json|unit|Tree|Nullish|Access|Upgraded|Yes|Two/.test(fc.stringify(shown))
  const options = fc.constantFrom({}, { tagNaming: 'camelCase', writeNumbersAsStrings: true }, c.presets.fableRemoting)
  const property = fc.property(
    randomCodecs({ depth: 0 }).filter(isLeaf),
    fc.boolean(),
    options,
    fc.nat(),
    ({ codec }, wraps, form, seed) => {
      const leaf = wraps || codec.kind === 'convert' ? c.wrapper('Leaf', codec) : codec
      const Box = c.record('Box', { one: leaf, many: c.array(leaf) })
      const gql = graphqlTypes()
      gql.scalar(c.serializer(Box, form))
      const type = gql.input(leaf)
      const { send } = echoOf(Box, gql, [type])
      const json = c.serializer(Box, form)
      for (const value of sampleOf(leaf, seed, 3)) {
        const v = externalOf(leaf, value, type)
        const { received } = send(`query ($v: ${type}!, $w: [${type}!]!) { echo(arg: {one: $v, many: $w}) }`, {
          v,
          w: [v],
        })
        // A variable of a standard scalar is taken as it stands, so this form must spell it alike.
        if (received === 'nothing' && /^(Int|Float|String|Boolean)$/.test(type.name)) continue
        expect(received).toEqual(json.parseOrThrow(json.stringify({ one: value, many: [value] })))
      }
    },
  )
  fc.assert(property, runs(150))
})

/** Each type with another spelling of its values, and their order by a route of its own. */
const instant = (text) => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`)
const seconds = (text) => {
  const [, sign, days = 0, h, m, s] = /^(-?)(?:(\d+)\.)?(\d+):(\d+):([\d.]+)$/.exec(text)
  return (sign ? -1 : 1) * (days * 86400 + h * 3600 + m * 60 + Number(s))
}
const MEANINGS = {
  guid: [(text) => text.toUpperCase()],
  decimal: [(text) => `${text}e0`, Number],
  float32: [(single) => Number(c.serializer(c.float32).stringify(single)), Number],
  float64: [(value) => value, Number],
  int64: [(value) => value, Number],
  date: [(date) => new Date(date), Number],
  dateOnly: [(text) => text, Date.parse],
  dateTime: [(text) => text.replace(/T00:00:00$/, '').replace(/\.5\b/, '.500'), instant],
  dateTimeOffset: [(text) => text.replace('+00:00', 'Z'), instant],
  timeOnly: [(text) => text.replace(/^0/, ''), seconds],
  timeSpan: [(text) => text.replace(/^(-?)0(\d:)/, '$1$2'), seconds],
}

test.each(Object.entries(MEANINGS))('a filter compares %s by what it means', (name, [respell, measure]) => {
  const { predicate } = listFilter(c.record('Row', { it: c[name] }))
  const holds = (_tag, it, value) => predicate({ _tag, field: 'it', value })({ it })
  const values = sampleOf(c[name], 1, 200)
  for (const [index, value] of values.entries()) {
    const [other, next] = [respell(value), values.at(index - 1)]
    expect(c.serializer(c[name]).is(other)).toBe(true)
    expect([holds('Equals', other, other), holds('Equals', other, value), holds('Equals', value, other)]).toEqual([
      true,
      true,
      true,
    ])
    if (!measure || measure(value) === measure(next)) continue
    const isMore = measure(value) > measure(next)
    expect(['GreaterThan', 'LessThan', 'Equals'].map((tag) => holds(tag, other, next))).toEqual([
      isMore,
      !isMore,
      false,
    ])
  }
})

test('under a filter, every value of a random type equals itself', () => {
  let compared = 0
  const property = fc.property(randomCodecs({ depth: 0 }), fc.nat(), ({ codec }, seed) => {
    const Row = c.record('Row', { it: codec, id: c.int32 })
    if (!('it' in graphqlTypes().input(listFilter(Row)).getFields()) || codec.kind === 'upgrade') return
    for (const row of sampleOf(Row, seed, 5)) {
      expect(listFilter(Row).predicate({ _tag: 'Equals', field: 'it', value: structuredClone(row.it) })(row)).toBe(true)
      compared++
    }
  })
  fc.assert(property, runs(100))
  expect(compared).toBeGreaterThan(200)
})
