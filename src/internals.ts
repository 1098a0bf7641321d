/** What the other entries need of a serializer. */
import type { Description } from './codec/codec.js'
import type { Options } from './codec/options.js'
import type { Engine } from './engine.js'

export interface Internals {
  readonly codec: Description
  readonly options: Options
  readonly engine: Engine
}

export const INTERNALS = /* @__PURE__ */ Symbol.for('casewire.internals')

/** For reading and writing, which a compiled serializer does too. */
export function engineOf(serializer: unknown): Engine {
  const internals = Object(serializer)[INTERNALS]
  if (!internals) throw new TypeError('expected a serializer; make one with serializer(codec, options)')
  return internals.engine
}

export function internalsOf(serializer: unknown): Internals {
  const internals = engineOf(serializer) && Object(serializer)[INTERNALS]
  if (internals.codec) return internals
  throw new TypeError('a compiled serializer only reads and writes; use the one that it was compiled from')
}
