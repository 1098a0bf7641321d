import { refuse } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { digitsOf } from '../json/number-text.js'
import type { Limits } from '../json/source.js'
import { NON_FINITE, type Scalar } from './scalar.js'

export interface NumberOptions {
  readonly readNumbersFromStrings: boolean
  readonly writeNumbersAsStrings: boolean | 'large'
  readonly namedFloats: boolean
  readonly maxNumberLength?: number
}

/** A numeric scalar as the options have it read and written. Any other is given back as it is. */
export function withNumberOptions(given: Scalar, options: NumberOptions): Scalar {
  const { numeric, name } = given
  const readNumber = given.read.number
  if (numeric === undefined || readNumber === undefined) return given
  // The quick paths take short numbers without counting their digits.
  const scalar =
    (options.maxNumberLength ?? 64) < 64 ? { ...given, scan: undefined, emit: undefined, same: undefined } : given
  const { writeNumbersAsStrings: quoting } = options
  const quotes = quoting === true || (quoting === 'large' && numeric.fitsDouble !== undefined)
  const isFloat = numeric.family === 'float'
  const named = isFloat && options.namedFloats
  const readsQuoted = quotes || options.readNumbersFromStrings
  if (!readsQuoted && !named) return scalar

  const readString = (text: string, limits: Limits): unknown => {
    if (isFloat && NON_FINITE.test(text)) return Number(text)
    if (digitsOf(text) === undefined) refuse('format', `expected a number (${name}), found a string that holds none`)
    if (!readsQuoted) {
      refuse('type', `expected a number (${name}), found a string; set readNumbersFromStrings to read a quoted number`)
    }
    return readNumber(text, limits)
  }
  return {
    ...scalar,
    verbatim: true,
    readsQuoted,
    read: { number: readNumber, string: readString },
    ...(named && {
      write: (value) => (typeof value === 'number' && !Number.isFinite(value) ? String(value) : scalar.write(value)),
      quoted: (text) => quotes || NON_FINITE.test(text),
    }),
    ...(quotes && {
      writes: 'string',
      emit: scalar.writes === 'string' ? scalar.emit : scalar.emit && inQuotes(scalar.emit),
      same: undefined,
    }),
  }
}

function inQuotes(emit: NonNullable<Scalar['emit']>): Scalar['emit'] {
  return (writer, value) => {
    writer.byte(Ascii.Quote)
    const isWritten = emit(writer, value)
    if (isWritten) writer.byte(Ascii.Quote)
    else writer.pos--
    return isWritten
  }
}
