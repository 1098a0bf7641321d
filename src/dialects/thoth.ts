import { array, map } from '../codec/collections.js'
import { convert, withOptions } from '../codec/modifiers.js'
import type { Converter, Options } from '../codec/options.js'
import { bigint, bytes, date, dateTime, dateTimeOffset, decimal, int64, uint8, uint64 } from '../codec/scalars.js'
import type { AnyCodec } from '../codec/types.js'
import { right } from '../fp.js'
import { lowerInvariant } from '../json/letter-case.js'
import { DIALECT, PRESET_CONVERTERS, type Preset } from '../plan/dialect.js'
import { requireBytes } from '../scalar/bytes.js'
import { isKeyOf, objectOrPairs } from './either-map.js'
import { floatsWithPoint, respell, withSevenDigits } from './respell.js'

/** An object for string and guid keys only; a union that wraps a string makes pairs. */
function thothMap([key, value]: readonly AnyCodec[]): AnyCodec {
  return isKeyOf(key, 'string', 'guid')
    ? objectOrPairs(key, key, value)
    : withOptions(map(key, value), { mapFormat: 'pairs' })
}

const lowerFirst = (name: string): string => lowerInvariant(name.slice(0, 1)) + name.slice(1)

/** Thoth.Json's auto coders on .NET, with the extra coders for int64, uint64, bigint and decimal. */
export const thoth: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'newtonsoft',
  unionEncoding: 'internalTag',
  unwrapFieldlessTags: true,
  unwrapSingleCaseUnions: false,
  omitNone: true,
  readNumbersFromStrings: true,
  [PRESET_CONVERTERS]: [
    ...floatsWithPoint(),
    ...[int64, uint64, bigint, decimal].map(
      (codec: AnyCodec): Converter => [codec, withOptions(codec, { writeNumbersAsStrings: true })],
    ),
    ...[dateTime, dateTimeOffset, date].map((codec) => respell(codec, withSevenDigits)),
    [
      bytes,
      convert(array(uint8), {
        decode: (items) => right(Uint8Array.from(items)),
        encode: (value) => [...requireBytes(value)],
      }),
    ],
    [map, thothMap],
  ],
  [DIALECT]: {
    collapsesOptions: true,
    policies: {
      camelCase: lowerFirst,
      snakeCaseLower: (name) => lowerFirst(name).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    },
  },
}))()
