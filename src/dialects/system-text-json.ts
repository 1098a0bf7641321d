// "Nil", or {"$type":"Two","a":1,"B":"x"}
import { tuple } from '../codec/collections.js'
import type { Options } from '../codec/options.js'
import { DIALECT, PRESET_CONVERTERS, type Preset } from '../plan/dialect.js'
import { tupleAsObject } from './tuple-as-object.js'

/** System.Text.Json 11 with no F# converter. */
export const systemTextJson: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'dotnet',
  unionEncoding: 'internalTag',
  tagName: '$type',
  namedFields: true,
  unwrapFieldlessTags: true,
  unwrapSingleCaseUnions: false,
  missingAsNone: true,
  mapFormat: 'object',
  [PRESET_CONVERTERS]: [[tuple, tupleAsObject]],
  [DIALECT]: { casesKeepAll: true, tagsAsProperties: true, hasReferences: true },
}))()

/** The same under `JsonSerializerOptions.Web`. */
export const systemTextJsonWeb: Options = /* @__PURE__ */ (() => ({
  ...systemTextJson,
  propertyNaming: 'camelCase',
  propertyCaseInsensitive: true,
  readNumbersFromStrings: true,
}))()
