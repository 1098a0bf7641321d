/** What the presets on Json.NET share: how it spells scalars, and the other forms that it reads by default. */
import { skippable } from '../codec/absence.js'
import { codecOf, describe } from '../codec/codec.js'
import { array, set } from '../codec/collections.js'
import { field } from '../codec/field.js'
import { withOptions } from '../codec/modifiers.js'
import type { Converter, Options } from '../codec/options.js'
import { record } from '../codec/record.js'
import {
  bytes,
  date,
  dateTime,
  dateTimeOffset,
  float16,
  fromScalar,
  guid,
  int128,
  json,
  timeOnly,
  uint8,
  uint128,
} from '../codec/scalars.js'
import type { AnyCodec, Codec } from '../codec/types.js'
import type { Scalar } from '../scalar/scalar.js'
import { alsoReading, decimalWithPoint, floatsWithPoint, respell, type Spelling, scalarOf } from './respell.js'

export const JSON_NET_OPTIONS: Options = {
  escape: 'newtonsoft',
  unwrapSingleCaseUnions: false,
  propertyCaseInsensitive: true,
  missingAsNone: true,
  mapFormat: 'object',
  readNumbersFromStrings: true,
  namedFloats: true,
}

/** The part of a scalar that reads strings after `mend` has brought them to the usual spelling. */
function mending(codec: AnyCodec, mend: (text: string) => string): Partial<Scalar> {
  const { string: read } = scalarOf(codec).read
  return { pattern: '', read: { string: (text, limits) => read?.(mend(text), limits) } }
}

/** A space for the `T`, an offset with no colon, and Microsoft's `/Date(milliseconds+offset)/`. */
function isoOf(text: string): string {
  const [, milliseconds, sign, hours, minutes] = /^\/Date\((-?\d{1,15})(?:([+-])(\d\d)(\d\d))?\)\/$/.exec(text) ?? []
  if (milliseconds === undefined) return text.replace(/^(.{10}) /, '$1T').replace(/^(.{16,}[+-]\d\d)(\d\d)$/, '$1:$2')
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000 : 0
  return new Date(Number(milliseconds) + offset).toISOString().replace('Z', sign ? `${sign}${hours}:${minutes}` : 'Z')
}

export function lenientTime(codec: AnyCodec, spell?: Spelling): Converter {
  const reading = mending(codec, isoOf)
  return spell ? respell(codec, spell, reading) : [codec, fromScalar({ ...scalarOf(codec), ...reading })]
}

const hyphenated = (text: string): string =>
  text
    .replace(/^\{(.{36})\}$|^\((.{36})\)$/, '$1$2')
    .replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, '$1-$2-$3-$4-$5')

/** An object that holds a value under `key`, beside Json.NET's metadata. */
function envelope<A>(key: string, inner: Codec<A>): Codec<{ value: A }> {
  const metadata = (name: string) => field(skippable(json), { name, ignore: true })
  const fields = { id: metadata('$id'), type: metadata('$type'), value: field(inner, { name: key }) }
  return codecOf(describe(record('Values', fields)), { role: 'envelope' })
}

const orValues = (list: AnyCodec): AnyCodec => alsoReading(list, envelope('$values', list), ({ value }) => value)

export function jsonNetConverters(): Converter[] {
  const typedBytes = alsoReading(bytes, envelope('$value', bytes), ({ value }) => value)
  return [
    ...floatsWithPoint(),
    decimalWithPoint(),
    respell(timeOnly, { text: (text) => text.replace(/(\.\d*?)0+$/, '$1') }),
    ...[int128, uint128, float16].map(
      (codec: AnyCodec): Converter => [codec, withOptions(codec, { writeNumbersAsStrings: true })],
    ),
    ...[date, dateTime, dateTimeOffset].map((codec) => lenientTime(codec)),
    [guid, fromScalar({ ...scalarOf(guid), ...mending(guid, hyphenated) })],
    [bytes, alsoReading(typedBytes, array(uint8), (items) => Uint8Array.from(items))],
    [array, ([item]) => orValues(array(item))],
    [set, ([item]) => orValues(set(item))],
  ]
}
