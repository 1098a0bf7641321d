/** Dates are worked on as text and in UTC, so the host's zone never plays a part. */
import { refuse } from '../error.js'
import { classOf } from '../json/value.js'
import { refuseValue, type Scalar, textScalar } from './scalar.js'

const ISO = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?:(:\d\d)(?:\.(\d{1,16}))?)?(Z|[+-]\d\d(?::\d\d)?)?)?$/

/** Spellings that need neither a change nor arithmetic: all but 29 February and the first and last years. */
const DAY =
  '(?!000[01]|9999)\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)'
const CLOCK = 'T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d{0,6}[1-9])?'
const OFFSET = '(?!-00:00)[+-](?:0\\d|1[0-3]):[0-5]\\d'
const whole = (...parts: string[]): RegExp => new RegExp(`^${parts.join('')}$`)

const FIRST_INSTANT = -62135596800000
const LAST_INSTANT = 253402300799999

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

function refuseSpelling(example: string): never {
  return refuse('format', `expected a date in the form ${example}, from year 1 to 9999`)
}

function parseMoment(text: string, example: string): Moment {
  const [, day, minutes = '00:00', seconds = ':00', fraction = '', given = ''] =
    ISO.exec(text) ?? refuseSpelling(example)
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

function parseZoned(text: string, example: string): Moment {
  const moment = parseMoment(text, example)
  return moment.zone
    ? moment
    : refuse('format', 'this time has no zone; add Z or an offset such as +01:00, or read it with dateTime')
}

function spell({ clock, fraction }: Moment, zone: string): string {
  if (fraction.length > 7)
    refuse('lossy', '.NET keeps 7 digits of a second, and this time has more; cut them, or read it as a string')
  return `${clock}${fraction && '.'}${fraction}${zone}`
}

export const dateTimeOffset = /* @__PURE__ */ textScalar(
  'dateTimeOffset',
  'DateTimeOffset',
  /* @__PURE__ */ whole(DAY, CLOCK, OFFSET),
  (text) => {
    const moment = parseZoned(text, '2031-03-04T08:15:00+01:00')
    return spell(moment, moment.zone === 'Z' ? '+00:00' : moment.zone)
  },
)

export const dateTime = /* @__PURE__ */ textScalar(
  'dateTime',
  'DateTime',
  /* @__PURE__ */ whole(DAY, CLOCK, 'Z?'),
  (text) => {
    const moment = parseMoment(text, '2031-03-04T08:15:00')
    return spell(moment, moment.zone)
  },
)

export const dateOnly = /* @__PURE__ */ textScalar('dateOnly', 'DateOnly', /* @__PURE__ */ whole(DAY), (text) => {
  if (text.length !== 10) refuseSpelling('2031-03-04')
  parseMoment(text, '2031-03-04')
  return text
})

export const date: Scalar<Date> = {
  name: 'date',
  dotnet: 'DateTime',
  writes: 'string',
  verbatim: true,
  read: {
    string(text) {
      const { instant, fraction } = parseZoned(text, '2031-03-04T08:15:00Z')
      return new Date(instant + Number(fraction.padEnd(3, '0').slice(0, 3)))
    },
  },
  write(value) {
    if (classOf(value) !== 'Date') refuseValue('a Date', value)
    const instant = (value as Date).getTime()
    if (!(instant >= FIRST_INSTANT && instant <= LAST_INSTANT))
      refuse('range', 'expected a valid Date from year 1 to 9999')
    return (value as Date).toISOString().replace(/\.?0*Z$/, 'Z')
  },
}
