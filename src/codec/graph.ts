/** A codec as a graph. */

import type { Description } from './codec.js'
import { recordFields } from './codec.js'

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
      return recordFields(codec)
        .filter((field) => !field.ignore)
        .map((field) => field.codec)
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
