import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { scratch } from '../cli/run.js'
import { ROOT } from '../support/child.js'
import { launch, serveScripts } from '../support/chromium.js'
import { oneLine } from '../support/pages.js'
import { bundle, compiledExample, example } from './bundle.js'

/** Notes whether functions and WebAssembly were made, and counts the tries that the policy refused. */
const SPY = `globalThis.made = { Function: false, Module: false, refused: 0 }
for (const [owner, name] of [[globalThis, 'Function'], [WebAssembly, 'Module']]) {
  owner[name] = new Proxy(owner[name], { construct(Target, args) {
    try { const result = new Target(...args); made[name] = true; return result } catch (error) { made.refused++; throw error }
  } })
}`

/** A browser has no `Buffer`, so its strings are made in another way. */
const STRINGS = `import * as c from 'casewire'
const strings = ['plain', 'é日😀', '\\ufeff\\n', '\\ud800', 'x'.repeat(5000), '日'.repeat(5000)]
const [json, text] = [c.serializer(c.array(c.string)), JSON.stringify(strings)]
console.log([text, new TextEncoder().encode(text)].map((input) => json.stringify(json.parseOrThrow(input)) === text).join())`

const FAST = "\nimport 'casewire/fast'"

const folder = scratch()
let browser
let server

beforeAll(async () => {
  execFileSync('npm', ['run', 'build'], { cwd: ROOT })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(ROOT, join(folder, 'node_modules/casewire'))
  server = await serveScripts({
    spy: SPY,
    example: (await bundle(example.code)).code,
    fast: (await bundle(example.code + FAST)).code,
    compiled: (await bundle(compiledExample(folder, `${ROOT}dist/esm/cli/main.js`), folder)).code,
    wasm: (await bundle(compiledExample(folder, `${ROOT}dist/esm/cli/main.js`, '--wasm'), folder)).code,
    strings: (await bundle(STRINGS + FAST)).code,
  })
  browser = await launch()
})

afterAll(async () => {
  await browser?.close()
  server?.close()
})

test.each([
  ['example', 'strict', { Function: false, Module: false, refused: 0 }],
  ['fast', 'strict', { Function: false, Module: false, refused: 2 }],
  ['fast', 'wasm', { Function: false, Module: true, refused: 1 }],
  ['fast', 'lax', { Function: true, Module: true, refused: 0 }],
  ['compiled', 'strict', { Function: false, Module: false, refused: 0 }],
  ['wasm', 'strict', { Function: false, Module: false, refused: 1 }],
  ['wasm', 'wasm', { Function: false, Module: true, refused: 0 }],
  ['strings', 'strict', { Function: false, Module: false, refused: 2 }],
  ['strings', 'lax', { Function: true, Module: true, refused: 0 }],
])('%s runs under the %s policy', async (script, policy, made) => {
  const page = await browser.newPage()
  const lines = []
  page.on('console', (message) => message.type() === 'log' && lines.push(message.text()))
  page.on('pageerror', (error) => lines.push(String(error)))
  await page.goto(`${server.url}/${policy}/spy/${script}`)
  expect(oneLine(lines.join('\n'))).toBe(script === 'strings' ? 'true,true' : example.output)
  expect(await page.evaluate(() => globalThis.made)).toEqual(made)
})
