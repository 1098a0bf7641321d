/** What a generator needs to know of a codec as a graph: its cycles, its ways out of them, and its corners. */

import { type Description, knownCases } from '../codec/codec.js'
import { childrenOf, routesFrom } from '../codec/graph.js'

/** The `lazy` codecs that lead back to themselves. */
export function cyclesOf(codecs: Iterable<Description>): Set<Description> {
  return new Set([...codecs].filter((codec) => codec.kind === 'lazy' && routesFrom(codec.get()).has(codec)))
}

/** For each codec, the fewest `lazy` links that a value must go through; Infinity if it has no finite value. */
export function depthsOf(
  codecs: readonly Description[],
  isGiven: (codec: Description) => boolean,
): (codec: Description) => number {
  const depths = new Map<Description, number>()
  const depthOf = (codec: Description): number => depths.get(codec) ?? Number.POSITIVE_INFINITY
  const deepest = (parts: readonly Description[]): number => Math.max(0, ...parts.map(depthOf))
  const measure = (codec: Description): number => {
    if (isGiven(codec) || /^(array|set|map|dictionary|option|nullable|skippable)$/.test(codec.kind)) return 0
    if (codec.kind !== 'union') return deepest(childrenOf(codec)) + (codec.kind === 'lazy' ? 1 : 0)
    return Math.min(...knownCases(codec).map((each) => deepest(childrenOf({ ...codec, cases: [each] }))))
  }
  for (let changed = true; changed; ) {
    changed = false
    for (const codec of codecs.toReversed()) {
      const depth = measure(codec)
      changed ||= depth < depthOf(codec)
      depths.set(codec, depth)
    }
  }
  return depthOf
}
