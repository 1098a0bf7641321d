import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT } from '../support/child.js'
import { oneLine } from '../support/pages.js'
import { bundleExample, example } from './bundle.js'

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync)

/** Counts the functions that are made from text, and the tries that the policy refuses. */
const SPY = `globalThis.made = { allowed: 0, refused: 0 }
globalThis.Function = new Proxy(Function, { construct(Target, args) {
  try { const result = new Target(...args); made.allowed++; return result } catch (error) { made.refused++; throw error }
} })`

let browser
let server

beforeAll(async () => {
  if (!executablePath) throw new Error('Put Chromium on the PATH, or its path in CHROMIUM')
  execFileSync('npm', ['run', 'build'], { cwd: ROOT })
  const scripts = { '/spy.js': SPY, '/example.js': (await bundleExample()).code }
  server = createServer(({ url }, response) => {
    if (url in scripts) {
      return response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(scripts[url])
    }
    response.writeHead(200, {
      'content-type': 'text/html',
      'content-security-policy': `script-src 'self'${url === '/lax' ? " 'unsafe-eval'" : ''}`,
    })
    response.end('<script src="/spy.js"></script><script type="module" src="/example.js"></script>')
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
})

afterAll(async () => {
  await browser?.close()
  server?.close()
})

test.each([
  ['forbids eval, by the interpreter', '/strict', (made) => expect(made).toEqual({ allowed: 0, refused: 1 })],
  ['allows eval, by generated code', '/lax', (made) => expect([made.allowed > 1, made.refused]).toEqual([true, 0])],
])("the README's example runs on a page that %s", async (_name, path, expectFunctions) => {
  const page = await browser.newPage()
  const lines = []
  page.on('console', (message) => message.type() === 'log' && lines.push(message.text()))
  page.on('pageerror', (error) => lines.push(String(error)))
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
  expectFunctions(await page.evaluate(() => globalThis.made))
  expect(oneLine(lines.join('\n'))).toBe(example.output)
})
