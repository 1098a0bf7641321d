import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import * as c from 'casewire'
import { toJsonSchema, toOpenApiSchemas, withJsonSchema } from 'casewire/json-schema'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { damages, spread } from '../support/damage.js'
import { outcome, runs } from '../support/engines.js'
import { randomCodecs, randomOptions, sampleOf, trySerializer } from '../support/random-codecs.js'
import { INTERNAL, Shape, Suit, UserId } from '../support/shapes.js'

const strict = (Class) => addFormats(new Class({ strict: true, allErrors: true }))
const AJVS = { 'draft-2020-12': strict(Ajv2020), 'draft-07': strict(Ajv) }

function schemaOf(codec, options, schemaOptions) {
  const { $schema: _, ...schema } = toJsonSchema(c.serializer(codec, options), schemaOptions)
  return schema
}

const INT32 = { type: 'integer', format: 'int32', minimum: -2147483648, maximum: 2147483647 }

test('a record reads as a person would write it', () => {
  const User = c.record(
    'User',
    {
      id: UserId,
      name: c.field(c.refine(c.string, c.minLength(1), c.pattern(/^\S/)), { description: 'Shown in lists' }),
      email: c.nullable(c.refine(c.string, c.email)),
      age: c.skippable(c.refine(c.int32, c.min(0))),
      suit: c.field(Suit, { default: 'Heart', deprecated: true }),
    },
    { description: 'An account' },
  )
  expect(schemaOf(User, { unknownMembers: 'reject' }, { direction: 'write' })).toEqual({
    description: 'An account',
    type: 'object',
    properties: {
      id: { $ref: '#/$defs/UserId' },
      name: { description: 'Shown in lists', type: 'string', minLength: 1, pattern: '^\\S' },
      email: { type: ['string', 'null'], format: 'email' },
      age: { ...INT32, minimum: 0 },
      suit: { $ref: '#/$defs/Suit', default: 'Heart', deprecated: true },
    },
    required: ['id', 'name', 'email', 'suit'],
    additionalProperties: false,
    $defs: { UserId: { type: 'string' }, Suit: { type: 'string', enum: ['Heart', 'Spade'] } },
  })
})

test('what is read has aliases, defaults and old forms; what is written has computed members', () => {
  const Item = c.record(
    'Item',
    { n: c.field(c.int32, { name: ['n', 'count'] }), m: c.field(c.int32, { default: 1 }) },
    { computed: { sum: { codec: c.int32, get: () => 0 } } },
  )
  const json = c.serializer(c.upgrade(Item, c.int32, (n) => ({ n, m: 1 })))
  const [reads, writes] = ['read', 'write'].map((direction) =>
    AJVS['draft-2020-12'].compile(toJsonSchema(json, { direction })),
  )
  const documents = [{ count: 1 }, 5, { n: 1, m: 1, sum: 2 }, { m: 1 }]
  expect([documents.map((each) => reads(each)), documents.map((each) => writes(each))]).toEqual([
    [true, true, true, false],
    [false, false, true, false],
  ])
})

test('an enumeration is a plain enum, also on read', () =>
  expect(schemaOf(Suit)).toEqual({ type: 'string', enum: ['Heart', 'Spade'] }))

test('a type may hold itself, with a name or without', () => {
  const Tree = c.record('Tree', { children: c.array(c.lazy(() => Tree)) })
  expect(schemaOf(Tree).properties.children).toEqual({ type: 'array', items: { $ref: '#' } })
  const Nest = c.array(c.lazy(() => Nest))
  const validate = AJVS['draft-07'].compile(toJsonSchema(c.serializer(c.tuple(Nest)), { target: 'draft-07' }))
  expect([validate([[[[]]]]), validate([[[1]]])]).toEqual([true, false])
})

test('two types of one name get a definition each, and equal ones share', () => {
  const Page = (item) => c.record('Page', { item })
  const Book = (item) => c.record('Book', { page: Page(item) })
  const { prefixItems, $defs } = schemaOf(c.tuple(Book(c.string), Book(c.boolean), Book(c.string)))
  expect(prefixItems.map(({ $ref }) => $ref)).toEqual(
    ['String', 'Boolean', 'String'].map((item) => `#/$defs/BookOf${item}`),
  )
  expect([$defs.BookOfBoolean.properties.page.$ref, $defs.PageOfBoolean.properties.item]).toEqual([
    '#/$defs/PageOfBoolean',
    { type: 'boolean' },
  ])
})

test.each(Object.keys(AJVS))('in %s a pair refuses no items and three', (target) => {
  const validate = AJVS[target].compile(toJsonSchema(c.serializer(c.tuple(c.int32, c.int32)), { target }))
  expect([[], [1, 2], [1, 2, 3]].map((each) => validate(each))).toEqual([false, true, false])
})

test('OpenAPI components name each case for the discriminator, and share what serializers share', () => {
  const schemas = toOpenApiSchemas({
    Shape: c.serializer(Shape, INTERNAL),
    Shapes: c.serializer(c.array(Shape), INTERNAL),
  })
  const at = (name) => `#/components/schemas/${name}`
  expect(Object.keys(schemas).sort()).toEqual(['Shape', 'ShapeCircle', 'ShapePoint', 'ShapeRectangle', 'Shapes'])
  expect(schemas.Shapes.items).toEqual({ $ref: at('Shape') })
  expect(schemas.Shape).toEqual({
    oneOf: ['ShapePoint', 'ShapeCircle', 'ShapeRectangle'].map((name) => ({ $ref: at(name) })),
    discriminator: {
      propertyName: 'Case',
      mapping: { Point: at('ShapePoint'), Circle: at('ShapeCircle'), Rectangle: at('ShapeRectangle') },
    },
  })
  expect(toOpenApiSchemas({ Shape: c.serializer(Shape, { unionEncoding: 'externalTag' }) }).Shape).not.toHaveProperty(
    'discriminator',
  )
})

test('Standard JSON Schema gives both directions, and refuses a target that it lacks', () => {
  const json = c.serializer(c.record('R', { n: c.field(c.int32, { default: 1 }) }))
  const { jsonSchema, validate } = withJsonSchema(json)['~standard']
  expect([
    jsonSchema.input({ target: 'draft-07' }).required,
    jsonSchema.output({ target: 'draft-07' }).required,
  ]).toEqual([undefined, ['n']])
  expect(validate({})).toEqual({ value: { n: 1 } })
  expect(() => jsonSchema.input({ target: 'openapi-3.0' })).toThrow('not supported')
})

describe('for random codecs and options', () => {
  /** The refusals that JSON Schema cannot say, as `docs/json-schema.md` lists them. */
  function isUnsayable({ code, message }, { options, described }) {
    if (options.propertyCaseInsensitive || options.tagCaseInsensitive) return true
    if (code === 'lossy' || code === 'range' || code === 'format' || code === 'duplicate') return true
    // This dialect converts a map's keys from JSON text.
    if (message.includes('in this key')) return true
    if (code === 'rule') {
      return /even number/.test(message) || options.writeNumbersAsStrings === true || options.readNumbersFromStrings
    }
    if (
      /must come first|equally well|has none of them|no member for|unknown member .* of (Level|Access)|expected an integer/.test(
        message,
      )
    ) {
      return true
    }
    const picksByMembers = options.unionEncoding === 'untagged' || options.unionEncoding === 'transparent'
    return picksByMembers || described.includes('open)')
  }

  test('the schemas compile in strict mode, accept all that is written and read, and refuse what decode does', () => {
    const counts = { refusedByBoth: 0, unsayable: 0 }
    const property = fc.property(
      randomCodecs({ depth: 2 }),
      randomOptions,
      fc.constantFrom(...Object.keys(AJVS)),
      fc.nat(),
      (shown, options, target, seed) => {
        const json = trySerializer(shown.codec, options)
        fc.pre(json !== undefined)
        const [reads, writes] = ['read', 'write'].map((direction) =>
          AJVS[target].compile(toJsonSchema(json, { target, direction })),
        )
        for (const value of sampleOf(shown.codec, seed, 4)) {
          const text = outcome(() => json.stringify(value)).value
          if (text === undefined) continue
          expect([writes(JSON.parse(text)), reads(JSON.parse(text))], text).toEqual([true, true])
          for (const { json: damaged } of spread(damages(text), 15, seed)) {
            const parsed = JSON.parse(damaged)
            const { left } = json.decode(parsed)
            if (!reads(parsed)) expect(left, damaged).toBeDefined()
            else if (left) {
              expect(
                left.issues.filter((issue) => !isUnsayable(issue, { options, described: fc.stringify(shown) })),
                damaged,
              ).toEqual([])
            }
            if (left) counts[reads(parsed) ? 'unsayable' : 'refusedByBoth']++
          }
        }
      },
    )
    fc.assert(property, runs(300))
    expect(counts.refusedByBoth).toBeGreaterThan(counts.unsayable * 3)
  })
})

test.each([
  ['email', c.email, 'a@b.co', 'a'],
  ['url', c.url, 'https://example.com/', 'example.com'],
  ['pattern', c.pattern(/^a/), 'ab', 'ba'],
  ['minLength', c.minLength(2), 'ab', 'a'],
  ['maxLength', c.maxLength(1), 'a', 'ab'],
])('the rule %s is part of the schema', (_name, rule, good, bad) => {
  const validate = AJVS['draft-2020-12'].compile(toJsonSchema(c.serializer(c.refine(c.string, rule))))
  expect([validate(good), validate(bad)]).toEqual([true, false])
})
