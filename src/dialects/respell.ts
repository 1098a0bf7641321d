/** Builds a dialect's scalars from ours. */
import { type Codec, describe } from '../codec/codec.js'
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
      ...other,
    }),
  ]
}

/** Json.NET ends a whole number in `.0`, when its type is not an integer. */
const withPoint = (text: string): string => (/[.E]/.test(text) ? text : `${text}.0`)

export const floatsWithPoint = (): Converter[] => [respell(float64, withPoint), respell(float32, withPoint)]

export const decimalWithPoint = (): Converter => respell(decimal, withPoint)

/** .NET's round-trip format, `O`, always has seven digits of a second. */
export const withSevenDigits = (text: string): string =>
  text.replace(/^(.{19})\.?(\d*)/, (_, clock, fraction) => `${clock}.${fraction.padEnd(7, '0')}`)
