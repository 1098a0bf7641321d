import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as c from 'casewire'
import { client, decodeParams, endpoint, handler, jsonResponse, readJson } from 'casewire/http'
import { toJsonSchema } from 'casewire/json-schema'
import { parseArray, stringifyLines } from 'casewire/stream'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileModule } from '../../src/cli/compile/module.js'
import * as library from '../../src/compiled/index.js'
import { COMPILERS, ROOT, runNode, typeErrors } from '../support/child.js'
import { damages, spread } from '../support/damage.js'
import { outcome, runs } from '../support/engines.js'
import { randomCodecs, randomOptions, sampleOf, trySerializer } from '../support/random-codecs.js'
import { casewire, scratch } from './run.js'

/** Compiles a serializer in this process, and runs the module's text. */
function compile(json, codecs = {}, hasWasm = false) {
  const sources = [
    { specifier: 'source', exports: { json } },
    { specifier: 'codecs', exports: codecs },
  ]
  const { text, importsSource } = compileModule(sources[0], sources.slice(1), 'js', hasWasm)
  const body = text
    .replace(/^import \* as (\w+) from ('.*')$/gm, 'const $1 = modules[$2]')
    .replace(/^export \{ (\w+) as json \}$/m, 'return $1')
  const modules = { 'casewire/compiled': library, source: { json }, codecs }
  return { json: new Function('modules', `'use strict'\n${body}`)(modules), importsSource, text }
}

test('for random codecs and options, a compiled serializer gives the same values, bytes and issues', () => {
  const anyJson = c.serializer(c.json)
  const property = fc.property(randomCodecs(), randomOptions, fc.nat(), ({ codec }, options, seed) => {
    const source = trySerializer(codec, options)
    fc.pre(source !== undefined)
    const { json } = compile(source, { codec }, seed % 2 === 0)
    const agree = (member, input) => {
      const truth = outcome(() => source[member](input))
      expect(
        outcome(() => json[member](input)),
        fc.stringify(input),
      ).toEqual(truth)
      return truth.value
    }
    for (const value of [...sampleOf(codec, seed, 2), { _tag: 'Nope' }]) {
      for (const member of ['is', 'encode', 'toBytes']) agree(member, value)
      const text = agree('stringify', value)
      for (const damaged of text ? [text, ...spread(damages(text), 6, seed).map((each) => each.json)] : []) {
        agree('parseOrThrow', damaged)
        agree('decodeOrThrow', anyJson.parseOrThrow(damaged))
      }
    }
  })
  fc.assert(property, runs(150))
})

const Item = c.record('Item', {
  id: c.int64,
  name: c.refine(c.string, c.minLength(2, { message: 'too short' }), c.pattern(/^\w/)),
  size: c.intEnum('Size', { Small: 1, Large: 2 }),
  tags: c.field(c.set(c.decimal), { default: new Set(['1.0']) }),
})
const item = { id: 2n ** 60n, name: 'ab', size: 'Large', tags: new Set(['1.0']) }

test("the library's rules, enums and defaults need no import of the user's module", () => {
  const { json, text } = compile(c.serializer(Item, c.presets.web))
  expect(text.match(/^import .*/gm)).toHaveLength(1)
  expect(json.parse('{"id":1,"name":"a","size":1}').left.issues).toMatchObject([
    { path: ['name'], reason: 'too short' },
  ])
  const [first, second] = [1, 2].map(() => json.parseOrThrow('{"id":"1","name":"ab","size":1}').tags)
  expect([first, first === second]).toEqual([new Set(['1.0']), false])
})

const loop = []
loop.push(loop)

test.each([
  ['a null for a default', c.record('R', { a: c.field(c.int32, { default: 1 }) }), {}, 'parseOrThrow', '{"a":null}'],
  ['an unknown member', c.record('R', {}), { unknownMembers: 'reject' }, 'parseOrThrow', '{"a":1}'],
  ['a repeated key', c.record('R', { a: c.int32 }), { duplicateKeys: 'reject' }, 'parseOrThrow', '{"a":1,"a":1}'],
  ['an open comment', c.int32, { allowComments: true }, 'parseOrThrow', '/* 1'],
  ['a rule on a key', c.map(c.refine(c.string, c.minLength(2)), c.int32), {}, 'parseOrThrow', '{"a":1}'],
  ['a value that holds itself', c.json, {}, 'stringify', loop],
  ['the same, in a type that ends', c.array(c.array(c.array(c.int32))), { maxDepth: 2 }, 'stringify', loop],
  [
    'a field that differs from the tag that it is named like',
    c.union('U', { A: c.record('R', { Case: c.string }), B: {} }),
    { unionEncoding: 'internalTag', unwrapRecordCases: true },
    'encode',
    { _tag: 'A', value: { Case: 'B' } },
  ],
])('the part of the interpreter for %s comes along', (_, codec, options, member, input) => {
  const source = c.serializer(codec, options)
  const truth = outcome(() => source[member](input))
  expect(truth.issues).toHaveLength(1)
  expect(outcome(() => compile(source).json[member](input))).toEqual(truth)
})

test('no name or default becomes code', () => {
  const odd = `giveUp_0 \0${1}\0"'\`\${x}*/\n}\u2028</script>`
  const Odd = c.union(odd, {
    [odd]: { [odd]: c.field(c.json, { default: { kind: 'lazy', form: odd, origin: 1 } }) },
    B: {},
  })
  const { json } = compile(c.serializer(Odd, { namedFields: true }))
  expect(json.parseOrThrow(JSON.stringify({ Case: odd, Fields: {} }))).toEqual({
    _tag: odd,
    [odd]: { kind: 'lazy', form: odd, origin: 1 },
  })
})

test("a user's name is kept, though it is also that of a plan's part", () => {
  const Part = c.intEnum('Part', { form: 1, origin: 2, field: 3, picks: 4 })
  const Parts = c.set(c.union('Holder', { Some: { part: Part }, None: {} }))
  const { json } = compile(c.serializer(Parts, { enumsAsStrings: true }))
  const parts = new Set(['form', 'origin', 'field', 'picks'].map((part) => ({ _tag: 'Some', part })))
  expect(json.parseOrThrow(json.stringify(parts))).toEqual(parts)
})

test('it works with streams and HTTP, and says what it cannot do', async () => {
  const { json } = compile(c.serializer(Item))
  const text = json.stringify(item)
  expect((await parseArray(json, `[${text}]`).next()).value).toEqual(c.ok(item))
  expect(await new Response(ReadableStream.from(stringifyLines(json, [item]))).text()).toBe(`${text}\n`)
  expect(await readJson(json, jsonResponse(json, item))).toEqual(c.ok(item))
  expect(decodeParams(json, { id: String(item.id), name: 'ab', size: 'Large' })).toEqual(c.ok(item))
  const echo = endpoint({ method: 'POST', path: '/', body: json, response: json })
  const serve = handler(echo, ({ body }) => body)
  const api = client({ echo }, { baseUrl: 'http://127.0.0.1', fetch: (url, init) => serve(new Request(url, init)) })
  expect(await api.echo({ body: item })).toEqual(c.ok(item))
  expect(() => toJsonSchema(json)).toThrow('the one that it was compiled from')
})

test('a module of another version says so when it loads', () => {
  expect(() => library.checkVersion('0.1.9')).toThrow('Run casewire compile again')
  library.checkVersion(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).version)
})

test("the command takes a user's functions from the module of the codecs, and its module runs with no eval", () => {
  const folder = scratch()
  const write = (name, text) => writeFileSync(join(folder, name), text)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(`${ROOT}node_modules/tsx`, join(folder, 'node_modules/tsx'))
  write('package.json', '{"type":"module"}')
  const paths = { casewire: [`${ROOT}src/index.ts`], 'casewire/*': [`${ROOT}src/*/index.ts`] }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    types: [],
    skipLibCheck: true,
    paths,
  }
  write('tsconfig.json', JSON.stringify({ compilerOptions }))
  const env = { TSX_TSCONFIG_PATH: join(folder, 'tsconfig.json') }
  write(
    'model.ts',
    `import * as c from 'casewire'
export const Even = c.refine(c.int32, c.check((n) => (n % 2 ? 'odd' : undefined)))`,
  )
  write(
    'json.ts',
    `import * as c from 'casewire'
import { Even } from './model.js'
export const evens = c.serializer(c.array(Even))`,
  )
  write(
    'main.ts',
    `import { evens } from './out.js'
const [first]: readonly number[] = evens.parseOrThrow('[2]')
// @ts-expect-error
console.log(first, evens.is(['x']) && evens.stringify('x'), Object(evens.parse('[3]')).left.message)`,
  )
  const run = (...flags) => casewire(['compile', 'json.ts', '--out', 'out.ts', ...flags], { cwd: folder, env })
  expect(run()).toEqual({ status: 0, stdout: 'Compiled evens.\n', stderr: '' })
  expect(readFileSync(join(folder, 'out.ts'), 'utf8').match(/^import .*\.js'/gm)).toEqual([
    "import * as source0 from './model.js'",
  ])
  expect(typeErrors(COMPILERS[0], ['-p', folder])).toBe('')
  expect(runNode(join(folder, 'main.ts'), [], ['--disallow-code-generation-from-strings'], env)).toBe(
    '2 false $[0]: odd (line 1, column 2)\n',
  )
  expect(readFileSync(join(folder, 'out.ts'), 'utf8')).not.toContain('vectorFiller')
  write('wasm.json', '{ "compile": { "wasm": true } }')
  expect(run('--config', 'wasm.json').status).toBe(0)
  expect(readFileSync(join(folder, 'out.ts'), 'utf8')).toContain('vectorFiller')
  expect(run('--wasm', '--check').status).toBe(0)
  run()
  write(
    'json.ts',
    `import * as c from 'casewire'
export const evens = c.serializer(c.array(c.refine(c.int32, c.check(() => undefined))))`,
  )
  expect(run('--check').status).toBe(1)
  expect(run().stderr).toContain('a bundle keeps the planner')
})
