import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, outcome } from '../support/engines.js'
import { modelOf, show, VARIATIONS } from './model.js'

/** Each release, with the start of its recording's SHA-256. */
const RELEASES = { '0.1.0': '64d4635f697789d5' }

/** The one exception. Json.NET's printed key is these very bytes, and to take it for an id is a silent misread. */
const isPrintedKey = ({ document, got }) => document === '{"UserId \\"a\\"":1}' && got.includes('ToString')

describe.each(Object.entries(RELEASES))('JSON that %s wrote', (version, hash) => {
  const text = readFileSync(new URL(`${version}.json`, import.meta.url), 'utf8')
  const model = modelOf(c)

  test('is as it was recorded', () => expect(createHash('sha256').update(text).digest('hex').slice(0, 16)).toBe(hash))

  test('is read to the values that it read itself, under each preset', () => {
    const read = JSON.parse(text).flatMap(([preset, variation, type, documents]) => {
      const json = both(model[type], { ...c.presets[preset], ...VARIATIONS[variation] })
      return documents.map(([document, expected]) => {
        const { value, issues } = outcome(() => json.parse(document))
        return { preset, variation, type, document, expected, got: issues?.[0].message ?? show(value) }
      })
    })
    expect(read.length).toBeGreaterThan(2000)
    const changed = read.filter(({ expected, got }) => expected !== got)
    expect(changed.filter((each) => !isPrintedKey(each)).slice(0, 10)).toEqual([])
  })
})
