// "A", {"B":1} or {"C":[1,"x"]}

import { map } from '../codec/collections.js'
import type { Layout, OwnCase, UnionEncoding } from '../codec/layout.js'
import { convert, withOptions } from '../codec/modifiers.js'
import type { Converter, Options } from '../codec/options.js'
import * as codecs from '../codec/scalars.js'
import type { AnyCodec } from '../codec/types.js'
import { detailOf } from '../error.js'
import { left } from '../fp.js'
import { DIALECT, PRESET_CONVERTERS, type Preset } from '../plan/dialect.js'
import { type Serializer, serializer } from '../serializer.js'
import { isKeyOf, objectOrPairs } from './either-map.js'
import { fableScalars } from './fable-scalars.js'
import { jsonNetConverters, lenientTime } from './json-net.js'
import { decimalWithPoint, withSevenDigits } from './respell.js'

/** The first form is written. The others are what clients of one age or another send, and the server reads. */
const fableUnion: UnionEncoding = (unionCase) => {
  const { tag, fields, anyCaseTag, recordMembers } = unionCase as OwnCase
  if (fields.length === 0) return [tag, { array: [tag] }]
  const body: Layout = fields.length === 1 ? fields[0] : { array: fields }
  return [
    { object: [{ key: tag, value: body }], closed: true },
    { array: [tag, ...fields] },
    {
      object: [
        { key: 'name', value: tag },
        { key: 'fields', value: { array: fields } },
      ],
    },
    ...(recordMembers ? [{ object: [{ key: '__typename', value: anyCaseTag }, ...recordMembers] }] : []),
  ]
}

/** The server reads a bare number through a double, and so does the browser client. Both read a string exactly. */
const QUOTED_DECIMAL: Converter = /* @__PURE__ */ (() => [
  codecs.decimal,
  withOptions(codecs.decimal, { writeNumbersAsStrings: true }),
])()

/** A key that is not a string is its own JSON text. The quotes inside it may be left out. */
function keyAsJson(key: AnyCodec, options: Options): AnyCodec {
  // The server reads a key's number from its text, so there a bare decimal loses nothing.
  const converters = options.converters?.map((each) => (each === QUOTED_DECIMAL ? decimalWithPoint() : each))
  // Made on first use, since the key's type may hold this very map.
  let made: Serializer<unknown> | undefined
  const json = (): Serializer<unknown> => (made ??= serializer(key, { ...options, indent: 0, converters }))
  return convert(codecs.string, {
    decode(text) {
      const result = json().parse(text)
      const second = result._tag === 'Left' && !/^["[{]/.test(text) ? json().decode(text) : result
      return second._tag === 'Right' ? second : left(`in this key, ${detailOf(second.left.issues[0])}`)
    },
    encode: (value) => json().stringify(value),
    is: (value) => json().is(value),
  })
}

function fableMap([key, value]: readonly AnyCodec[], options: Options): AnyCodec {
  return objectOrPairs(isKeyOf(key, 'string') ? key : keyAsJson(key, options), key, value)
}

/** Fable.Remoting.Json 3, as its .NET side writes, but for decimals. */
export const fableRemoting: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'newtonsoft',
  unionEncoding: fableUnion,
  unwrapSingleCaseUnions: false,
  missingAsNone: true,
  propertyCaseInsensitive: true,
  readNumbersFromStrings: true,
  namedFloats: true,
  [PRESET_CONVERTERS]: [
    ...jsonNetConverters(),
    QUOTED_DECIMAL,
    ...fableScalars(),
    lenientTime(codecs.dateTime, withSevenDigits),
    lenientTime(codecs.date, withSevenDigits),
    [map, fableMap],
  ],
  [DIALECT]: { isJsonNet: true, hasReferences: true },
}))()
