import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { DIFFERENCES } from './differences.js'
import { judge } from './judge.js'

const text = readFileSync(new URL('vectors.json', import.meta.url), 'utf8')
const { requests, versions } = JSON.parse(text)

test.each([true, false])("with compile: %s, we answer as .NET's recorded answers do", (compile) => {
  const { agreed, faults } = judge(
    requests,
    requests.map((request) => request.answers),
    { compile },
  )
  expect(faults.slice(0, 5)).toEqual([])
  expect(agreed).toBeGreaterThan(3000)
})

test('the vectors are small, and name the versions that wrote them', () => {
  expect(Buffer.byteLength(text)).toBeLessThan(1_000_000)
  expect(versions['FSharp.SystemTextJson']).toMatch(/^1\.3\.13/)
})

test('the docs list exactly the differences that the tests name', () => {
  const page = readFileSync(new URL('../../docs/dotnet.md', import.meta.url), 'utf8')
  const table = page.slice(page.indexOf('## Where we differ')).split('\n## ')[0]
  const rows = [...table.matchAll(/^\| (.+?) \|/gm)].map(([, name]) => name).slice(1)
  expect(rows.sort()).toEqual(Object.keys(DIFFERENCES).sort())
})
