/**
 * Records what a release writes, and what it read back: `node test/release/record.js FOLDER`, where the folder holds a
 * build of that release. It is run once for each release, and refuses to renew a recording.
 */
import { readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import fc from 'fast-check'
import { CORNERS, modelOf, show, VARIATIONS } from './model.js'

const [folder] = process.argv.slice(2)
const c = await import(pathToFileURL(`${folder}/dist/esm/index.js`))
const { arbitrary } = await import(pathToFileURL(`${folder}/dist/esm/testing/index.js`))
const { version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

function attempt(work) {
  try {
    return [work()]
  } catch {
    return []
  }
}

const lines = []
for (const [seed, [preset, base]] of Object.entries({ none: {}, ...c.presets }).entries()) {
  for (const [variation, options] of Object.entries(VARIATIONS)) {
    for (const [type, codec] of Object.entries(modelOf(c))) {
      const numRuns = codec.kind === 'scalar' ? (variation === 'plain' ? 4 : 0) : codec.kind === 'union' ? 8 : 3
      const values = [...fc.sample(arbitrary(codec, { maxDepth: 1 }), { seed, numRuns }), ...(CORNERS[type] ?? [])]
      const documents = attempt(() => c.serializer(codec, { ...base, ...options })).flatMap((json) =>
        values.flatMap((value) =>
          attempt(() => [json.stringify(value), show(json.parseOrThrow(json.stringify(value)))]),
        ),
      )
      const distinct = [...new Map(documents)].filter(([text]) => text.length < 200)
      if (distinct.length > 0) lines.push(JSON.stringify([preset, variation, type, distinct]))
    }
  }
}
writeFileSync(new URL(`${version}.json`, import.meta.url), `[\n${lines.join(',\n')}\n]\n`, { flag: 'wx' })
