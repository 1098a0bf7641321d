import { expect, test } from 'vitest'
import { runNode } from '../support/child.js'

// `test/types` compiles it, under both versions of TypeScript.
test('a program written against 0.1.0 still runs', () => {
  expect(runNode('test/release/program-0.1.0.ts')).toBe('kept\n')
})
