import { readFileSync } from 'node:fs'
import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both } from '../support/engines.js'
import { DIFFERENCES } from './differences.js'
import { judge } from './judge.js'
import { zoo } from './zoo.js'

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8')

describe.each([
  ['vectors.json', { 'FSharp.SystemTextJson': /^1\.3\.13/, 'System.Text.Json': /and 11\./ }, 3000],
  [
    'from-source.json',
    { 'FSharp.SystemTextJson': /^1\.4\./, FsCodec: /^3\.1\./, 'Fable.Remoting.Json': /^3\.0\./ },
    1200,
  ],
])('%s', (name, writers, least) => {
  const { requests, versions } = JSON.parse(read(name))

  test.each([true, false])("with compile: %s, we answer as .NET's recorded answers do", (compile) => {
    const { agreed, faults } = judge(
      requests,
      requests.map((request) => request.answers),
      { compile },
    )
    expect(faults.slice(0, 5)).toEqual([])
    expect(agreed).toBeGreaterThan(least)
  })

  test('is small, and names the versions that wrote it', () => {
    expect(Buffer.byteLength(read(name))).toBeLessThan(1_200_000)
    for (const [library, version] of Object.entries(writers)) expect(versions[library]).toMatch(version)
  })
})

test("we read what Fable's browser client sends", () => {
  const { documents, answers } = JSON.parse(read('from-source.json')).requests.find(
    ({ preset }) => preset === 'fableClient',
  )
  // The server, which read the document first, rounds a long TimeSpan.
  const sent = documents
    .map((each, index) => ({ ...each, sent: answers[index].json }))
    .filter(({ json }) => !/"Span":-?\d{12}/.test(json))
  expect(sent.length).toBeGreaterThan(100)
  for (const { type, json, sent: text } of sent) {
    const { parse } = both(zoo[type], c.presets.fableRemoting)
    // The server reads a DateTime in UTC as one in its own zone.
    expect(parse(text.replace(/("Clock": "[^"+]+)\+00:00/, '$1Z')), text).toEqual(parse(json))
  }
})

test('the docs list exactly the differences that the tests name', () => {
  const page = readFileSync(new URL('../../docs/dotnet.md', import.meta.url), 'utf8')
  const table = page.slice(page.indexOf('## Where we differ')).split('\n## ')[0]
  const rows = [...table.matchAll(/^\| (.+?) \|/gm)].map(([, name]) => name).slice(1)
  expect(rows.sort()).toEqual(Object.keys(DIFFERENCES).sort())
})
