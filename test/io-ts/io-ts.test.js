import { createRequire } from 'node:module'
import * as c from 'casewire'
import { fromIoTs, toIoTs } from 'casewire/io-ts'
import { expect, test } from 'vitest'
import { both, expectWire, issuesOf } from '../support/engines.js'
import { circle, INTERNAL, Shape } from '../support/shapes.js'

const require = createRequire(import.meta.url)
const t = require('io-ts')
const { PathReporter } = require('io-ts/PathReporter')
const { DateFromISOString } = require('io-ts-types')
const { either: E, option: O, function: F } = require('fp-ts')

const ShapeType = toIoTs(c.serializer(Shape, INTERNAL))
const Drawing = t.intersection([
  t.type({ shapes: t.array(t.union([ShapeType, t.null])) }),
  t.partial({ name: t.string }),
])

test('toIoTs gives a real type that nests, decodes, encodes and guards', () => {
  const wire = { shapes: [{ Case: 'Circle', radius: 1 }, null] }
  const value = { shapes: [circle, null] }
  expect([ShapeType instanceof t.Type, ShapeType.name]).toEqual([true, 'Shape'])
  expect([Drawing.decode(wire), Drawing.encode(value), Drawing.is(value), Drawing.is(wire)]).toEqual([
    E.right(value),
    wire,
    true,
    false,
  ])
})

test('PathReporter shows the whole path of an error inside it', () => {
  const result = Drawing.decode({ shapes: [null, { Case: 'Circle', radius: true }] })
  expect(PathReporter.report(result)[0]).toBe('$.shapes[1].radius: expected a number (float64), found a boolean')
  expect(result.left[0].context.at(-1)).toMatchObject({ key: 'radius', actual: true })
})

const Meeting = c.record('Meeting', {
  slots: fromIoTs(t.array(t.intersection([t.type({ at: DateFromISOString }), t.partial({ price: t.number })]))),
})

test('fromIoTs lets an io-ts type be a field', () => {
  expectWire(Meeting, {}, { slots: [{ at: new Date(0) }] }, '{"slots":[{"at":"1970-01-01T00:00:00.000Z"}]}')
  expect(both(Meeting).parse('{"slots":[{"at":"1970-01-01T00:00:00Z","price":4.20}]}').slots[0].price).toBe(4.2)
})

test('its errors stand at the right path, and no digit is lost to it', () => {
  expect(issuesOf(() => both(Meeting).parse('{"slots":[{"at":"soon"}]}'))).toMatchObject([
    { path: ['slots', 0, 'at'], column: 17, message: '$.slots[0].at: expected DateFromISOString' },
  ])
  expect(issuesOf(() => both(Meeting).parse('{"slots":[{"price":9007199254740993}]}'))).toMatchObject([
    { path: ['slots', 0, 'price'] },
  ])
  expect(issuesOf(() => both(Meeting).stringify({ slots: [{ at: 'soon' }] }))).toMatchObject([
    { code: 'type', path: ['slots'] },
  ])
})

test("our Either and Option are fp-ts's", () => {
  const json = c.serializer(c.result(c.option(c.int32), c.string))
  const double = (text) =>
    F.pipe(
      json.parse(text),
      E.mapLeft((error) => error.issues[0].code),
      E.flatten,
      E.map(O.map((n) => n * 2)),
    )
  expect(
    ['{"Case":"Ok","Fields":[2]}', '{"Case":"Ok","Fields":[null]}', '{"Case":"Error","Fields":["no"]}', '[]'].map(
      double,
    ),
  ).toEqual([E.right(O.some(4)), E.right(O.none), E.left('no'), E.left('type')])
  expect(json.stringify(E.right(O.some(1)))).toBe('{"Case":"Ok","Fields":[1]}')
})
