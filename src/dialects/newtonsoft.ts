import { tuple } from '../codec/collections.js'
import type { Options } from '../codec/options.js'
import { DIALECT, PRESET_CONVERTERS, type Preset } from '../plan/dialect.js'
import { JSON_NET_OPTIONS, jsonNetConverters } from './json-net.js'
import { tupleAsObject } from './tuple-as-object.js'

/** Json.NET 13's defaults. */
export const newtonsoft: Options = /* @__PURE__ */ ((): Preset => ({
  ...JSON_NET_OPTIONS,
  unwrapOption: false,
  [PRESET_CONVERTERS]: [...jsonNetConverters(), [tuple, tupleAsObject]],
  [DIALECT]: { isJsonNet: true, hasReferences: true },
}))()
