import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { ROOT, runNode } from '../support/child.js'
import { ENCODINGS } from '../support/files.js'

const folder = mkdtempSync(join(tmpdir(), 'casewire-'))
afterAll(() => rmSync(folder, { recursive: true }))

const log = readFileSync(`${ROOT}docs/examples/order-log/orders.json`, 'utf8')
const start = (...args) => runNode('docs/examples/order-log/main.ts', args)

function saved(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

test('npm start reads the log, writes the same bytes, and shows each encoding and the errors', () => {
  const output = start()
  for (const part of [
    '8 events',
    '9007199254740993',
    '1 × TEA-01 at 4.20',
    `the same ${Buffer.byteLength(log)} bytes`,
    '{"Paid":[9007199254740993,',
    'did you mean "Paid"?',
  ]) {
    expect(output).toContain(part)
  }
})

test("it reads a user's own copy, also as JSON Lines in UTF-16", () => {
  const lines = log
    .slice(1, -1)
    .replace(/\n {4,}|\n {2}(?=\})/g, '')
    .replaceAll('},\n', '}\r\n')
  const summary = (output) => output.split('\n\n')[0]
  expect(summary(start(saved('log.jsonl', ENCODINGS['UTF-16LE with a mark'](lines))))).toBe(summary(start()))
})

test('it fails with a plain message for a bad or missing file', () => {
  expect(() => start(saved('cut.json', log.slice(0, 200)))).toThrow(/Cannot read .*cut.json:\n.*cut off/)
  expect(() => start('no-such-file.json')).toThrow(/Cannot read no-such-file.json:\nENOENT/)
})
