/** The scalars that Fable.Remoting writes in forms of its own. */

import type { Converter } from '../codec/options.js'
import { record } from '../codec/record.js'
import { bigint, boolean, dateOnly, fromScalar, int32, int64, timeOnly, timeSpan, uint64 } from '../codec/scalars.js'
import type { Codec } from '../codec/types.js'
import { refuse } from '../error.js'
import { digitsOf } from '../json/number-text.js'
import type { Limits } from '../json/source.js'
import { readInteger } from '../scalar/integer.js'
import { withNumberOptions } from '../scalar/number-options.js'
import type { Scalar } from '../scalar/scalar.js'
import { spellTicks, TICKS_A_DAY, ticksOf } from '../scalar/time.js'
import { alsoReading, scalarOf } from './respell.js'

const DAY = 86_400_000
const DAYS_BEFORE_1970 = 719_162

function quotedInteger(codec: Codec<bigint>, sign: '+' | ''): Codec<unknown> {
  const scalar = withNumberOptions(scalarOf(codec), {
    writeNumbersAsStrings: true,
    readNumbersFromStrings: true,
    namedFloats: false,
  })
  return fromScalar({ ...scalar, write: (value) => scalar.write(value).replace(/^(?!-)/, sign), emit: undefined })
}

/** A date or time that is written as a count. `read` takes the count's text, bare or quoted. */
function counted(
  codec: Codec<string>,
  writes: 'number' | 'string',
  read: (text: string, limits: Limits) => string,
  count: (text: string) => string,
): Converter {
  const { name, dotnet, write } = scalarOf(codec)
  const readCount = (text: string, limits: Limits): string =>
    digitsOf(text) ? read(text, limits) : refuse('format', `expected a number (${name})`)
  const scalar: Scalar<string> = {
    name: `${name} count`,
    dotnet,
    writes,
    read: { number: readCount, string: readCount },
    write: (value) => count(write(value)),
  }
  return [codec, fromScalar(scalar)]
}

/** Milliseconds to four places, which is every tick. The digits that a double adds past those are rounded off. */
function ticksOfMilliseconds(text: string): bigint {
  const { negative, digits, exponent } = digitsOf(text) ?? refuse('format', 'expected milliseconds')
  const length = digits.length + exponent + 5
  if (length > 21) refuse('range', 'these milliseconds are outside the range of timeSpan')
  const ticks = (BigInt(`0${digits.padEnd(length, '0').slice(0, Math.max(0, length))}`) + 5n) / 10n
  return negative ? -ticks : ticks
}

function millisecondsOf(span: string): string {
  const ticks = ticksOf(span)
  const digits = String(ticks < 0n ? -ticks : ticks).padStart(5, '0')
  const exact = `${digits.slice(0, -4)}.${digits.slice(-4)}`
  // The server multiplies a double and cuts the fraction off, which may cost a tick unless a tenth of one is added.
  const survives = (text: string): boolean => BigInt(Math.trunc(Number(text) * 1e4)) === BigInt(digits)
  const size = !survives(exact) && survives(`${exact}1`) ? `${exact}1` : exact.replace(/0{1,3}$/, '')
  return `${ticks < 0n ? '-' : ''}${size}`
}

export function fableScalars(): Converter[] {
  const halves = record('Long', { high: int32, low: int32, unsigned: boolean })
  return [
    [
      int64,
      alsoReading(quotedInteger(int64, '+'), halves, ({ high, low }) => (BigInt(high) << 32n) | BigInt(low >>> 0)),
    ],
    [uint64, quotedInteger(uint64, '')],
    [bigint, quotedInteger(bigint, '')],
    counted(timeSpan, 'number', (text) => spellTicks(ticksOfMilliseconds(text)), millisecondsOf),
    counted(
      timeOnly,
      'string',
      (text, limits) => spellTicks(readInteger('timeOnly', [0n, TICKS_A_DAY - 1n], text, limits)),
      (time) => String(ticksOf(time)),
    ),
    counted(
      dateOnly,
      'number',
      (text, limits) =>
        new Date((Number(readInteger('dateOnly', [0, 3_652_058], text, limits)) - DAYS_BEFORE_1970) * DAY)
          .toISOString()
          .slice(0, 10),
      (day) => String(Date.parse(`${day}T00:00:00Z`) / DAY + DAYS_BEFORE_1970),
    ),
  ]
}
