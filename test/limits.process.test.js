import { expect, test } from 'vitest'
import { runNode } from './support/child.js'

test('under a heap of 96 MB, oversized input gives issues, and a kept string does not keep its document', () => {
  expect(JSON.parse(runNode('test/limits.child.js', [], ['--max-old-space-size=96']))).toEqual({
    'deep text': '1 limit',
    'deep json': '1 limit',
    'deep skipped member': '1 limit',
    'deep member before a tag': '1 limit',
    'deep upgrade': '1 limit',
    'deep decode': '1 limit',
    'deep stringify': '1 limit',
    'deep encode': '1 limit',
    'deeper than the stack': '1 limit',
    'long number': '1 limit',
    'long quoted number': '1 limit',
    'long skipped number': '1 limit',
    'huge bigint': '1 limit',
    'huge decimal': '1 range',
    'large document': '1 limit',
    'large output': '1 limit',
    'a million bad items': '100 type',
    'a million bad values': '100 type',
    'endless line': 'limit,next',
    'endless item': 'limit',
    'kept strings': 200,
  })
})

test('under a heap of 256 MB, 1 MB of faults gives at most maxIssues in every entry', () => {
  const { parseLines, parseArray, schemaRule, toAjv, ...capped } = JSON.parse(
    runNode('test/faults.child.js', [], ['--max-old-space-size=256']),
  )
  expect([parseLines, parseArray, schemaRule, toAjv]).toEqual([36_000, 1, 1, 1])
  expect(Object.values(capped)).toEqual(Array(13).fill(100))
})

test('no memory stays large after one large document', () => {
  const kept = Object.entries(JSON.parse(runNode('test/retention.child.js', [], ['--expose-gc'])))
  expect(kept).toHaveLength(8)
  expect(kept.filter(([, megabytes]) => megabytes > 8)).toEqual([])
})

test('a first large document does not make V8 put later values in its old space', () => {
  const flags = ['--expose-gc', '--no-opt', '--max-semi-space-size=1', '--trace-pretenuring-statistics']
  const trace = runNode('test/tenure.child.js', [], flags).split('mark\n')[1]
  expect(trace).toContain('40000')
  // A site that has made this many objects is one of the rows'.
  expect(trace.match(/\(\d{4,}, .*=> tenure/g)).toBe(null)
})
