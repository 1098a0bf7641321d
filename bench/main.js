/**
 * npm run bench                  everything
 * npm run bench -- prose         the workloads and extras whose names hold this text
 * npm run bench -- --only parse  of the workloads, some of: parse, parseBytes, stringify, decode, noEval
 * npm run bench -- --chart       everything, and redraws docs/performance.svg
 */
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { inChild } from './child.js'
import { compare, OPERATIONS } from './compare.js'
import { FILES } from './files.js'
import { chart, extrasTable, summaryTable, workloadTable } from './report.js'
import { workloads } from './workloads.js'

/** Each with the flags that its process needs. */
const EXTRAS = {
  'many-types': [],
  enumeration: [],
  'start-up': [],
  memory: [],
  refusal: [],
  growth: ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256'],
  streams: ['--max-old-space-size=64'],
  graphql: [],
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { chart: { type: 'boolean' }, only: { type: 'string' } },
})
const [names, extras] = [workloads, values.only ? {} : EXTRAS].map((all) =>
  Object.keys(all).filter((name) => name.includes(positionals.join(' '))),
)
if (names.length + extras.length === 0) {
  console.error(`Nothing matches. Choose from: ${[...Object.keys(workloads), ...Object.keys(EXTRAS)].join('; ')}`)
  process.exit(2)
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`)
if (FILES.length === 0)
  console.log('The three standard files are skipped; see docs/performance.md for CASEWIRE_TEST_DATA.\n')
const results = []
for (const name of names) {
  console.error(`timing ${name}`)
  results.push(await compare(name, values.only?.split(',') ?? [...OPERATIONS, 'noEval']))
}
if (results.length > 0)
  console.log(
    `Our rate over that of the fastest checking peer:\n\n${workloadTable(results)}\n\n${summaryTable(results)}\n`,
  )

const rows = extras.flatMap((name) => {
  console.error(`timing ${name}`)
  return inChild(`extras/${name}.js`, [], EXTRAS[name])
})
if (rows.length > 0) console.log(extrasTable(rows))

if (values.chart) {
  writeFileSync(
    new URL('../docs/performance.svg', import.meta.url),
    chart(
      results.filter(({ group }) => group !== 'ledger'),
      `parse of a string, over the fastest checking peer (Node ${process.versions.node})`,
    ),
  )
}
