import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scannerModule } from '../../scripts/scanner.js'
import { ROOT } from '../support/child.js'

test('the binary is what its source builds to', async () => {
  expect(readFileSync(`${ROOT}src/tape/binary.ts`, 'utf8').replaceAll('\r\n', '\n')).toBe(await scannerModule())
})
