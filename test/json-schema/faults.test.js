import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import * as c from 'casewire'
import { schemaRule, toAjv } from 'casewire/ajv'
import { toJsonSchema, toOpenApiSchemas } from 'casewire/json-schema'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runs } from '../support/engines.js'
import { trySerializer } from '../support/random-codecs.js'
import { INTERNAL } from '../support/shapes.js'

const counted = (name, n) =>
  c.record(name, { n: c.field(c.int32, { default: n }), self: c.skippable(c.lazy(() => Empty)) })
const Empty = c.record('Empty', {})

test.each([
  [c.record('R', { n: c.field(c.int32, { name: ['qty', 'quantity'], default: 1 }) }), {}, { qty: 5 }],
  [c.record('R', { n: c.field(c.int32, { name: ['qty', 'quantity'], default: 1 }) }), {}, { quantity: 5 }],
  [counted('R', 1), { propertyCaseInsensitive: true }, { N: 5 }],
  [c.record('R', { n: c.field(c.decimal, { default: '4.20' }) }), {}, {}],
  [c.union('U', { A: counted('A', 1), B: counted('B', 2) }), {}, { Case: 'B', Fields: [{}] }],
])('a validator that fills in defaults changes no meaning (%#)', (codec, options, value) => {
  const json = c.serializer(codec, options)
  const filled = structuredClone(value)
  expect(toAjv(json, new Ajv2020({ useDefaults: true, allErrors: true, validateFormats: false }))(filled)).toBe(true)
  expect(json.decode(filled)).toEqual(json.decode(value))
})

describe('valid input passes', () => {
  test('a rule of a newer draft', () => {
    const json = c.serializer(
      c.refine(c.json, schemaRule({ type: 'array', prefixItems: [{ type: 'string' }], items: false })),
    )
    expect(toAjv(json, new Ajv({ strict: false }))(['a'])).toBe(true)
    expect([['a'], ['a', 1]].map((each) => toAjv(json)(each))).toEqual([true, false])
  })

  test.each([
    [c.bytes, 'AAAA'.repeat(3e6), 'AAA'],
    [c.refine(c.string, c.url), `http://a.b/${'葛'.repeat(9e6)}`, 'http://a.b/ '],
  ])('a string of many megabytes (%#)', (codec, good, bad) => {
    expect([good, bad].map((each) => toAjv(c.serializer(codec))(each))).toEqual([true, false])
  })
})

test('schemaRule counts the items of a set', () => {
  expect(c.serializer(c.refine(c.set(c.int32), schemaRule({ maxItems: 1 }))).is(new Set([1, 2]))).toBe(false)
})

describe('an untagged schema', () => {
  const untagged = (cases) => trySerializer(c.union('U', cases), { unionEncoding: 'untagged' })

  test.each([
    [{ A: {}, B: { n: c.int32 } }, { n: 'x' }],
    [{ A: {}, B: { n: c.int32, m: c.int32 } }, { n: 1 }],
    [
      { A: { a: c.int32 }, B: { a: c.int32, b: c.int32 } },
      { a: 1, b: 'x' },
    ],
    [
      { A: { a: c.int32 }, B: { b: c.int32 } },
      { a: 1, b: 1 },
    ],
  ])('refuses a damaged or partial case, as the reader does (%#)', (cases, value) => {
    expect([untagged(cases).decode(value)._tag, toAjv(untagged(cases))(value)]).toEqual(['Left', false])
  })

  test('is never stricter than the reader', () => {
    const keys = fc.constantFrom('a', 'b', 'c', 'd')
    const fields = fc.dictionary(keys, fc.constantFrom(c.int32, c.skippable(c.int32), c.string), {
      noNullPrototype: true,
    })
    const values = fc.array(fc.dictionary(keys, fc.constantFrom(1, 'x'), { noNullPrototype: true }), {
      minLength: 40,
      maxLength: 40,
    })
    const property = fc.property(fields, fields, fields, values, (A, B, C, all) => {
      const json = untagged({ A, B, C })
      fc.pre(json !== undefined)
      const validate = toAjv(json)
      expect(all.filter((value) => json.decode(value)._tag === 'Right' && !validate(value))).toEqual([])
    })
    fc.assert(property, runs(60))
  })
})

describe('OpenAPI', () => {
  const Pay = c.union('Pay', { Card: c.variant({ at: c.date }, { name: ['card', 'old'] }), Cash: {} })
  const Tree = c.record('Tree', { pay: Pay, trees: c.array(c.lazy(() => Tree)) })

  test('lists an alias in the discriminator only where it is read, and gives a date its format', () => {
    const of = (direction) => toOpenApiSchemas({ Pay: c.serializer(Pay, INTERNAL) }, { direction })
    expect(['read', 'write'].map((each) => Object.keys(of(each).Pay.discriminator.mapping).join())).toEqual([
      'card,old,Cash',
      'card,Cash',
    ])
    expect(of('read').PayCard.properties.at.format).toBe('date-time')
  })

  test('names two forms of a type by what differs', () => {
    const pair = c.tuple(Pay, c.withOptions(Pay, { unionEncoding: 'externalTag' }))
    expect(Object.keys(toJsonSchema(c.serializer(pair)).$defs)).toEqual(['Pay', 'PayExternalTag'])
  })

  test('references are inlined unless they recur, or get a prefix', () => {
    const refs = (schema) => [...new Set(JSON.stringify(schema).match(/(?<="\$ref":")[^"]+/g))]
    const json = c.serializer(c.tuple(Pay, Tree))
    expect(refs(toJsonSchema(c.serializer(c.array(Pay)), { inline: true }))).toEqual([])
    expect(refs(toJsonSchema(json, { inline: true }))).toEqual(['#/$defs/Tree'])
    const prefixed = toJsonSchema(c.serializer(Tree), { refPrefix: 'api#/' })
    expect([refs(prefixed), Object.keys(prefixed.$defs)]).toEqual([
      ['api#/Pay', 'api#/Tree'],
      ['Tree', 'Pay'],
    ])
  })
})
