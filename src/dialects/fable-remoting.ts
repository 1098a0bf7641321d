// "A", {"B":1} or {"C":[1,"x"]}
import type { AnyCodec } from '../codec/codec.js'
import { map } from '../codec/collections.js'
import type { Layout, UnionEncoding } from '../codec/layout.js'
import { convert } from '../codec/modifiers.js'
import type { Options } from '../codec/options.js'
import * as codecs from '../codec/scalars.js'
import { reasonOf } from '../error.js'
import { left } from '../fp.js'
import { PRESET_CONVERTERS, type Preset } from '../plan/settings.js'
import { type Serializer, serializer } from '../serializer.js'
import { isKeyOf, objectOrPairs } from './either-map.js'
import { fableScalars } from './fable-scalars.js'
import { decimalWithPoint, floatsWithPoint, respell, withSevenDigits } from './respell.js'

/** The array form is what the browser client may send. */
const fableUnion: UnionEncoding = ({ tag, fields }) => {
  const body: Layout = fields.length === 1 ? fields[0] : { array: fields }
  return [
    fields.length === 0 ? tag : { object: [{ key: tag, value: body }], closed: true },
    { array: [tag, ...fields] },
  ]
}

/** A key that is not a string is its own JSON text. The quotes inside it may be left out. */
function keyAsJson(key: AnyCodec, options: Options): AnyCodec {
  // Made on first use, since the key's type may hold this very map.
  let made: Serializer<unknown> | undefined
  const json = (): Serializer<unknown> => (made ??= serializer(key, { ...options, indent: 0 }))
  return convert(codecs.string, {
    decode(text) {
      const result = json().parse(text)
      const second = result._tag === 'Left' && !/^["[{]/.test(text) ? json().decode(text) : result
      return second._tag === 'Right' ? second : left(`in this key, ${reasonOf(second.left.issues[0])}`)
    },
    encode: (value) => json().stringify(value),
    is: (value) => json().is(value),
  })
}

function fableMap([key, value]: readonly AnyCodec[], options: Options): AnyCodec {
  return objectOrPairs(isKeyOf(key, 'string') ? key : keyAsJson(key, options), key, value)
}

/** Fable.Remoting.Json 3, as its .NET side writes. */
export const fableRemoting: Options = /* @__PURE__ */ ((): Preset => ({
  escape: 'newtonsoft',
  unionEncoding: fableUnion,
  unwrapSingleCaseUnions: false,
  missingAsNone: true,
  namedFloats: true,
  [PRESET_CONVERTERS]: [
    ...floatsWithPoint(),
    decimalWithPoint(),
    ...fableScalars(),
    respell(codecs.dateTime, withSevenDigits),
    respell(codecs.date, withSevenDigits),
    [map, fableMap],
  ],
}))()
