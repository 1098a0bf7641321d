/** What a generator needs to know of a codec as a graph: its cycles, its ways out of them, and its corners. */

import { type Description, knownCases } from '../codec/codec.js'

/** The codecs of which a value is made. For a union these are the fields of all cases. */
export function childrenOf(codec: Description): readonly Description[] {
  switch (codec.kind) {
    case 'array':
    case 'set':
      return [codec.item]
    case 'tuple':
      return codec.items
    case 'map':
    case 'dictionary':
      return [codec.key, codec.value]
    case 'record':
      return codec.fields.filter((field) => !field.ignore).map((field) => field.codec)
    case 'union':
      return codec.cases.flatMap(({ fields, form }) =>
        form === 'unknown' ? [] : fields.filter((field) => !field.ignore).map((field) => field.codec),
      )
    case 'lazy':
      return [codec.get()]
    default:
      return 'inner' in codec ? [codec.inner] : []
  }
}

/** Each codec below one, with a shortest route to it. A route lists the codecs on the way, both ends included. */
export function routesFrom(root: Description): Map<Description, readonly Description[]> {
  const routes = new Map([[root, [root]]])
  for (const [codec, route] of routes) {
    if (routes.size > 50_000 || route.length > 2000) {
      throw new Error('this codec never ends: lazy makes a new codec each time')
    }
    for (const child of childrenOf(codec)) if (!routes.has(child)) routes.set(child, [...route, child])
  }
  return routes
}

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
