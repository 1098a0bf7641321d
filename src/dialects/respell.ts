/** Builds a dialect's codecs from ours. */
import { type AnyCodec, type Codec, codecOf, describe } from '../codec/codec.js'
import type { Converter } from '../codec/options.js'
import { decimal, float32, float64, fromScalar } from '../codec/scalars.js'
import type { Scalar } from '../scalar/scalar.js'

export function scalarOf<A>(codec: Codec<A>): Scalar<A> {
  return (describe(codec) as { scalar: unknown }).scalar as Scalar<A>
}

/** A converter that writes a scalar's text in another spelling, one that its reader already takes. */
export function respell(
  codec: Codec<unknown>,
  change: (text: string) => string,
  other: Partial<Scalar> = {},
): Converter {
  const scalar = scalarOf(codec)
  return [
    codec,
    fromScalar({
      ...scalar,
      write: (value) => change(scalar.write(value)),
      emit: undefined,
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
const withPoint = (text: string): string => (/[.E]/.test(text) ? text : `${text}.0`)

export const floatsWithPoint = (): Converter[] => [respell(float64, withPoint), respell(float32, withPoint)]

export const decimalWithPoint = (): Converter => respell(decimal, withPoint)

/** .NET's round-trip format, `O`, always has seven digits of a second. */
export const withSevenDigits = (text: string): string =>
  text.replace(/^(.{19})\.?(\d*)/, (_, clock, fraction) => `${clock}.${fraction.padEnd(7, '0')}`)
