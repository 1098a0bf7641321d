import { Refusal } from '../../error.js'
import { valuesAlong } from '../../json/value.js'

/**
 * A limit that was met in a value that holds itself, reworded, with `path` cut back to that value. `trail` has the
 * objects along the path as far as `depth`; from there on, the path is one in memory.
 */
export function explainCycle(
  refusal: Refusal,
  path: (string | number)[],
  trail: readonly unknown[],
  depth: number,
): Refusal {
  const values = [...trail.slice(0, depth), ...valuesAlong(trail[depth], path.slice(depth))]
  const seen = new Set<unknown>()
  const repeat = values.findIndex((value) => typeof value === 'object' && seen.size === seen.add(value).size)
  if (repeat < 0) return refusal
  path.length = repeat
  return new Refusal('cycle', 'this value holds itself, and JSON has no way to say so; refer to it by an id')
}
