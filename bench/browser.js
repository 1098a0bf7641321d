/** npm run bench:browser: in Chromium, `parse` over JSON.parse with zod, and `stringify` over JSON.stringify. */
import { fileURLToPath } from 'node:url'
import * as c from 'casewire'
import { build } from 'esbuild'
import { compileModule } from '../dist/esm/cli/compile/module.js'
import { launch, serveScripts } from '../test/support/chromium.js'
import { FILES, textOf } from './files.js'
import { table } from './report.js'
import { inputsOf, workloads } from './workloads.js'

const NAMES = [...FILES, 'API page, web', 'small DTO', 'orders', 'prose']

const exports = Object.fromEntries(
  NAMES.map((name) => [name, c.serializer(workloads[name].codec, workloads[name].options)]),
)

/** The modules that the page gets in the place of Node's, and the compiled one. */
const VIRTUAL = {
  compiled: compileModule({ specifier: 'none', exports }, [], 'js', true).text,
  'node:path': 'export const join = (...parts) => parts.at(-1)',
  'node:fs': `const files = ${JSON.stringify(Object.fromEntries(FILES.map((name) => [`${name}.json`, textOf(name)])))}
export const existsSync = () => ${FILES.length > 0}, readFileSync = (name) => files[name]`,
}

const pageOf = (serializer) => `import * as c from 'casewire'
import * as compiled from 'compiled'
import { zodOf } from './peers/zod.js'
import { paired, race, timerOf } from './time.js'
import { workloads } from './workloads.js'

globalThis.measure = async (name, texts) => {
  // The policy does not hold for code that the debugger has called.
  await new Promise((resolve) => setTimeout(resolve))
  const [json, schema] = [${serializer}, zodOf(workloads[name])]
  const values = texts.map((text) => structuredClone(json.parseOrThrow(text)))
  const { parse, zod, stringify, bare } = await race({
    parse: timerOf(json.parseOrThrow, texts),
    zod: timerOf((text) => schema.parse(JSON.parse(text)), texts),
    stringify: timerOf(json.stringify, values),
    bare: timerOf(JSON.stringify, texts.map((text) => JSON.parse(text))),
  })
  return [paired(parse, zod), paired(stringify, bare)]
}`

const PLAIN = pageOf('c.serializer(workloads[name].codec, workloads[name].options)')
const PAGES = {
  plain: PLAIN,
  fast: `import 'casewire/fast'\n${PLAIN}`,
  compiled: pageOf('new Map(Object.entries(compiled)).get(name)'),
}

/** Each column's policy and page. */
const COLUMNS = {
  'As it stands': 'strict/plain',
  '`casewire/fast`, no `eval`': 'wasm/fast',
  '`casewire/fast`': 'lax/fast',
  Compiled: 'strict/compiled',
  'Compiled with `--wasm`': 'wasm/compiled',
}

const resolveDir = fileURLToPath(new URL('.', import.meta.url))
const setup = (bundler) => {
  bundler.onResolve({ filter: /^(compiled|node:.*)$/ }, ({ path }) => ({ path, namespace: 'virtual' }))
  bundler.onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({ contents: VIRTUAL[path], resolveDir }))
}
const scripts = {}
for (const [name, contents] of Object.entries(PAGES)) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
    tsconfigRaw: {},
    define: { 'process.env.CASEWIRE_TEST_DATA': '"data"' },
    plugins: [{ name: 'virtual', setup }],
  })
  scripts[name] = outputFiles[0].text
}

const [server, browser] = [await serveScripts(scripts), await launch()]
const rows = []
for (const name of NAMES) {
  const texts = inputsOf(workloads[name]).map(({ text }) => text)
  const cells = []
  for (const path of Object.values(COLUMNS)) {
    const page = await browser.newPage()
    await page.goto(`${server.url}/${path}`)
    const ratios = await page.evaluate((args) => globalThis.measure(...args), [name, texts])
    cells.push(ratios.map((ratio) => ratio.toFixed(1)).join(' / '))
    await page.close()
  }
  rows.push([name, ...cells])
}
console.log(`Chromium ${browser.version()}\n\n${table(['Workload', ...Object.keys(COLUMNS)], rows)}`)
await browser.close()
server.close()
