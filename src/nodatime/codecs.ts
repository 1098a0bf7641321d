/** NodaTime's types as its serializers write them. Each is held as a string, in NodaTime's own spelling. */

import { fromScalar } from '../codec/scalars.js'
import type { Codec } from '../codec/types.js'
import { refuse } from '../error.js'
import { requireString } from '../scalar/scalar.js'
import {
  CLOCK,
  DAY,
  measureClock,
  measureDay,
  measureOffset,
  NANOSECONDS_A_DAY,
  refuseRange,
  spellClock,
  spellDay,
  spellMoment,
  spellOffset,
} from './calendar.js'

/** The one spelling of a text and, if the type has an order, its place in that. */
type Read = (groups: readonly string[]) => readonly [text: string, place?: bigint]

function noda(dotnet: string, pattern: string, example: string, zero: string | undefined, read: Read): Codec<string> {
  const name = dotnet[0].toLowerCase() + dotnet.slice(1)
  const expression = new RegExp(`^${pattern}$`)
  const parse = (text: string): ReturnType<Read> =>
    read(expression.exec(text)?.slice(1) ?? refuse('format', `expected NodaTime's ${dotnet}, such as ${example}`))
  const spell = (text: string): string => parse(text)[0]
  const place = (text: string): bigint | string => parse(text)[1] ?? spell(text)
  return fromScalar({
    name,
    dotnet,
    writes: 'string',
    pattern: expression.source,
    zero,
    read: { string: spell },
    write: (value) => spell(requireString(name, value)),
    meaning: place,
    bound: parse(example)[1] === undefined ? undefined : place,
  })
}

const MOMENT = `${DAY}T${CLOCK}`
const ZONE = '([A-Za-z][\\w+:/-]*)'

const measureMoment = (groups: readonly string[]): bigint => measureDay(groups) + measureClock(groups.slice(3))

/** `'2031-03-04T08:15:00.123456789Z'` */
export const instant = /* @__PURE__ */ noda(
  'Instant',
  `${MOMENT}Z`,
  '2031-03-04T08:15:00Z',
  '1970-01-01T00:00:00Z',
  (groups) => {
    const place = measureMoment(groups)
    return [`${spellMoment(place)}Z`, place]
  },
)

/** `'2031-03-04'` */
export const localDate = /* @__PURE__ */ noda('LocalDate', DAY, '2031-03-04', '0001-01-01', (groups) => {
  const place = measureDay(groups)
  return [spellDay(place), place]
})

/** `'08:15:00.5'` */
export const localTime = /* @__PURE__ */ noda('LocalTime', CLOCK, '08:15:00', '00:00:00', (groups) => {
  const place = measureClock(groups)
  return [spellClock(place), place]
})

/** `'2031-03-04T08:15:00.5'` */
export const localDateTime = /* @__PURE__ */ noda(
  'LocalDateTime',
  MOMENT,
  '2031-03-04T08:15:00',
  '0001-01-01T00:00:00',
  (groups) => {
    const place = measureMoment(groups)
    return [spellMoment(place), place]
  },
)

/** `'2031-03-04T08:15:00+01:00'`. As in NodaTime, two with different offsets are neither equal nor ordered. */
export const offsetDateTime = /* @__PURE__ */ noda(
  'OffsetDateTime',
  `${MOMENT}(Z|[+-]\\d\\d:\\d\\d)`,
  '2031-03-04T08:15:00+01:00',
  '0001-01-01T00:00:00Z',
  (groups) => [spellMoment(measureMoment(groups)) + spellOffset(measureOffset(groups[7]), 2)],
)

/** `'2031-03-04T08:15:00+01 Europe/Paris'`. Whether the zone had that offset is left to the peer's zone database. */
export const zonedDateTime = /* @__PURE__ */ noda(
  'ZonedDateTime',
  `${MOMENT}(Z|[+-]\\d\\d(?::\\d\\d){0,2}) ${ZONE}`,
  '2031-03-04T08:15:00+01 Europe/Paris',
  '0001-01-01T00:00:00Z UTC',
  (groups) => [`${spellMoment(measureMoment(groups))}${spellOffset(measureOffset(groups[7]), 1)} ${groups[8]}`],
)

/** `'25:01:02.5'`: hours, minutes and seconds. */
export const duration = /* @__PURE__ */ noda(
  'Duration',
  `(-?)(\\d{1,10})${CLOCK.slice(CLOCK.indexOf(':'))}`,
  '25:01:02.5',
  '0:00:00',
  ([sign, ...groups]) => {
    const size = measureClock(groups, Infinity)
    const limit = 2n ** 24n * NANOSECONDS_A_DAY
    if (sign ? size > limit : size >= limit) refuseRange('duration, up to 2^24 days')
    return [(size > 0n ? sign : '') + spellClock(size, 1), sign ? -size : size]
  },
)

const UNITS = 'YMWDHMSstn'
const unitsPattern = (units: string): string => [...units].map((unit) => `(?:(-?\\d{1,19})${unit})?`).join('')

/** `'P1Y2M3W4DT5H6M7S8s9t10n'`: after the seconds come milliseconds, ticks and nanoseconds. */
export const period = /* @__PURE__ */ (() =>
  noda('Period', `P${unitsPattern('YMWD')}(?:T${unitsPattern('HMSstn')})?`, 'P1Y2M3DT4H', undefined, (groups) => {
    const parts = groups.map((digits = '0', index) => {
      const count = BigInt(digits)
      if (BigInt.asIntN(index < 4 ? 32 : 64, count) !== count) refuseRange('period: one of its parts is too large')
      return count === 0n ? '' : `${count}${UNITS[index]}`
    })
    const [date, time] = [parts.slice(0, 4).join(''), parts.slice(4).join('')]
    return [date || time ? `P${date}${time && 'T'}${time}` : 'P0D']
  }))()

/** `'Europe/Paris'`. Whether there is such a zone is left to the peer's zone database. */
export const dateTimeZone = /* @__PURE__ */ noda('DateTimeZone', ZONE, 'Europe/Paris', undefined, ([id]) => [id])
