/** Builds a dialect's codecs from ours. */
import { codecOf, describe } from '../codec/codec.js'
import type { Converter } from '../codec/options.js'
import { decimal, float32, float64, fromScalar } from '../codec/scalars.js'
import type { AnyCodec, Codec } from '../codec/types.js'
import { Ascii } from '../json/ascii.js'
import type { Writer } from '../json/writer.js'
import { isDigit } from '../scalar/canonical.js'
import type { Scalar } from '../scalar/scalar.js'

export function scalarOf<A>(codec: Codec<A>): Scalar<A> {
  return (describe(codec) as { scalar: unknown }).scalar as Scalar<A>
}

/** Another spelling of a scalar's text. `inPlace` makes the same change to the token that ends what a writer holds. */
export interface Spelling {
  readonly text: (text: string) => string
  readonly inPlace?: (writer: Writer, start: number) => void
}

/** A converter that writes a scalar's text in another spelling, one that its reader already takes. */
export function respell(codec: Codec<unknown>, { text, inPlace }: Spelling, other: Partial<Scalar> = {}): Converter {
  const scalar = scalarOf(codec)
  const { emit } = scalar
  return [
    codec,
    fromScalar({
      ...scalar,
      write: (value) => text(scalar.write(value)),
      emit:
        emit &&
        inPlace &&
        ((writer, value) => {
          const start = writer.pos
          if (!emit(writer, value)) return false
          inPlace(writer, start)
          return true
        }),
      same: undefined,
      asKey: scalar.numeric && scalar,
      ...other,
    }),
  ]
}

/** A codec that also reads another form, of another JSON kind. */
export function alsoReading<B>(written: AnyCodec, other: Codec<B>, lift: (value: B) => unknown): AnyCodec {
  return codecOf({
    kind: 'upgrade',
    inner: describe(written),
    old: describe(other),
    lift: lift as (value: unknown) => unknown,
    byKind: true,
  })
}

/** Json.NET ends a whole number in `.0`, when its type is not an integer. */
const withPoint: Spelling = {
  text: (text) => (/[.E]/.test(text) ? text : `${text}.0`),
  inPlace(writer, start) {
    for (let at = writer.pos - 1; at > start; at--) if (writer.bytes[at] === Ascii.Dot) return
    writer.ascii('.0')
  },
}

export const floatsWithPoint = (): Converter[] => [respell(float64, withPoint), respell(float32, withPoint)]

export const decimalWithPoint = (): Converter => respell(decimal, withPoint)

/** .NET's round-trip format, `O`, always has seven digits of a second. */
export const withSevenDigits: Spelling = {
  text: (text) => text.replace(/^(.{19})\.?(\d*)/, (_, clock, fraction) => `${clock}.${fraction.padEnd(7, '0')}`),
  inPlace(writer, start) {
    const end = writer.reserve(8)
    const { bytes } = writer
    const point = start + 20
    let zone = point
    while (bytes[zone] === Ascii.Dot || isDigit(bytes[zone])) zone++
    const missing = point + 8 - zone
    if (missing === 0) return
    for (let at = end - 1; at >= zone; at--) bytes[at + missing] = bytes[at]
    for (let at = zone; at < point + 8; at++) bytes[at] = at === point ? Ascii.Dot : Ascii.Zero
    writer.pos = end + missing
  },
}
