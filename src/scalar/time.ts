import { refuse } from '../error.js'
import { hasClock, type IsCanonical, textScalar } from './canonical.js'

const TICKS_A_SECOND = 10_000_000n
export const TICKS_A_DAY = 864_000_000_000n

const SPAN = /^(-?)(?:(\d{1,10})|(?:(\d{1,10})\.)?(\d{1,10}):(\d{1,10})(?::(\d{1,10})(?:\.(\d{1,7}))?)?)$/

const isClock: IsCanonical = (text, start, end) => end - start === 8 && hasClock(text, start)

/** The ticks of 100 ns in `[-][d.]h:m[:s[.f]]`, or in a bare number of days. */
export function ticksOf(text: string, example = '1.02:03:04.5 (days, hours, minutes, seconds)'): bigint {
  const match = SPAN.exec(text)
  const [days, hours, minutes, seconds] = [match?.[2] ?? match?.[3], match?.[4], match?.[5], match?.[6]].map((part) =>
    BigInt(part ?? 0),
  )
  if (match === null || hours > 23n || minutes > 59n || seconds > 59n) {
    refuse('format', `expected a time in the form ${example}`)
  }
  const ticks =
    days * TICKS_A_DAY +
    ((hours * 60n + minutes) * 60n + seconds) * TICKS_A_SECOND +
    BigInt((match[7] ?? '').padEnd(7, '0'))
  return match[1] ? -ticks : ticks
}

/** As .NET spells a `TimeSpan`: a fraction has all seven digits. */
export function spellTicks(ticks: bigint): string {
  if (BigInt.asIntN(64, ticks) !== ticks) refuse('range', 'a timeSpan reaches to 10675199.02:48:05.4775807 either way')
  const size = ticks < 0n ? -ticks : ticks
  const days = size / TICKS_A_DAY
  const clock = new Date(Number((size % TICKS_A_DAY) / 10_000n)).toISOString().slice(11, 19)
  const fraction = size % TICKS_A_SECOND
  return `${ticks < 0n ? '-' : ''}${days ? `${days}.` : ''}${clock}${fraction ? `.${String(fraction).padStart(7, '0')}` : ''}`
}

export const timeSpan = /* @__PURE__ */ textScalar(
  'timeSpan',
  'TimeSpan',
  isClock,
  (text) => spellTicks(ticksOf(text)),
  ticksOf,
)

const ticksOfClock = (text: string): bigint => ticksOf(/^\d+:/.test(text) ? text : '', '08:15:00, from 00:00 to 23:59')

export const timeOnly = /* @__PURE__ */ textScalar(
  'timeOnly',
  'TimeOnly',
  isClock,
  (text) => spellTicks(ticksOfClock(text)),
  ticksOfClock,
)
