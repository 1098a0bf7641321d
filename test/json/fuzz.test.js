import { expect, test } from 'vitest'
import { fuzz } from './fuzz.js'

test('mutated documents are read, or refused, as by JSON.parse', () => {
  const valid = fuzz(1, 4000)
  expect(valid).toBeGreaterThan(400)
  expect(valid).toBeLessThan(3600)
})
