import { expect, test } from 'vitest'
import { COMPILERS, typeErrors } from '../support/child.js'

test.each(COMPILERS)('the inferred types and the examples are right under %s', (compiler) => {
  expect(typeErrors(compiler, ['-p', 'test/types'])).toBe('')
})
