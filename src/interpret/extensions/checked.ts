/** Rules and conversions. They see only values that were read whole, or are known to be of their type. */
import { applyRules, convertIn, convertOut, violationsOf } from '../../runtime/callbacks.js'
import type { Node } from '../../runtime/plan.js'
import type { Reading } from '../read.js'
import type { Writing } from '../write.js'
import { markAt, wirePath } from './wire-path.js'

type Checked = Node & { kind: 'refine' | 'convert' }

function checkRules(writing: Writing, { inner, rules }: Node & { kind: 'refine' }, value: unknown): void {
  try {
    applyRules(rules, value)
  } catch (thrown) {
    for (const [refusal, path] of violationsOf(writing.issues.recoverable(thrown))) {
      writing.report(refusal, writing.purpose === 'form' ? path : wirePath(inner, value, path))
    }
  }
}

export const checkedExtension = {
  read(reading: Reading, node: Checked): unknown {
    const { source, issues } = reading
    const [start, before] = [source.mark(), issues.count]
    const value = reading.node(node.inner)
    if (issues.count > before) return value
    try {
      return node.kind === 'refine' ? applyRules(node.rules, value) : convertIn(node.conversion, value)
    } catch (thrown) {
      const end = source.mark()
      for (const [refusal, inside] of violationsOf(issues.recoverable(thrown))) {
        const steps = wirePath(node.inner, value, inside)
        reading.report(refusal, markAt(source, start, steps, reading.path.length), steps)
      }
      source.reset(end)
      return value
    }
  },

  write(writing: Writing, node: Checked, value: unknown): void {
    const before = writing.issues.count
    writing.node(node.inner, node.kind === 'convert' ? convertOut(node.conversion, value) : value)
    if (node.kind === 'refine' && writing.issues.count === before) checkRules(writing, node, value)
  },
}
