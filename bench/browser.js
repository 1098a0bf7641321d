/** npm run bench:browser: `parse` in Chromium under two policies that forbid eval, over JSON.parse with zod. */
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

const PAGE = `import * as c from 'casewire'
import * as compiled from 'compiled'
import { zodOf } from './peers/zod.js'
import { paired, race, timerOf } from './time.js'
import { workloads } from './workloads.js'

globalThis.measure = async (name, texts) => {
  // The policy does not hold for code that the debugger has called.
  await new Promise((resolve) => setTimeout(resolve))
  const schema = zodOf(workloads[name])
  const { plain, ahead, zod } = await race({
    plain: timerOf(c.serializer(workloads[name].codec, workloads[name].options).parseOrThrow, texts),
    ahead: timerOf(new Map(Object.entries(compiled)).get(name).parseOrThrow, texts),
    zod: timerOf((text) => schema.parse(JSON.parse(text)), texts),
  })
  return [paired(plain, zod), paired(ahead, zod)]
}`

const resolveDir = fileURLToPath(new URL('.', import.meta.url))
const setup = (bundler) => {
  bundler.onResolve({ filter: /^(compiled|node:.*)$/ }, ({ path }) => ({ path, namespace: 'virtual' }))
  bundler.onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({ contents: VIRTUAL[path], resolveDir }))
}
const { outputFiles } = await build({
  stdin: { contents: PAGE, resolveDir },
  bundle: true,
  format: 'esm',
  write: false,
  tsconfigRaw: {},
  define: { 'process.env.CASEWIRE_TEST_DATA': '"data"' },
  plugins: [{ name: 'virtual', setup }],
})

const [server, browser] = [await serveScripts({ page: outputFiles[0].text }), await launch()]
const rows = []
for (const name of NAMES) {
  const ratios = []
  for (const policy of ['strict', 'wasm']) {
    const page = await browser.newPage()
    await page.goto(`${server.url}/${policy}/page`)
    const texts = inputsOf(workloads[name]).map(({ text }) => text)
    ratios.push(...(await page.evaluate((args) => globalThis.measure(...args), [name, texts])))
    await page.close()
  }
  rows.push([name, ...ratios.map((ratio) => ratio.toFixed(1))])
}
const header = ['Workload', 'No WebAssembly', 'The same, compiled', 'With WebAssembly', 'Compiled with --wasm']
console.log(`Chromium ${browser.version()}\n\n${table(header, rows)}`)
await browser.close()
server.close()
