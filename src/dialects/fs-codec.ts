// {"case":"F","a":"hi","b":0}, or "Heart" when no case of the union has a field

import { option } from '../codec/absence.js'
import { tuple } from '../codec/collections.js'
import type { UnionEncoding } from '../codec/layout.js'
import type { Options } from '../codec/options.js'
import { result } from '../codec/union.js'
import { DIALECT, PRESET_CONVERTERS, type Preset } from '../plan/dialect.js'
import { internalTag } from '../plan/encodings/internal-tag.js'
import { JSON_NET_OPTIONS, jsonNetConverters } from './json-net.js'
import { tupleAsObject } from './tuple-as-object.js'

const unionOrEnum: UnionEncoding = (unionCase) => (unionCase.enumLike ? unionCase.tag : internalTag(unionCase))

const UNIONS: Options = {
  unionEncoding: unionOrEnum,
  tagName: 'case',
  unwrapRecordCases: true,
  unwrapSingleCaseUnions: false,
  // FsCodec's camelCase reaches the members of records, and not the fields of cases.
  unionFieldNaming: (name) => name,
}

/** FsCodec.SystemTextJson with its `UnionConverter` and `TypeSafeEnumConverter`. */
export const fsCodec: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'dotnetRelaxed',
  ...UNIONS,
  missingAsNone: true,
  mapFormat: 'object',
  [PRESET_CONVERTERS]: [[tuple, tupleAsObject]],
  [DIALECT]: { casesKeepAll: true, unwraps: 'records' },
}))()

/** FsCodec.NewtonsoftJson, with the same two converters on each union. F#'s own unions can carry neither. */
export const fsCodecNewtonsoft: Options = /* @__PURE__ */ ((): Preset => ({
  ...JSON_NET_OPTIONS,
  ...UNIONS,
  [PRESET_CONVERTERS]: [...jsonNetConverters(), [tuple, tupleAsObject]],
  [DIALECT]: {
    isJsonNet: true,
    hasReferences: true,
    unwraps: 'objects',
    overrides: [result, option].map((generic) => [
      generic,
      { unionEncoding: 'adjacentTag', tagName: 'Case', unwrapRecordCases: false },
    ]),
  },
}))()
