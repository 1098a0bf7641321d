import type { Json } from '../json/value.js'
import * as basic from '../scalar/basic.js'
import { bytes as bytesScalar } from '../scalar/bytes.js'
import * as dates from '../scalar/date.js'
import { decimal as decimalScalar } from '../scalar/decimal.js'
import * as floats from '../scalar/float.js'
import { guid as guidScalar } from '../scalar/guid.js'
import { largeInteger, smallInteger } from '../scalar/integer.js'
import type { Scalar } from '../scalar/scalar.js'
import * as times from '../scalar/time.js'
import { codecOf } from './codec.js'
import type { Codec, Literal } from './types.js'

export function fromScalar<A>(scalar: Scalar<A>): Codec<A> {
  return codecOf({ kind: 'scalar', scalar })
}

function small(name: string, dotnet: string, min: number, max: number): Codec<number> {
  return fromScalar(smallInteger(name, dotnet, min, max))
}

function large(name: string, dotnet: string, signed: boolean, bits?: number): Codec<bigint> {
  return fromScalar(largeInteger(name, dotnet, signed, bits))
}

/** Exactly this value, in memory and on the wire. */
export function literal<const A extends Literal>(value: A): Codec<A> {
  if (value !== null && typeof value !== 'string' && typeof value !== 'boolean' && !Number.isFinite(value)) {
    throw new TypeError('literal takes a string, a finite number, a boolean or null')
  }
  return codecOf({ kind: 'literal', value })
}

/** Any string. */
export const string: Codec<string> = /* @__PURE__ */ fromScalar(basic.string)
/** `true` or `false`. */
export const boolean: Codec<boolean> = /* @__PURE__ */ fromScalar(basic.boolean)
/** A string of one UTF-16 unit. */
export const char: Codec<string> = /* @__PURE__ */ fromScalar(basic.char)
/** F#'s `()`, held and written as `null`. */
export const unit: Codec<null> = /* @__PURE__ */ literal(null)

/** An integer from -128 to 127. */
export const int8: Codec<number> = /* @__PURE__ */ small('int8', 'SByte', -128, 127)
/** An integer from 0 to 255. */
export const uint8: Codec<number> = /* @__PURE__ */ small('uint8', 'Byte', 0, 255)
/** An integer from -32,768 to 32,767. */
export const int16: Codec<number> = /* @__PURE__ */ small('int16', 'Int16', -32768, 32767)
/** An integer from 0 to 65,535. */
export const uint16: Codec<number> = /* @__PURE__ */ small('uint16', 'UInt16', 0, 65535)
/** F#'s `int`. */
export const int32: Codec<number> = /* @__PURE__ */ small('int32', 'Int32', -2147483648, 2147483647)
/** An integer from 0 to 2^32 - 1. */
export const uint32: Codec<number> = /* @__PURE__ */ small('uint32', 'UInt32', 0, 4294967295)
/** A signed integer of 64 bits, exact. */
export const int64: Codec<bigint> = /* @__PURE__ */ large('int64', 'Int64', true, 64)
/** An unsigned integer of 64 bits, exact. */
export const uint64: Codec<bigint> = /* @__PURE__ */ large('uint64', 'UInt64', false, 64)
/** A signed integer of 128 bits, exact. */
export const int128: Codec<bigint> = /* @__PURE__ */ large('int128', 'Int128', true, 128)
/** An unsigned integer of 128 bits, exact. */
export const uint128: Codec<bigint> = /* @__PURE__ */ large('uint128', 'UInt128', false, 128)
/** An integer of up to `maxNumberLength` digits. */
export const bigint: Codec<bigint> = /* @__PURE__ */ large('bigint', 'BigInteger', true)

/** .NET's `Half`: `0.1` reads as the nearest of its values, and is written as `0.1` again. */
export const float16: Codec<number> = /* @__PURE__ */ fromScalar(floats.float16)
/** A single-precision float: `0.1` reads as `Math.fround(0.1)`, and is written as `0.1` again. */
export const float32: Codec<number> = /* @__PURE__ */ fromScalar(floats.float32)
/** F#'s `float`. */
export const float64: Codec<number> = /* @__PURE__ */ fromScalar(floats.float64)
/** .NET's `decimal`: a string that keeps digits and scale, `'4.20'`, and a bare number on the wire. */
export const decimal: Codec<string> = /* @__PURE__ */ fromScalar(decimalScalar)

/** A guid with hyphens, in lower case. */
export const guid: Codec<string> = /* @__PURE__ */ fromScalar(guidScalar)
/** A relative or absolute URI, kept as it was written. */
export const uri: Codec<string> = /* @__PURE__ */ fromScalar(basic.uri)
/** Base64 on the wire. */
export const bytes: Codec<Uint8Array> = /* @__PURE__ */ fromScalar(bytesScalar)

/** `'2031-03-04T08:15:00.1234567+05:30'` */
export const dateTimeOffset: Codec<string> = /* @__PURE__ */ fromScalar(dates.dateTimeOffset)
/** `'2031-03-04T08:15:00'`, with `Z`, an offset or neither, as it came. */
export const dateTime: Codec<string> = /* @__PURE__ */ fromScalar(dates.dateTime)
/** `'2031-03-04'` */
export const dateOnly: Codec<string> = /* @__PURE__ */ fromScalar(dates.dateOnly)
/** `'08:15:00'` or `'08:15:00.5000000'` */
export const timeOnly: Codec<string> = /* @__PURE__ */ fromScalar(times.timeOnly)
/** `'1.02:03:04.5000000'`: days, hours, minutes, seconds. */
export const timeSpan: Codec<string> = /* @__PURE__ */ fromScalar(times.timeSpan)
/** A `Date`. It drops the offset and whatever is finer than a millisecond; text with no zone is an issue. */
export const date: Codec<Date> = /* @__PURE__ */ fromScalar(dates.date)

/** Any JSON. A number whose text a double would change is a `RawNumber`. */
export const json: Codec<Json> = /* @__PURE__ */ codecOf({ kind: 'json' })
