/** NodaTime's ISO dates and times, as text and as nanoseconds. The host's zone never plays a part. */
import { refuse } from '../error.js'

export const DAY = '(-?\\d{4})-(\\d\\d)-(\\d\\d)'
export const CLOCK = '(\\d\\d):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))?'

export const SECOND = 1_000_000_000n
export const NANOSECONDS_A_DAY = 86_400n * SECOND

export function refuseRange(what: string): never {
  return refuse('range', `there is no such ${what}`)
}

const pad = (value: bigint | number, length = 2): string => String(value).padStart(length, '0')

/** Nanoseconds since 1970, from the groups of `DAY`. */
export function measureDay([year, month, day]: readonly string[]): bigint {
  const date = new Date(0)
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day))
  if (date.getUTCMonth() !== Number(month) - 1 || Number(year) < -9998 || year === '-0000') {
    refuseRange('date, from year -9998 to 9999')
  }
  return BigInt(date.getTime()) * 1_000_000n
}

/** Nanoseconds, from the groups of `CLOCK`. */
export function measureClock([hours, minutes, seconds, fraction = '']: readonly string[], mostHours = 23): bigint {
  if (Number(hours) > mostHours || Number(minutes) > 59 || Number(seconds) > 59) refuseRange('time')
  return ((BigInt(hours) * 60n + BigInt(minutes)) * 60n + BigInt(seconds)) * SECOND + BigInt(fraction.padEnd(9, '0'))
}

/** Nanoseconds, from `Z` or `±hh[:mm[:ss]]`. */
export function measureOffset(text: string): bigint {
  const [hours = '0', minutes = '0', seconds = '0'] = text.match(/\d\d/g) ?? []
  const size = measureClock([hours, minutes, seconds])
  if (size > 18n * 3600n * SECOND) refuseRange('offset, up to 18 hours')
  return text.startsWith('-') ? -size : size
}

export function spellDay(nanoseconds: bigint): string {
  const date = new Date(Number((nanoseconds - timeOfDay(nanoseconds)) / 1_000_000n))
  const year = date.getUTCFullYear()
  return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`
}

export function spellClock(nanoseconds: bigint, hourDigits = 2): string {
  const seconds = nanoseconds / SECOND
  const fraction = `.${pad(nanoseconds % SECOND, 9)}`.replace(/\.?0*$/, '')
  return `${pad(seconds / 3600n, hourDigits)}:${pad((seconds / 60n) % 60n)}:${pad(seconds % 60n)}${fraction}`
}

export function spellMoment(nanoseconds: bigint): string {
  return `${spellDay(nanoseconds)}T${spellClock(timeOfDay(nanoseconds))}`
}

/** With no more parts than it needs, and at least `parts`. */
export function spellOffset(nanoseconds: bigint, parts: 1 | 2): string {
  if (nanoseconds === 0n) return 'Z'
  const clock = spellClock(nanoseconds < 0n ? -nanoseconds : nanoseconds)
  return (nanoseconds < 0n ? '-' : '+') + clock.replace(parts === 1 ? /(:00)+$/ : /:00$/, '')
}

function timeOfDay(nanoseconds: bigint): bigint {
  return ((nanoseconds % NANOSECONDS_A_DAY) + NANOSECONDS_A_DAY) % NANOSECONDS_A_DAY
}
