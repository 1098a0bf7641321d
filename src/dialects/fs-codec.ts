// {"case":"F","a":"hi","b":0}, or "Heart" when no case of the union has a field

import { tuple } from '../codec/collections.js'
import type { UnionEncoding } from '../codec/layout.js'
import type { Options } from '../codec/options.js'
import { internalTag } from '../plan/encodings/internal-tag.js'
import { PRESET_CONVERTERS, type Preset } from '../plan/settings.js'
import { tupleAsObject } from './tuple-as-object.js'

const unionOrEnum: UnionEncoding = (unionCase) => (unionCase.enumLike ? unionCase.tag : internalTag(unionCase))

/** FsCodec.SystemTextJson with its `UnionConverter` and `TypeSafeEnumConverter`. */
export const fsCodec: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'dotnetRelaxed',
  unionEncoding: unionOrEnum,
  tagName: 'case',
  unwrapRecordCases: true,
  unwrapSingleCaseUnions: false,
  // FsCodec's camelCase reaches the members of records, and not the fields of cases.
  unionFieldNaming: (name) => name,
  missingAsNone: true,
  mapFormat: 'object',
  [PRESET_CONVERTERS]: [[tuple, tupleAsObject]],
}))()
