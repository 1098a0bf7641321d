import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import * as c from 'casewire'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { damages, spread } from '../support/damage.js'
import { outcome, runs } from '../support/engines.js'
import { randomCodecs, sampleOf, trySerializer } from '../support/random-codecs.js'

const ints = c.serializer(c.int32)
const bytes = (chunk) => new TextEncoder().encode(chunk)

async function all(items) {
  const list = []
  for await (const item of items) list.push(item)
  return list
}

/** Cuts text into chunks of each kind. A run of bytes is cut anywhere, and text between any two UTF-16 units. */
function chunksOf(whole, cuts) {
  const characters = [...whole]
  return [...cuts, [0, Infinity, 9]].flatMap(([kind, length, size]) => {
    const part = characters.splice(0, length).join('')
    const units = kind === 0 ? part : bytes(part)
    const pieces = Array.from({ length: Math.ceil(units.length / size) }, (_, at) =>
      units.slice(at * size, at * size + size),
    )
    return kind === 2 ? pieces.map((piece) => Promise.resolve(piece.buffer)) : [...pieces, units.slice(0, 0)]
  })
}

test('a stream gives what parse gives, for any mix and cut of chunks', async () => {
  const cuts = fc.array(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 5 })), {
    minLength: 5,
    maxLength: 40,
  })
  const brief = ({ right, left }) => left?.issues.map(({ code }) => code) ?? { right }
  const property = fc.asyncProperty(
    randomCodecs({ depth: 2 }),
    fc.nat(),
    cuts,
    fc.boolean(),
    async ({ codec }, seed, plan, marked) => {
      const json = trySerializer(codec, {})
      fc.pre(json !== undefined)
      const sound = sampleOf(codec, seed, 3).flatMap((value) => outcome(() => json.stringify(value)).value ?? [])
      const texts = [...sound, ...spread(sound.flatMap(damages), 2, seed).map((each) => each.json)]
      const expected = texts.map(json.parse).map(brief)
      const mark = marked ? '\ufeff' : ''
      expect((await all(parseLines(json, chunksOf(mark + texts.join('\r\n'), plan)))).map(brief)).toEqual(expected)
      expect((await all(parseArray(json, chunksOf(`${mark}[${texts}]`, plan)))).map(brief)).toEqual(expected)
    },
  )
  await fc.assert(property, runs(200))
})

test.each([
  [['"a', bytes('\ufeffb"')]],
  [[bytes('"a'), '\ufeffb"']],
  [['"\ud83d', bytes('x'), '\ude00"']],
  [['"\\', '\ud800"']],
  [['"\\\\', '\ud800"']],
])('chunks %j read as their text does', async (chunks) => {
  const strings = c.serializer(c.string)
  const whole = chunks.map((chunk) => (typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString())).join('')
  expect((await all(parseLines(strings, chunks))).map(({ right }) => right)).toEqual([strings.parse(whole).right])
})

test('promises are written as their values, in order', async () => {
  const late = new Promise((resolve) => setTimeout(resolve, 5, 1))
  expect(await text(stringifyArray(ints, [late, 2, Promise.resolve(3)]))).toBe('[1,2,3]')
})

/** Each gives one item and then nothing more, and tells whether it has been closed. */
const IDLE = {
  'a web stream'(item) {
    let isClosed = false
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(item),
      cancel: () => (isClosed = true),
    })
    return [source, () => isClosed && !source.locked]
  },
  'a Node stream'(item) {
    const source = new PassThrough({ objectMode: true })
    source.write(item)
    return [source, () => source.destroyed]
  },
  'an async iterator'(item) {
    const steps = [{ value: item }]
    let isClosed = false
    const next = () => new Promise((resolve) => steps.length > 0 && resolve(steps.pop()))
    return [{ [Symbol.asyncIterator]: () => ({ next, return: async () => (isClosed = true) }) }, () => isClosed]
  },
}

const LEAVINGS = {
  async 'a break'(items) {
    for await (const _ of items) break
  },
  'a return before the first item': (items) => items.return(),
  'a throw': (items) => items.next().then(() => items.throw(new Error('left')).catch(() => {})),
  async 'a return while an item is awaited'(items) {
    await items.next()
    const pending = items.next()
    await new Promise(setImmediate)
    await items.return()
    expect((await pending).done).toBe(true)
  },
}

describe.each([
  ['parseLines', parseLines, '1\n2', {}],
  ['parseArray', parseArray, '[1,', '[1 x,'],
  ['stringifyLines', stringifyLines, 1, 'x'],
  ['stringifyArray', stringifyArray, 1, 'x'],
])('%s', (_name, stream, good, bad) => {
  describe.each(Object.entries(IDLE))('closes %s', (_kind, make) => {
    const expectClosed = async (isClosed) => {
      await new Promise(setImmediate)
      expect(isClosed()).toBe(true)
    }

    test.each(Object.entries(LEAVINGS))('after %s', async (_way, leave) => {
      const [source, isClosed] = make(good)
      await leave(stream(ints, source))
      await expectClosed(isClosed)
    })

    test('at a fault that ends it', async () => {
      const [source, isClosed] = make(bad)
      await stream(ints, source)
        .next()
        .catch(() => {})
      await expectClosed(isClosed)
    })
  })
})
