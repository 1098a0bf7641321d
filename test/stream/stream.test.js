import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import * as c from 'casewire'
import { parseArray, parseLines, stringifyArray, stringifyLines } from 'casewire/stream'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { runs } from '../support/engines.js'
import { ENCODINGS } from '../support/files.js'

const Row = c.record('Row', { id: c.int64, text: c.string })
const [rows, numbers] = [Row, c.int32].map((codec) => c.serializer(codec))

async function collect(items) {
  const all = []
  for await (const item of items) all.push(item)
  return all
}

const read = async (items) =>
  (await collect(items)).map((item) => (item._tag === 'Right' ? item.right : item.left.message))
const textOf = async (chunks) => Buffer.concat(await collect(chunks)).toString()

function cut(whole, sizes) {
  const chunks = []
  for (let at = 0; at < whole.length; at += chunks.at(-1).length) {
    chunks.push(whole.slice(at, at + sizes[chunks.length % sizes.length]))
  }
  return chunks
}

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 })
const FORMATS = [
  ['array', parseArray, stringifyArray],
  ['lines', parseLines, stringifyLines],
]

describe.each(FORMATS)('%s', (format, parse, stringify) => {
  test('what is written is read back, in any encoding and however it is cut', async () => {
    const encodings = fc.constantFrom(
      (text) => text,
      (text) => `\ufeff${text}`,
      ...Object.values(ENCODINGS),
    )
    const property = fc.asyncProperty(
      arbitrary(c.array(Row)),
      sizes,
      encodings,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom(0, 2),
      async (values, each, encode, lineEnd, indent) => {
        const text = await textOf(stringify(c.serializer(Row, { indent }), values))
        if (format === 'array') expect(text).toBe(c.serializer(c.array(Row), { indent }).stringify(values))
        expect(await read(parse(rows, cut(encode(text.replaceAll('\n', lineEnd)), each)))).toEqual(values)
      },
    )
    await fc.assert(property, runs(200))
  })

  test('a damaged stream gives the same items and issues at any chunk boundary, on both engines', async () => {
    const sound =
      format === 'array'
        ? '[{"id":1,"text":"é\\"]"} ,\r\n {"id":22,"text":"😀"},{"text":"","id":3} ]\n'
        : '{"id":1,"text":"é\\""}\r\n\n {"id":22,"text":"😀"} \n{"text":"","id":3}'
    const edits = fc.array(
      fc.tuple(fc.nat(sound.length), fc.nat(3), fc.constantFrom('', ...'"\\[]{},\n\r5/', '/*,*/', '//]\n')),
      { maxLength: 3 },
    )
    const options = fc.record({
      allowComments: fc.boolean(),
      allowTrailingCommas: fc.boolean(),
      maxBytes: fc.constantFrom(22, 1000),
    })
    const property = fc.asyncProperty(edits, fc.nat(200), sizes, options, async (changes, length, each, given) => {
      const text = changes
        .reduce((all, [at, drop, add]) => all.slice(0, at) + add + all.slice(at + drop), sound)
        .slice(0, length)
      const bytes = Buffer.from(text)
      const whole = await read(parse(c.serializer(Row, { ...given, compile: false }), [bytes]))
      for (const chunks of [[bytes], cut(bytes, each), cut(bytes, [1])]) {
        expect(await read(parse(c.serializer(Row, given), chunks))).toEqual(whole)
      }
      if (format === 'array' && given.maxBytes === 1000) {
        expect(whole.some((item) => typeof item === 'string')).toBe(
          c.serializer(c.array(Row), given).parse(bytes)._tag === 'Left',
        )
      }
    })
    await fc.assert(property, runs(1000))
  })

  test('works between Node streams and web streams', async () => {
    const values = Array.from({ length: 20_000 }, (_, index) => index)
    const chunks = []
    const sink = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) })
    await pipeline(stringify(numbers, Readable.from(values)), sink)
    expect(await read(parse(numbers, Readable.from(chunks)))).toEqual(values)
    expect(await read(parse(numbers, ReadableStream.from(stringify(numbers, ReadableStream.from(values)))))).toEqual(
      values,
    )
  })

  test('pulls no more than it is asked for, and closes its source on an early exit', async () => {
    let pulled = 0
    const cancel = vi.fn()
    const pull = (controller) =>
      controller.enqueue(format === 'array' ? `${pulled++ === 0 ? '[' : ''}1,` : `${++pulled}\n`)
    for await (const item of parse(numbers, new ReadableStream({ pull, cancel }, { highWaterMark: 0 }))) if (item) break
    expect([pulled, cancel.mock.calls.length]).toEqual([1, 1])

    let [made, closed] = [0, false]
    function* endless() {
      try {
        for (;;) yield ++made
      } finally {
        closed = true
      }
    }
    for await (const chunk of stringify(numbers, endless())) if (chunk) break
    expect([made < 5000, closed]).toEqual([true, true])
  })

  test('a value goes out without waiting for a slow source to give the next', async () => {
    async function* slow() {
      yield 7
      await new Promise(() => {})
    }
    for await (const chunk of stringify(numbers, slow())) {
      expect(Buffer.from(chunk).toString()).toMatch(/^\[?7\n?$/)
      break
    }
  })

  test('a bad value ends the output with its index, after the good ones', async () => {
    const chunks = stringify(numbers, [1, 'x', 3])
    expect(Buffer.from((await chunks.next()).value).toString()).toMatch(/^\[?1\n?$/)
    await expect(chunks.next()).rejects.toMatchObject({ name: 'CodecError', issues: [{ path: [1] }] })
  })

  test('limits apply to each value that is written, not to the stream', async () => {
    const small = c.serializer(c.string, { maxBytes: 8 })
    const many = Array(10_000).fill('sixsix')
    expect(await read(parse(small, stringify(small, many)))).toEqual(many)
    await expect(collect(stringify(small, ['short', 'seven!!']))).rejects.toMatchObject({
      issues: [{ code: 'limit', path: [1] }],
    })
  })

  test('reading goes on after an item in a legacy code page', async () => {
    const bytes = Buffer.from(format === 'array' ? '["a","é","b"]' : '"a"\n"é"\n"b"', 'latin1')
    expect(await read(parse(c.serializer(c.string), [bytes]))).toEqual([
      'a',
      expect.stringMatching(/^\$\[1\]: byte 0xE9 is not UTF-8/),
      'b',
    ])
  })

  test.each(Object.keys(ENCODINGS))('in %s, a cut anywhere inside an item ends in a left', async (encoding) => {
    const encode = ENCODINGS[encoding]
    const [before, item] = [
      `${format === 'array' ? '[' : ''}{"id":1,"text":""}${format === 'array' ? ',' : '\n'}`,
      '{"id":2,"text":"é😀"}',
    ]
    const bytes = encode(before + item)
    for (let length = encode(before).length + 1; length < bytes.length; length++) {
      const items = await collect(parse(rows, [bytes.subarray(0, length)]))
      expect(
        items.map(({ _tag }) => _tag),
        `${length} bytes`,
      ).toEqual(['Right', 'Left'])
    }
  })

  test("a source's own failure is thrown, not taken for the end", async () => {
    async function* failing() {
      yield format === 'array' ? '[1,' : '1\n'
      throw new Error('disk on fire')
    }
    await expect(collect(parse(numbers, failing()))).rejects.toThrow('disk on fire')
  })

  test('calls of next that overlap get the items in order', async () => {
    const items = parse(numbers, cut(format === 'array' ? '[1,2,3]' : '1\n2\n3', [1]))
    const steps = await Promise.all([items.next(), items.next(), items.next(), items.next()])
    expect(steps.map(({ value }) => value?.right)).toEqual([1, 2, 3, undefined])
  })
})

test.each([
  ['[1,\n "x", 3]', [1, expect.stringMatching(/^\$\[1\]: expected a number.*\(line 2, column 2\)$/), 3]],
  ['[1, {oops}, 3]', [1, expect.stringMatching(/\$\[1\]: expected a key/)]],
  ['[1, 23', [1, expect.stringMatching(/^\$\[1\]: the stream is cut off/)]],
  ['[1,', [1, expect.stringMatching(/cut off/)]],
  ['[1,]', [1, expect.stringMatching(/allowTrailingCommas/)]],
  ['[1] [2]', [1, expect.stringMatching(/expected the end of the stream/)]],
  ['1\n2\n', [expect.stringMatching(/use parseLines/)]],
  ['// log\n[1]', [expect.stringMatching(/set allowComments.*line 1, column 1/)]],
  ['[1, /* two */ 2]', [1, expect.stringMatching(/^\$\[1\]: .*set allowComments/)]],
  ['[1] // end', [1, expect.stringMatching(/set allowComments.*column 5/)]],
  ['```json\n[1]\n```', [expect.stringMatching(/Markdown fence/)]],
  ['<html>', [expect.stringMatching(/error page/)]],
  ['[1]\ufeff[2]', [1, expect.stringMatching(/byte-order mark/)]],
  ['[1]]', [1, expect.stringMatching(/after the array, found "]"/)]],
  ['[1,,2]', [1, expect.stringMatching(/^\$\[1\]: expected a value, found ","/)]],
  ['', [expect.stringMatching(/empty/)]],
  [' [ ] ', []],
])('parseArray of %j', async (text, expected) => {
  for (const chunks of [[text], cut(Buffer.from(text), [1])]) {
    expect(await read(parseArray(numbers, chunks))).toEqual(expected)
  }
})

test('parseLines goes on after any bad line, and gives its index and line', async () => {
  const bytes = Buffer.from('{"id":1,"text":"é"}\n\n{oops\n{"id":2,"text":"b"}\n{"id":3,', 'latin1')
  expect(await read(parseLines(rows, [bytes]))).toEqual([
    expect.stringMatching(/^\$\[0\].text: byte 0xE9.*line 1, column 17/),
    expect.stringMatching(/^\$\[1\]: expected a key.*line 3, column 2/),
    { id: 2n, text: 'b' },
    expect.stringMatching(/^\$\[3\]: the document is cut off/),
  ])
})

test.each(['[1,2]', '[\n  1\n]'])('parseLines of the array %j points to parseArray', async (text) => {
  expect((await read(parseLines(numbers, [text])))[0]).toMatch(/use parseArray/)
})

test('limits apply to each item, not to the stream', async () => {
  const small = c.serializer(c.json, { maxBytes: 8, maxDepth: 1 })
  expect(await read(parseArray(small, ['[[1],[[1]],[2],[3]]']))).toEqual([
    [1],
    expect.stringMatching(/maxDepth/),
    [2],
    [3],
  ])
  expect(await read(parseLines(small, ['[1]\n"far too long"\n[2]']))).toEqual([
    [1],
    expect.stringMatching(/maxBytes/),
    [2],
  ])
})

describe.each([true, false])('a line stands alone (compile: %s)', (compile) => {
  const values = c.serializer(c.json, { compile, allowComments: true })

  test.each(['\n', '\r', '\r\n', ' \n', '\t\r', '/*\n*/', '//\n'])('a value is not joined over %j', async (gap) => {
    const items = await collect(parseLines(values, [`[1,${gap}2]\n3\n`]))
    expect(items.map((item) => item.right ?? item._tag)).toEqual(['Left', 'Left', 3])
  })

  test('nor is it joined after a search for late tags has passed the lines', async () => {
    const Chain = c.union('Chain', {
      End: {},
      Left: { next: c.lazy(() => Chain) },
      Right: { next: c.lazy(() => Chain) },
    })
    const chains = c.serializer(Chain, { compile, unionEncoding: 'internalTag', namedFields: true })
    const end = `\n{"other":[\n"${'x'.repeat(5000)}"],"Case":"End"}\n`
    const text = `${'{"next":'.repeat(10)}${end}${',"Case":"Left"}'.repeat(10)}\n`
    const items = await collect(parseLines(chains, [text]))
    expect(items.map((item) => item._tag)).toEqual(Array(4).fill('Left'))
  })

  test('blanks and comments may stand within a value and after it', async () => {
    expect(await read(parseLines(values, ['[1, \t2] \n[3,/**/4]// five\n/* */ 6\n']))).toEqual([[1, 2], [3, 4], 6])
  })

  test('a line of comments is passed over, whatever their size or characters', async () => {
    expect(await read(parseLines(values, [`/*${'x'.repeat(2e7)}*/ /**/\n// a\u2028b\n1`]))).toEqual([1])
  })

  test('lines that leave a bracket open are not each read on into the rest', async () => {
    let calls = 0
    const Counted = c.refine(
      c.int32,
      c.check(() => void calls++),
    )
    const Nest = c.lazy(() => c.tuple(Counted, c.nullable(Nest)))
    const items = await collect(parseLines(c.serializer(Nest, { compile }), ['[1,\n'.repeat(300)]))
    expect(items.map((item) => item._tag)).toEqual(Array(300).fill('Left'))
    expect(calls).toBeLessThanOrEqual(300 * 5)
  })
})
