/** A plan as a graph. */
import type { Node, Wire } from './plan.js'

export function partsOf(part: Node | Wire): readonly (Node | Wire)[] {
  if (part.kind === 'struct') return [part.wire]
  if (part.kind === 'slot') return [part.node]
  if (part.kind === 'list') return [part.item]
  if (part.kind === 'entries') return [part.value]
  if (part.kind === 'array') return part.items
  if (part.kind === 'object') {
    return [
      ...part.members.flatMap((member) => member.value ?? []),
      ...(typeof part.others === 'object' ? [part.others] : []),
    ]
  }
  if (part.kind === 'choice') return part.readings.map((reading) => reading.struct)
  if (part.kind === 'upgrade') return part.forms.map((form) => form.node)
  return 'inner' in part ? [part.inner] : []
}

/** All that lies inside some parts, at any depth. A part itself is among them only if it recurs. */
export function partsInside(...parts: readonly (Node | Wire)[]): Set<Node | Wire> {
  const found = new Set(parts.flatMap(partsOf))
  for (const part of found) for (const inner of partsOf(part)) found.add(inner)
  return found
}
