import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { COMPILERS, ROOT, typeErrors } from '../support/child.js'
import { oneLine } from '../support/pages.js'
import { bundle, compiledExample, example } from './bundle.js'

/** What the README's example may weigh, minified and gzipped. `docs/performance.md` gives the figures. */
const BUNDLE_BUDGET = 44_000
const COMPILED_BUDGET = 22_000

const temporary = mkdtempSync(join(tmpdir(), 'casewire-'))
afterAll(() => rmSync(temporary, { recursive: true }))

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

let tarball
beforeAll(() => {
  tarball = join(
    temporary,
    run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', temporary).trim().split('\n').at(-1),
  )
})

/** A repository of the work tree as it stands, committed or not. */
function gitUrl() {
  const repository = join(temporary, 'repository')
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n')
  for (const file of files.filter((each) => existsSync(ROOT + each))) cpSync(ROOT + file, join(repository, file))
  run(repository, 'git', 'init')
  run(repository, 'git', 'add', '.')
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-m',
    'test',
  )
  return `git+${pathToFileURL(repository)}`
}

test('publint and Are the Types Wrong find nothing', () => {
  expect(run(ROOT, 'npx', 'publint', 'run', tarball, '--strict')).not.toMatch(/Errors|Warnings/)
  expect(run(ROOT, 'npx', 'attw', tarball, '--no-definitely-typed')).toContain('No problems found')
})

describe.each([
  ['npm', ['npm', 'install']],
  ['pnpm', [`${ROOT}node_modules/.bin/pnpm`, 'add']],
])('under %s', (name, install) => {
  test('whatever a public function returns can be exported with its declaration', () => {
    const app = join(temporary, `nameable-${name}`)
    cpSync(`${ROOT}test/package/nameable.ts`, join(app, 'nameable.mts'))
    writeFileSync(join(app, 'package.json'), '{"private":true}')
    run(app, ...install, '--prefer-offline', tarball, 'graphql@16', 'fast-check@4')
    const flags = ['--strict', '--declaration', '--skipLibCheck', '--target', 'es2022', '--module', 'node16']
    for (const compiler of COMPILERS) expect(typeErrors(compiler, [...flags, 'nameable.mts'], app)).toBe('')
  })
})

describe.each([
  ['npm pack', () => tarball],
  ['a git URL', gitUrl],
])('installed from %s', (name, source) => {
  const app = join(temporary, name.replaceAll(' ', '-'))
  const write = (file, text) => writeFileSync(join(app, file), text)
  const node = (...args) => oneLine(run(app, process.execPath, ...args))

  beforeAll(() => {
    mkdirSync(app)
    write('package.json', '{"private":true}')
    run(app, 'npm', 'install', '--prefer-offline', source())
    for (const file of ['example.mts', 'example.cts']) write(file, example.code)
  })

  test.each(COMPILERS)(
    "with no optional peer, the README's example compiles under %s and runs by import and by require",
    (compiler) => {
      expect(['graphql', 'fast-check'].filter((peer) => existsSync(join(app, 'node_modules', peer)))).toEqual([])
      const common = ['--strict', '--target', 'es2022']
      expect(
        typeErrors(
          compiler,
          [...common, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit', 'example.mts'],
          app,
        ),
      ).toBe('')
      expect(typeErrors(compiler, [...common, '--module', 'node16', 'example.mts', 'example.cts'], app)).toBe('')
      expect([node('example.mjs'), node('example.cjs')]).toEqual([example.output, example.output])
      // As a test runner that cannot require an ES module would load it.
      expect(node('--no-experimental-require-module', 'example.cjs')).toBe(example.output)
    },
  )

  test('the example bundles within its budget, with no code of a dependency', async () => {
    const { code, inputs } = await bundle(example.code, app)
    console.log(`The README's example: ${code.length} bytes minified, ${gzipSync(code).length} gzipped`)
    expect(inputs.filter((path) => path !== '<stdin>' && !path.includes('node_modules/casewire/'))).toEqual([])
    expect(gzipSync(code).length).toBeLessThan(BUNDLE_BUDGET)
  })

  test('a bundle has the compiler and WebAssembly if it imports casewire/fast, or is for Node', async () => {
    const bundles = [
      await bundle(example.code, app),
      await bundle(`import 'casewire/fast'\n${example.code}`, app),
      await bundle(example.code, app, 'node'),
    ]
    console.log(`The same, with casewire/fast: ${gzipSync(bundles[1].code).length} gzipped`)
    const count = ({ inputs }) => inputs.filter((path) => /compile\/parse|tape\/binary/.test(path)).length
    expect(bundles.map(count)).toEqual([0, 2, 2])
  })

  test('Node has both with no import, and other hosts from the import on, for a serializer that is not yet used', () => {
    const program = (late) => `const made = []
for (const [owner, name] of [[globalThis, 'Function'], [WebAssembly, 'Module']]) {
  owner[name] = new Proxy(owner[name], { construct: (Target, args) => made.push(name) && new Target(...args) })
}
const json = c.serializer(c.int32)
${late}
console.log(json.parseOrThrow('1'), [...new Set(made)].join())`
    const portable = "const c = require('./node_modules/casewire/dist/cjs/index.js')"
    write('host.mjs', `import * as c from 'casewire'\n${program('')}`)
    write('host.cjs', `const c = require('casewire')\n${program('')}`)
    write('portable.cjs', `${portable}\n${program('')}`)
    write('late.cjs', `${portable}\n${program("require('casewire/fast')")}`)
    const asCommonJs = (file) => node('--no-experimental-require-module', file)
    expect([node('host.mjs'), node('host.cjs'), asCommonJs('host.cjs'), asCommonJs('late.cjs')]).toEqual(
      Array(4).fill('1 Function,Module'),
    )
    expect(asCommonJs('portable.cjs')).toBe('1')
  })

  test('compiled, it leaves the planner and the compiler out', async () => {
    const { code, inputs } = await bundle(compiledExample(app, join(app, 'node_modules/.bin/casewire')), app)
    console.log(`The same, compiled: ${gzipSync(code).length} gzipped`)
    expect(inputs.filter((path) => /\/(plan|compile)\//.test(path))).toEqual([])
    expect(gzipSync(code).length).toBeLessThan(COMPILED_BUDGET)
  })

  test('compiled with --wasm, it keeps the vector scanner as well', async () => {
    const main = join(app, 'node_modules/.bin/casewire')
    const { code, inputs } = await bundle(compiledExample(app, main, '--wasm'), app)
    console.log(`The same, with --wasm: ${gzipSync(code).length} gzipped`)
    expect(inputs.filter((path) => /\/(plan\/|compile\/|binary)/.test(path))).toEqual([
      expect.stringContaining('tape/binary.js'),
    ])
  })

  test.each(['mts', 'cts'])('a module in a .%s file compiles, with tsx', (extension) => {
    run(app, 'npm', 'install', '--prefer-offline', 'tsx@4')
    write(
      `ids.${extension}`,
      `import * as c from 'casewire'\nexport const ids = c.serializer(c.array(c.int64), c.presets.web)`,
    )
    run(app, 'npx', 'casewire', 'compile', `ids.${extension}`, '--out', 'ids.compiled.mjs')
    write(
      'use.mjs',
      `import { ids } from './ids.compiled.mjs'
let hasWasm = false
WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (hasWasm = true) && new Module(...args) })
console.log(ids.parseOrThrow('["9007199254740993"]'), hasWasm)`,
    )
    expect(node('--disallow-code-generation-from-strings', 'use.mjs')).toBe('[ 9007199254740993n ] true')
  })

  test.each(COMPILERS)(
    'a model of 200 types with a union of 100 cases compiles under %s, and a mistake gives a short error',
    (compiler) => {
      const types = Array.from(
        { length: 199 },
        (_, n) =>
          `export const T${n} = c.record('T${n}', { id: c.int64, tags: c.array(c.string), note: c.skippable(c.string), inner: c.option(${n > 0 ? `T${n >> 1}` : 'c.guid'}) })`,
      )
      const cases = Array.from({ length: 100 }, (_, n) => n)
      write(
        'model.mts',
        [
          "import * as c from 'casewire'",
          ...types,
          `export const Big = c.union('Big', { ${cases.map((n) => `C${n}: { f${n}: T${n + 99} }`)} })`,
          "const value = c.serializer(Big).parseOrThrow('')",
          `export const id: bigint = Big.match(value, { ${cases.map((n) => `C${n}: (each) => each.f${n}.id`)} })`,
          'Big.of.C7({ f7: { id: 1, tags: [], inner: { _tag: "None" } } })',
        ].join('\n'),
      )
      const report = typeErrors(
        compiler,
        ['--strict', '--target', 'es2022', '--module', 'node16', '--noEmit', '--diagnostics', 'model.mts'],
        app,
      )
      expect(report.match(/^model.*(\n .*)*/gm)).toEqual([
        expect.stringMatching(/: Type 'number' is not assignable to type 'bigint'.$/),
      ])
      expect(Number(/Instantiations:\s+(\d+)/.exec(report)[1])).toBeLessThan(1_000_000)
      console.log(`${compiler}: ${/Total time.*/.exec(report)[0]}`)
    },
  )

  test('with the peers, every entry loads and has types, by import and by require', () => {
    run(app, 'npm', 'install', '--prefer-offline', 'graphql@16', 'fast-check@4')
    const code = `import * as c from 'casewire'
      import 'casewire/fast'
      import { toAjv } from 'casewire/ajv'
      import { graphqlTypes } from 'casewire/graphql'
      import { toIoTs } from 'casewire/io-ts'
      import { toJsonSchema } from 'casewire/json-schema'
      import { parseLines } from 'casewire/stream'
      import { checkRoundTrip } from 'casewire/testing'
      export const Id = c.record('Id', { id: c.guid })
      export const json = c.serializer(Id)
      checkRoundTrip(json)
      console.log(toAjv(json)({}), String(graphqlTypes().output(Id)), toIoTs(json).name, toJsonSchema(json).type, typeof parseLines)`
    for (const file of ['entries.mts', 'entries.cts']) write(file, code)
    for (const compiler of COMPILERS) {
      expect(
        typeErrors(
          compiler,
          ['--strict', '--declaration', '--target', 'es2022', '--module', 'node16', 'entries.mts', 'entries.cts'],
          app,
        ),
      ).toBe('')
    }
    for (const args of [['entries.mjs'], ['entries.cjs'], ['--no-experimental-require-module', 'entries.cjs']]) {
      expect(node(...args)).toBe('false Id Id object function')
    }
  })
})

test.each(['npm', 'pnpm'])('the tutorial can be followed in an empty folder, with %s', (manager) => {
  const page = readFileSync(`${ROOT}docs/tutorial.md`, 'utf8')
  const folder = join(temporary, `tutorial-${manager}`)
  mkdirSync(folder)
  cpSync(tarball, join(folder, basename(tarball)))
  for (const line of /```sh\n(.*?)\n```/s.exec(page)[1].split('\n')) {
    const [command, verb, ...args] = line.split(' ')
    if (manager === 'pnpm' && verb === 'install') run(folder, `${ROOT}node_modules/.bin/pnpm`, 'add', ...args)
    else run(folder, command, verb, ...args)
  }
  const files = [...page.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```$/gms)]
  for (const [, name, code] of files) writeFileSync(join(folder, name), code)
  for (const [, name, code] of files) {
    const printed = oneLine(run(folder, 'npx', 'tsx', name))
    if (name.includes('.test.')) expect(printed).toMatch(/pass 1 \S+ fail 0/)
    else expect(printed).toBe(oneLine([...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n')))
  }
  const types = ['--types', 'node', '--typeRoots', `${ROOT}node_modules/@types`]
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', ...types]
  expect(typeErrors('typescript', [...flags, ...files.map(([, name]) => name)], folder)).toBe('')
})
