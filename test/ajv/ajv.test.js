import { Ajv } from 'ajv'
import addFormats from 'ajv-formats'
import * as c from 'casewire'
import { schemaRule, toAjv } from 'casewire/ajv'
import { toJsonSchema } from 'casewire/json-schema'
import { expect, test } from 'vitest'
import { both, issuesOf } from '../support/engines.js'
import { Shape } from '../support/shapes.js'

test.each([
  ['our own instance', undefined],
  ['a draft 7 instance', addFormats(new Ajv())],
])('toAjv validates the wire form on %s', (_, ajv) => {
  const validate = toAjv(c.serializer(c.tuple(Shape, c.guid)), ajv)
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e'
  expect(
    [
      [{ Case: 'Circle', Fields: [1] }, guid],
      [{ Case: 'Circle', Fields: ['1'] }, guid],
      [{ Case: 'Point' }, 'x'],
    ].map((each) => validate(each)),
  ).toEqual([true, false, false])
})

const schema = {
  type: 'object',
  properties: { 'a/b': { type: 'array', items: { type: 'number', minimum: 1 } } },
  required: ['kind'],
}
const Settings = c.record('R', { settings: c.refine(c.json, schemaRule(schema)) })

test('schemaRule reports each error at its path, and understands a RawNumber', () => {
  expect(issuesOf(() => both(Settings).parse('{"settings":{"a/b":[4.20,0]}}')).map(({ path }) => path)).toEqual([
    ['settings', 'kind'],
    ['settings', 'a/b', 1],
  ])
  expect(both(Settings).parse('{"settings":{"kind":1}}')).toEqual({ settings: { kind: 1 } })
})

test("schemaRule's schema is part of the type's own", () => {
  expect(toJsonSchema(c.serializer(Settings)).properties.settings).toEqual({ allOf: [schema] })
})

test('schemaRule takes draft 7, and refuses a misspelt keyword', () => {
  const pair = schemaRule({ $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] })
  expect(both(c.refine(c.json, pair)).is([1])).toBe(false)
  expect(() => schemaRule({ minimun: 1 })).toThrow('unknown keyword')
})
