import { tuple } from '../codec/collections.js'
import { withOptions } from '../codec/modifiers.js'
import type { Options } from '../codec/options.js'
import { int128, timeOnly, uint128 } from '../codec/scalars.js'
import { PRESET_CONVERTERS, type Preset } from '../plan/settings.js'
import { decimalWithPoint, floatsWithPoint, respell } from './respell.js'
import { tupleAsObject } from './tuple-as-object.js'

/** Json.NET 13's defaults. */
export const newtonsoft: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'newtonsoft',
  unwrapOption: false,
  unwrapSingleCaseUnions: false,
  propertyCaseInsensitive: true,
  missingAsNone: true,
  mapFormat: 'object',
  readNumbersFromStrings: true,
  namedFloats: true,
  [PRESET_CONVERTERS]: [
    ...floatsWithPoint(),
    decimalWithPoint(),
    respell(timeOnly, (text) => text.replace(/(\.\d*?)0+$/, '$1')),
    [int128, withOptions(int128, { writeNumbersAsStrings: true })],
    [uint128, withOptions(uint128, { writeNumbersAsStrings: true })],
    [tuple, tupleAsObject],
  ],
}))()
