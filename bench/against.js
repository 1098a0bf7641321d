/**
 * npm run bench:against -- FOLDER [TEXT]: our rates over those of another build, such as the last release, on the
 * workloads whose names hold this text.
 */
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { startChild } from './child.js'
import { table } from './report.js'
import { median, paired, race } from './time.js'
import { workloads } from './workloads.js'

const [folder, text = ''] = process.argv.slice(2)
if (!folder) {
  console.error('Name a folder that holds another build of casewire.')
  process.exit(2)
}

/** What V8 makes of one process can differ by a fifth from the next. */
const PAIRS = 5

const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`
const hook = `export const resolve = (name, context, next) =>
  next(name, name.startsWith('casewire') ? { ...context, parentURL: ${JSON.stringify(pathToFileURL(resolve(folder, 'package.json')))} } : context)`
const OTHER = ['--import', moduleOf(`(await import('node:module')).register(${JSON.stringify(moduleOf(hook))})`)]

async function ratiosOf(script, name) {
  const ratios = {}
  for (let pair = 0; pair < PAIRS; pair++) {
    const [ours, theirs] = [[], OTHER].map((flags) => startChild(script, [name, 'casewire'], flags))
    const [operations] = await Promise.all([ours.ready, theirs.ready])
    for (const operation of operations) {
      const rates = await race({ ours: () => ours.ask(operation), theirs: () => theirs.ask(operation) })
      ratios[operation] = [...(ratios[operation] ?? []), paired(rates.ours, rates.theirs)]
    }
    for (const child of [ours, theirs]) child.stop()
  }
  return ratios
}

async function report(script, names) {
  const results = []
  for (const name of names.filter((each) => each.includes(text))) results.push([name, await ratiosOf(script, name)])
  const operations = [...new Set(results.flatMap(([, ratios]) => Object.keys(ratios)))]
  const cell = (ratios) => (ratios ? median(ratios).toFixed(2) : '')
  const rows = results.map(([name, ratios]) => [name, ...operations.map((each) => cell(ratios[each]))])
  if (rows.length > 0) console.log(`${table(['Workload', ...operations], rows)}\n`)
}

// 0.1.0 lacks some of what the API page is made with.
await report(
  'measure.js',
  Object.keys(workloads).filter((name) => !name.startsWith('API page')),
)
await report('measure-streams.js', ['orders', 'ledger', 'prose'])
