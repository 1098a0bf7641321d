import * as c from 'casewire'
import { describe, expect, inject, test } from 'vitest'
import { internalsOf } from '../src/internals.js'
import { both, canCompile, issuesOf } from './support/engines.js'
import { circle, right, Shape } from './support/shapes.js'

test('members work when passed on their own', () => {
  const { parse, decode, stringify, toBytes, encode, is } = c.serializer(Shape)
  expect([circle, circle].map(stringify).map(parse)).toEqual([right(circle), right(circle)])
  expect([circle, circle].map(toBytes).map(parse)).toEqual([right(circle), right(circle)])
  expect([circle, circle].map(encode).map(decode)).toEqual([right(circle), right(circle)])
  expect([circle, 5, null, { _tag: 'Circle' }].filter(is)).toEqual([circle])
})

test('code is generated exactly where the host allows it and the options do', () => {
  expect(canCompile).toBe(inject('allowsEval'))
  const compiles = (options) => /write_Shape/.test(internalsOf(c.serializer(Shape, options)).engine.quickWriter())
  expect([compiles({}), compiles({ compile: false })]).toEqual([canCompile, false])
})

test('decode never changes its input, and shares nothing with it', () => {
  const input = Object.freeze({ list: Object.freeze([1]), any: Object.freeze({ a: 1 }), extra: 1 })
  const value = both(c.record('R', { list: c.array(c.int32), any: c.json })).decode(input)
  expect(value).toEqual({ list: [1], any: { a: 1 } })
  expect([value.list === input.list, value.any === input.any]).toEqual([false, false])
})

test('toBytes gives bytes of their own, which later calls leave alone', () => {
  const json = c.serializer(c.string)
  const first = json.toBytes('a')
  json.toBytes('b')
  expect([new TextDecoder().decode(first), first.buffer.byteLength]).toEqual(['"a"', 3])
})

test('~standard validates as decode does', () => {
  const { validate, version, vendor } = c.serializer(Shape)['~standard']
  expect([version, vendor, validate({ Case: 'Point' })]).toEqual([1, 'casewire', { value: { _tag: 'Point' } }])
  expect(validate({ Case: 1 }).issues).toMatchObject([{ path: ['Case'] }])
})

describe('callbacks', () => {
  test('one that throws gives an issue with the cause, and leaves every serializer sound', () => {
    const cause = new RangeError('boom')
    const explode = (n) => {
      if (n === 2) throw cause
    }
    const json = both(c.array(c.refine(c.int32, c.check(explode))))
    for (const call of [
      () => json.parse('[1,2]'),
      () => json.decode([1, 2]),
      () => json.stringify([1, 2]),
      () => json.encode([1, 2]),
    ]) {
      const [issue] = issuesOf(call)
      expect([issue.code, issue.path, issue.cause]).toEqual(['callback', [1], cause])
      expect(json.parse(json.stringify([1, 3]))).toEqual([1, 3])
    }
  })

  test('one may call a serializer, its own too, in the middle of a document', () => {
    const Embedded = c.convert(c.string, {
      decode: (text) => right(json.parse(text)),
      encode: (value) => json.stringify(value),
    })
    const json = both(c.record('Box', { before: c.string, inner: c.nullable(Embedded), after: c.string }))
    const box = (inner, text) => ({
      before: `é before ${text}`,
      inner,
      after: `after ${text}, long enough to be a slice`,
    })
    const value = box(box(box(null, 'c'), 'b'), 'a')
    expect(json.parse(json.toBytes(value))).toEqual(value)
    expect(json.parse(json.stringify(value))).toEqual(value)
  })
})

describe('limits', () => {
  const Nest = c.array(c.lazy(() => Nest))
  const nest = (depth) => '['.repeat(depth) + ']'.repeat(depth)

  test.each([Nest, c.json])('maxDepth is the number of levels that pass, in all four directions: %#', (codec) => {
    const json = both(codec, { maxDepth: 3 })
    for (const [member, inputOf] of [
      ['parse', nest],
      ...['decode', 'stringify', 'encode'].map((name) => [name, (depth) => JSON.parse(nest(depth))]),
    ]) {
      expect(json[member](inputOf(3))).toBeDefined()
      expect(issuesOf(() => json[member](inputOf(4)))).toMatchObject([{ code: 'limit', path: [0, 0, 0] }])
    }
  })

  test.each([{}, { unionEncoding: 'internalTag', namedFields: true }])(
    'a recursive union reaches the default depth on both engines, under %j',
    (options) => {
      const List = c.refine(c.union('List', { End: {}, Item: { next: c.option(c.lazy(() => List)) } }))
      const value = Array.from({ length: options.namedFields ? 511 : 255 }).reduce(
        (next) => List.of.Item({ next: { _tag: 'Some', value: next } }),
        List.of.End(),
      )
      for (const compile of [true, false]) {
        const json = c.serializer(List, { ...options, compile })
        const text = json.stringify(value)
        expect(JSON.stringify(json.encode(json.decodeOrThrow(json.encode(json.parseOrThrow(text)))))).toBe(text)
      }
    },
  )

  test('maxBytes counts UTF-8, both ways', () => {
    const json = both(c.string, { maxBytes: 6 })
    expect([json.parse('"éé"'), json.stringify('éé')]).toEqual(['éé', '"éé"'])
    for (const call of [
      () => json.parse('"ééa"'),
      () => json.parse(Buffer.from('"ééa"')),
      () => json.stringify('ééa'),
      () => json.toBytes('ééa'),
    ]) {
      expect(issuesOf(call)[0].message).toMatch(/maxBytes \(6\)/)
    }
  })

  test.each(['int32', 'float64', 'int64', 'decimal', 'json'])('maxNumberLength holds for %s, both ways', (name) => {
    const [json, value] = [both(c[name], { maxNumberLength: 3 }), both(c[name]).parse('1234')]
    for (const call of [() => json.parse('1234'), () => json.decode(1234), () => json.stringify(value)]) {
      expect(issuesOf(call)[0].code).toBe('limit')
    }
  })

  test.each([
    [Nest, []],
    [c.json, []],
    [c.dictionary(c.json), {}],
    [c.record('R', {}, { rest: 'self' }), {}],
  ])('a cycle is named as one: %#', (codec, value) => {
    value[Array.isArray(value) ? 0 : 'self'] = value
    for (const member of ['stringify', 'encode', 'decode']) {
      expect(issuesOf(() => both(codec)[member](value))).toMatchObject([{ code: 'cycle' }])
    }
    expect(both(codec).is(value)).toBe(false)
  })
})
