/** The README's example, built for production by the real bundlers. Their minifiers have faults of their own. */
import { execFileSync } from 'node:child_process'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { transformSync } from 'esbuild'
import { build } from 'vite'
import { beforeAll, describe, expect, test } from 'vitest'
import webpack from 'webpack'
import { scratch } from '../cli/run.js'
import { example } from '../package/bundle.js'
import { ROOT } from '../support/child.js'
import { oneLine } from '../support/pages.js'

const folder = scratch()
const at = (name) => join(folder, name)

/** Says at the end whether functions and WebAssembly were made. */
const SPY = `const made = new Set()
const trap = (name) => (Target, ...rest) => made.add(name) && new Target(...rest.find(Array.isArray))
for (const [owner, name] of [[globalThis, 'Function'], [WebAssembly, 'Module']]) {
  owner[name] = new Proxy(owner[name], { construct: trap(name), apply: trap(name) })
}
process.on('exit', () => console.log([...made].join() || 'neither'))`

beforeAll(() => {
  execFileSync('npm', ['run', 'build'], { cwd: ROOT })
  for (const part of ['dist', 'package.json'])
    cpSync(ROOT + part, at(`node_modules/casewire/${part}`), { recursive: true })
  const { code } = transformSync(example.code, { loader: 'ts' })
  writeFileSync(at('plain.mjs'), code)
  writeFileSync(at('fast.mjs'), `import 'casewire/fast'\n${code}`)
  writeFileSync(at('spy.cjs'), SPY)
})

async function byWebpack(entry, isForNode) {
  const output = { path: at('out'), filename: 'main.cjs' }
  const stats = await promisify(webpack)({ mode: 'production', target: isForNode ? 'node' : 'web', entry, output })
  expect(stats.toJson().errors).toEqual([])
  return at('out/main.cjs')
}

async function byVite(input, isForNode) {
  const options = {
    ssr: isForNode,
    outDir: at('out'),
    rolldownOptions: { input, output: { entryFileNames: 'main.mjs' } },
  }
  await build({ root: folder, logLevel: 'error', ssr: { noExternal: true }, build: options })
  return at('out/main.mjs')
}

describe.each([
  ['webpack', byWebpack],
  ['Vite', byVite],
])('%s', (_, bundle) => {
  test.each([
    ['plain', 'a browser', 'neither'],
    ['fast', 'a browser', 'Function,Module'],
    ['plain', 'Node', 'Function,Module'],
  ])('the %s example, for %s, runs and makes %s', async (name, host, made) => {
    const file = await bundle(at(`${name}.mjs`), host === 'Node')
    const printed = execFileSync(process.execPath, ['--require', at('spy.cjs'), file], {
      encoding: 'utf8',
      stdio: 'pipe',
    })
    expect(oneLine(printed)).toBe(`${example.output} ${made}`)
  })
})
