/** Dates are worked on as text and in UTC, so the host's zone never plays a part. */
import { refuse } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { classOf } from '../json/value.js'
import { Token } from '../tape/layout.js'
import { takeTextIf } from '../tape/text.js'
import { excessOf, hasClock, hoursAt, type IsCanonical, isDigit, pairOf, textScalar } from './canonical.js'
import { refuseValue, type Scalar } from './scalar.js'

const ISO = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?:(:\d\d)(?:\.(\d{1,16}))?)?(Z|[+-]\d\d(?::\d\d)?)?)?$/

const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

/** A day that needs no arithmetic to check: all but 29 February and the first and last centuries. */
function hasDay(text: DataView, at: number): boolean {
  const year = text.getInt32(at, true) ^ 0x30303030
  const month = text.getInt32(at + 4, true) ^ 0x2d30302d
  const day = text.getUint16(at + 8, true) ^ 0x3030
  return (
    (excessOf(year, 0x76767676) | excessOf(month, 0x7f76767f) | excessOf(day, 0x7676)) === 0 &&
    pairOf(year) % 99 > 0 &&
    pairOf(month >> 8) <= 12 &&
    day > 0 &&
    pairOf(day) <= DAYS_IN_MONTH[pairOf(month >> 8)]
  )
}

/** A day and a time, with up to seven digits of a second. They end in no zero, unless they may be padded. */
function isLocalTime(text: DataView, start: number, end: number, mayBePadded: boolean): boolean {
  const length = end - start
  if (length < 19 || length > 27 || text.getUint8(start + 10) !== Ascii.UpperT) return false
  if (!hasDay(text, start) || !hasClock(text, start + 11)) return false
  for (let at = start + 20; at < end; at++) if (!isDigit(text.getUint8(at))) return false
  if (length <= 20) return length === 19
  return text.getUint8(start + 19) === Ascii.Dot && (mayBePadded || text.getUint8(end - 1) !== Ascii.Zero)
}

function isTimeWithOffset(text: DataView, start: number, end: number, mayBePadded = false): boolean {
  if (!isLocalTime(text, start, end - 6, mayBePadded)) return false
  const sign = text.getUint8(end - 6)
  const hours = hoursAt(text, end - 5)
  return hours <= 13 && (sign === Ascii.Plus || (sign === Ascii.Minus && hours > 0))
}

const isLocalOrUtcTime = (text: DataView, start: number, end: number, mayBePadded = false): boolean =>
  isLocalTime(text, start, text.getUint8(end - 1) === Ascii.UpperZ ? end - 1 : end, mayBePadded)

const isZonedTime: IsCanonical = (text, start, end) =>
  text.getUint8(end - 1) === Ascii.UpperZ
    ? isLocalTime(text, start, end - 1, true)
    : isTimeWithOffset(text, start, end, true)

/** The length of the zone that ends a sound time. */
const zoneLength = (text: string): number => {
  const sign = text.charCodeAt(text.length - 6)
  return sign === Ascii.Plus || sign === Ascii.Minus ? 6 : text.charCodeAt(text.length - 1) === Ascii.UpperZ ? 1 : 0
}

/** A sound time without the zeros that end its fraction. */
function unpadded(text: string): string {
  const zone = text.length - zoneLength(text)
  let end = zone
  while (end > 20 && text.charCodeAt(end - 1) === Ascii.Zero) end--
  return end === zone ? text : text.slice(0, end === 20 ? 19 : end) + text.slice(zone)
}

/** Many writers give all seven digits, so the quick reader takes those too. */
function readingPadded(scalar: Scalar<string>, test: typeof isTimeWithOffset): Scalar<string> {
  const isPadded: IsCanonical = (text, start, end) => test(text, start, end, true)
  return {
    ...scalar,
    scan(tape) {
      const text = takeTextIf(tape, Token.Text, isPadded)
      return text && unpadded(text)
    },
  }
}

const isDay: IsCanonical = (text, start, end) => end - start === 10 && hasDay(text, start)

export const FIRST_INSTANT = -62135596800000
export const LAST_INSTANT = 253402300799999

interface Moment {
  /** `2031-03-04T08:15:00` */
  readonly clock: string
  /** Without trailing zeros. */
  readonly fraction: string
  /** `Z`, `+05:30` or nothing. */
  readonly zone: string
  /** Whole seconds, as milliseconds since 1970; with no zone, as if in UTC. */
  readonly instant: number
}

function refuseSpelling(text: string, example: string): never {
  const hint =
    ISO.test(text.replace(' ', 'T')) && text.includes(' ') ? '; this one has a space where the T must be' : ''
  return refuse('format', `expected a date in the form ${example}, from year 1 to 9999${hint}`)
}

function parseMoment(text: string, example: string): Moment {
  const [, day, minutes = '00:00', seconds = ':00', fraction = '', given = ''] =
    ISO.exec(text) ?? refuseSpelling(text, example)
  const clock = `${day}T${minutes}${seconds}`
  const zone = (given.length === 3 ? `${given}:00` : given).replace('-00:00', '+00:00')
  const local = Date.parse(`${clock}Z`)
  const instant = Date.parse(clock + (zone || 'Z'))
  const inRange =
    Math.min(local, instant) >= FIRST_INSTANT && instant <= LAST_INSTANT && Math.abs(instant - local) <= 14 * 3600_000
  if (!inRange || !new Date(local).toISOString().startsWith(clock)) {
    refuse('range', `there is no such date, time or offset; expected one like ${example}, from year 1 to 9999`)
  }
  return { clock, fraction: fraction.replace(/0+$/, ''), zone, instant }
}

/** Ticks of 100 ns since 1970. A time with no zone counts as UTC. */
function ticksOfMoment(text: string): bigint {
  const { instant, fraction } = parseMoment(text, '2031-03-04T08:15:00Z')
  return BigInt(instant) * 10_000n + BigInt(fraction.padEnd(7, '0').slice(0, 7))
}

function parseZoned(text: string, example: string): Moment {
  const moment = parseMoment(text, example)
  return moment.zone
    ? moment
    : refuse(
        'format',
        'this time has no zone; add Z or an offset such as +01:00, set assumeUtc, or read it with dateTime',
      )
}

function spell({ clock, fraction }: Moment, zone: string): string {
  if (fraction.length > 7) {
    refuse('lossy', '.NET keeps 7 digits of a second, and this time has more; cut them, or read it as a string')
  }
  return `${clock}${fraction && '.'}${fraction}${zone}`
}

function normalOffset(text: string): string {
  const moment = parseZoned(text, '2031-03-04T08:15:00+01:00')
  return spell(moment, moment.zone === 'Z' ? '+00:00' : moment.zone)
}

function normalTime(text: string): string {
  const moment = parseMoment(text, '2031-03-04T08:15:00')
  return spell(moment, moment.zone)
}

export const dateTimeOffset = /* @__PURE__ */ readingPadded(
  /* @__PURE__ */ textScalar('dateTimeOffset', 'DateTimeOffset', isTimeWithOffset, normalOffset, ticksOfMoment),
  isTimeWithOffset,
)

export const dateTime = /* @__PURE__ */ readingPadded(
  /* @__PURE__ */ textScalar('dateTime', 'DateTime', isLocalOrUtcTime, normalTime, ticksOfMoment),
  isLocalOrUtcTime,
)

export const dateOnly = /* @__PURE__ */ textScalar(
  'dateOnly',
  'DateOnly',
  isDay,
  (text) => {
    if (text.length !== 10) refuseSpelling('', '2031-03-04')
    parseMoment(text, '2031-03-04')
    return text
  },
  ticksOfMoment,
)

const millisecondsOf = (fraction: string): number => Number(fraction.padEnd(3, '0').slice(0, 3))

export const date: Scalar<Date> = {
  name: 'date',
  dotnet: 'DateTime',
  writes: 'string',
  verbatim: true,
  read: {
    string(text) {
      const { instant, fraction } = parseZoned(text, '2031-03-04T08:15:00Z')
      return new Date(instant + millisecondsOf(fraction))
    },
  },
  write(value) {
    if (classOf(value) !== 'Date') refuseValue('a Date', value)
    const instant = (value as Date).getTime()
    if (!(instant >= FIRST_INSTANT && instant <= LAST_INSTANT)) {
      refuse('range', 'expected a valid Date from year 1 to 9999')
    }
    return (value as Date).toISOString().replace(/\.?0*Z$/, 'Z')
  },
  scan(tape) {
    const text = takeTextIf(tape, Token.Text, isZonedTime)
    if (text === undefined) return undefined
    const zone = text.length - zoneLength(text)
    return new Date(Date.parse(text.slice(0, 19) + text.slice(zone)) + millisecondsOf(text.slice(20, zone)))
  },
  meaning: (value: Date) => BigInt(value.getTime()) * 10_000n,
  bound: ticksOfMoment,
}
