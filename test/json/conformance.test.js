import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, outcome } from '../support/engines.js'
import { withDoubles } from './fuzz.js'

/** A folder with JSONTestSuite's parsing cases (Nicolas Seriot, MIT) in `json-test-suite/`. */
const data = process.env.CASEWIRE_TEST_DATA

describe.skipIf(!data)('JSONTestSuite', () => {
  const [anyJson, ignoring] = [both(c.json), both(c.record('Ignoring', { kept: c.int32 }))]

  function casesOf(prefix) {
    const folder = join(data, 'json-test-suite')
    const names = readdirSync(folder).filter((name) => name.startsWith(prefix))
    expect(names.length).toBeGreaterThan(30)
    return names.map((name) => {
      const bytes = readFileSync(join(folder, name))
      const member = Buffer.concat([Buffer.from('{"ignored":'), bytes, Buffer.from(',"kept":1}')])
      return { name, bytes, alone: outcome(() => anyJson.parse(bytes)), ignored: outcome(() => ignoring.parse(member)) }
    })
  }

  test('every y_ file is read, as JSON.parse reads it', () => {
    for (const { name, bytes, alone, ignored } of casesOf('y_')) {
      expect(withDoubles(alone.value), name).toEqual(JSON.parse(bytes.toString()))
      expect(ignored, name).toEqual({ value: { kept: 1 } })
    }
  })

  test('every n_ file is refused', () => {
    expect(
      casesOf('n_')
        .filter(({ alone, ignored }) => !alone.issues || !ignored.issues)
        .map(({ name }) => name),
    ).toEqual([])
  })

  test('every i_ file gives a value or issues, alike on both engines', () => {
    for (const { name, alone } of casesOf('i_')) expect('value' in alone || alone.issues.length > 0, name).toBe(true)
  })
})
