export { nullable, option, type Skippable, skippable } from './codec/absence.js'
export { anyOf } from './codec/any-of.js'
export { type UnknownCase, unknownCase, type Variant, variant } from './codec/case.js'
export { array, dictionary, map, set, tuple } from './codec/collections.js'
export type { RecordOf, UnionOf } from './codec/declared.js'
export { omit, partial, pick } from './codec/derive.js'
export { type EnumerationCodec, enumeration, intEnum } from './codec/enumeration.js'
export { equals } from './codec/equality.js'
export { type Field, type Fields, field, type Properties } from './codec/field.js'
export type { Layout, UnionCase, UnionEncoding } from './codec/layout.js'
export { convert, lazy, refine, upgrade, withOptions } from './codec/modifiers.js'
export type { Converter, NamingPolicy, Options, TypeOptions } from './codec/options.js'
export { type RecordCodec, record } from './codec/record.js'
export type { Bound, Constraint, LengthOptions, Rule, RuleOptions, Violation } from './codec/rule.js'
export {
  check,
  email,
  max,
  maxLength,
  min,
  minLength,
  pattern,
  type ReadyRule,
  type Sized,
  url,
} from './codec/rules.js'
export {
  bigint,
  boolean,
  bytes,
  char,
  date,
  dateOnly,
  dateTime,
  dateTimeOffset,
  decimal,
  float16,
  float32,
  float64,
  guid,
  int8,
  int16,
  int32,
  int64,
  int128,
  json,
  literal,
  string,
  timeOnly,
  timeSpan,
  uint8,
  uint16,
  uint32,
  uint64,
  uint128,
  unit,
  uri,
} from './codec/scalars.js'
export type { AnyCodec, Codec, Generic, Infer } from './codec/types.js'
export { result, type UnionCodec, union } from './codec/union.js'
export { type Brand, type WrapperCodec, wrapper } from './codec/wrapper.js'
export { presets } from './dialects/presets.js'
export { CodecError, type Issue, type IssueCode, type Path } from './error.js'
export { type EventSerializer, eventSerializer } from './events.js'
export { type Either, fail, none, type Option, ok, some } from './fp.js'
export type { Escape } from './json/escape.js'
export { type Json, RawNumber } from './json/value.js'
export { jsonString } from './json-string.js'
export { type Serializer, type StandardSchema, serializer } from './serializer.js'
export { decoder, encoder, validator } from './standard.js'
