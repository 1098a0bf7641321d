/**
 * Records `from-source.json` from a program that answers as the peer does, with the libraries that are built from their
 * sources: `tsx --tsconfig test/tsconfig.json test/dotnet/record.js PROGRAM.dll '{"FsCodec":"3.1.2", ...}'`.
 */
import { writeFileSync } from 'node:fs'
import { ask, recordingOf } from './peer.js'
import { fromSource } from './requests.js'

const [program, versions] = process.argv.slice(2)
const requests = fromSource({ values: 7, damaged: 8, longest: 400 })

// What the browser client sends for the values that the server has read.
const { documents } = requests.find(({ preset }) => preset === 'fableRemoting')
const sound = documents.filter(({ damage, json, type }) => !damage && json && type !== 'Huge')
const client = { command: 'echo', preset: 'fableClient', options: {}, documents: sound }

const all = [...requests, client]
writeFileSync(
  new URL('from-source.json', import.meta.url),
  recordingOf(
    JSON.parse(versions),
    all,
    ask(all, () => program),
  ),
)
