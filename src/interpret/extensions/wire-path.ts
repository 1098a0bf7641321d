import type { Path } from '../../error.js'
import { Names } from '../../json/names.js'
import type { Source } from '../../json/source.js'
import { classOf } from '../../json/value.js'
import type { Node, Shape, Slot, Wire } from '../../runtime/plan.js'
import { seekStep } from '../../runtime/select.js'
import { tagOf } from '../../runtime/values.js'

/** Turns a path into a value, as a rule gives it, into the path of the same place on the wire. */
export function wirePath(node: Node | undefined, value: unknown, path: Path): Path {
  if (path.length === 0) return path
  const [step, ...others] = path
  switch (node?.kind) {
    case 'refine':
    case 'upgrade':
      return wirePath(node.inner, value, path)
    case 'optional':
      return wirePath(node.inner, node.empty === 'none' ? Object(value).value : value, path)
    case 'choice':
      return wirePath(node.cases.get(tagOf(node, value) as string), value, path)
    case 'list':
    case 'entries':
      return [
        step,
        ...wirePath(
          node.kind === 'list' ? node.item : node.value,
          classOf(value) === 'Map' ? (value as Map<unknown, unknown>).get(step) : Object(value)[step],
          others,
        ),
      ]
    case 'struct':
      return throughShape(node.shape, node.wire, value, path) ?? path
    default:
      return path
  }
}

function throughShape(shape: Shape | undefined, wire: Wire, value: unknown, path: Path): Path | undefined {
  if (shape?.kind === 'slot') return [...(pathOfSlot(wire, shape) ?? []), ...wirePath(shape.node, value, path)]
  const [step, ...others] = path
  const inner =
    shape?.kind === 'object'
      ? shape.properties.find(([key]) => key === step)?.[1]
      : shape?.kind === 'array' && shape.items[step as number]
  return inner ? throughShape(inner, wire, Object(value)[step], others) : undefined
}

function pathOfSlot(wire: Wire | undefined, slot: Slot): Path | undefined {
  if (wire?.kind === 'slot') return wire.index === slot.index ? [] : undefined
  const parts =
    wire?.kind === 'array'
      ? [...wire.items.entries()]
      : wire?.kind === 'object'
        ? wire.members.map(({ names, value }) => [names[0], value] as const)
        : []
  for (const [step, part] of parts) {
    const path = pathOfSlot(part, slot)
    if (path) return [step, ...path]
  }
  return undefined
}

/** The place that some steps lead to from `start`, or the last one on the way that the document has. */
export function markAt(source: Source, start: unknown, steps: Path, depth: number): unknown {
  let mark = start
  source.reset(start)
  for (const step of steps) {
    if (!seekStep(source, typeof step === 'number' ? step : new Names([[step, 0]]), depth, false)) break
    mark = source.mark()
  }
  return mark
}
