import { refuse } from '../error.js'
import { right } from '../fp.js'
import { formsOf } from '../runtime/forms.js'
import { partsInside } from '../runtime/graph.js'
import type { Choice, Node, Optional, Upgrade } from '../runtime/plan.js'
import { buildDispatch } from './dispatch.js'

/** Fills in what depends on the insides of other nodes, which a cycle hides until all are built. */
export function finishNodes(
  nodes: readonly Node[],
  tasks: readonly (() => void)[],
  report: (problem: string) => void,
): void {
  // Throws for a cycle that takes no input, before anything below can follow it.
  for (const node of nodes) formsOf(node)
  for (const task of tasks) task()
  const choices: Choice[] = []
  for (const node of nodes) {
    if (node.kind === 'optional') finishOptional(node)
    const choice = node.kind === 'optional' && !node.inner.origin ? node.inner : node
    if (choice.kind !== 'choice') continue
    buildDispatch(choice, report)
    choices.push(choice)
  }
  // After the optionals, which may have changed their forms.
  for (const node of nodes) if (node.kind === 'upgrade') finishUpgrade(node)
  for (const choice of choices)
    choice.kinds = [...new Set(formsOf(choice).flatMap((form) => (form.written ? form.kind : [])))]
  const retrying = nodes.filter((node) => node.kind === 'upgrade' && !node.byKind && partsInside(node).has(node))
  for (const part of partsInside(...retrying)) {
    if (
      /^(struct|choice|list|entries|json)$/.test(part.kind) &&
      (part.kind === 'json' || partsInside(part).has(part))
    ) {
      Object.assign(part, { remembered: true })
    }
  }
}

function finishUpgrade({ byKind, forms }: Upgrade): void {
  if (!byKind) return
  for (const [index, form] of forms.entries()) {
    for (const { kind } of formsOf(form.node)) if (!byKind.has(kind)) byKind.set(kind, index)
  }
}

function finishOptional(node: Optional): void {
  node.innerNull = formsOf(node.inner).some((form) => form.kind === 'null' && form.written)
  if (!node.innerNull || node.empty !== 'undefined') return
  // Where a skippable cannot be left out and its value can be null, null is that value, as in .NET.
  const encode = (value: unknown): unknown =>
    value !== undefined
      ? value
      : refuse('lossy', 'a skipped value would read back as null here, where it cannot be left out; use named fields')
  Object.assign(node, { kind: 'convert', conversion: { decode: right, encode } })
}
