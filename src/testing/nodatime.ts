import * as fc from 'fast-check'
import { NANOSECONDS_A_DAY, SECOND, spellClock, spellDay, spellMoment, spellOffset } from '../nodatime/calendar.js'

/** The nanoseconds of a range, as far as the rules allow them. */
type Within = (min: bigint, max: bigint) => fc.Arbitrary<bigint>

const [FIRST, LAST] = [-377_673_580_800n * SECOND, 253_402_300_800n * SECOND - 1n]
const LONGEST = 2n ** 24n * NANOSECONDS_A_DAY

/** A zone database is no part of this package, so the zones are those whose offsets need none. */
const ZONED = ['Z UTC', '+01 UTC+01', '-05:30 UTC-05:30']

/** Texts of each of NodaTime's types, which its scalar then brings to the one spelling. */
export const NODATIME: Record<string, ((within: Within) => fc.Arbitrary<string>) | undefined> = {
  instant: (within) => within(FIRST, LAST).map((at) => `${spellMoment(at)}Z`),
  localDate: (within) => within(FIRST, LAST).map(spellDay),
  localTime: (within) => within(0n, NANOSECONDS_A_DAY - 1n).map((at) => spellClock(at)),
  localDateTime: (within) => within(FIRST, LAST).map(spellMoment),
  offsetDateTime: (within) =>
    fc
      .tuple(within(FIRST, LAST), fc.bigInt(-1080n, 1080n))
      .map(([at, minutes]) => spellMoment(at) + spellOffset(minutes * 60n * SECOND, 2)),
  zonedDateTime: (within) =>
    fc.oneof(
      fc
        .tuple(within(FIRST + NANOSECONDS_A_DAY, LAST - NANOSECONDS_A_DAY), fc.constantFrom(...ZONED))
        .map(([at, zone]) => spellMoment(at) + zone),
      fc.constantFrom('2021-03-04T08:15:00+01 Europe/Paris', '2021-07-04T08:15:00.5-04 America/New_York'),
    ),
  duration: (within) =>
    within(-LONGEST, LONGEST - 1n).map((size) => (size < 0n ? `-${spellClock(-size)}` : spellClock(size))),
  period: () =>
    fc
      .array(fc.oneof(fc.constant(0), fc.integer()), { minLength: 10, maxLength: 10 })
      .map(
        (counts) =>
          `P${counts.map((count, index) => `${index === 4 ? 'T' : ''}${count}${'YMWDHMSstn'[index]}`).join('')}`,
      ),
  dateTimeZone: () => fc.constantFrom('UTC', 'Europe/Paris', 'America/Argentina/Buenos_Aires', 'Etc/GMT+5'),
}
