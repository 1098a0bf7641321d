/** The codecs that generated modules need beside the core's. */

import { convert } from '../codec/modifiers.js'
import { string } from '../codec/scalars.js'
import type { Codec } from '../codec/types.js'
import { left, right } from '../fp.js'
import { spellTicks, TICKS_A_DAY, ticksOf } from '../scalar/time.js'

type Unknown = { readonly _tag: 'Unknown'; readonly raw: string }

/** An enum in an answer. A value that a newer server has added is read as `{ _tag: 'Unknown', raw }`. */
export function orUnknown<Name extends string>({
  values,
}: {
  readonly values: readonly Name[]
}): Codec<Name | Unknown> {
  const known = new Set<unknown>(values)
  return convert<string, Name | Unknown>(string, {
    decode: (raw) => right(known.has(raw) ? (raw as Name) : { _tag: 'Unknown', raw }),
    encode: (value) => (typeof value === 'string' ? value : value.raw),
    is: (value) => known.has(value) || Object(value)._tag === 'Unknown',
  })
}

const ISO =
  /^(-?)P(?=.)(?:(\d{1,9})Y)?(?:(\d{1,9})M)?(?:(\d{1,9})W)?(?:(\d{1,9})D)?(?:T(?=.)(?:(\d{1,12})H)?(?:(\d{1,12})M)?(?:(\d{1,12})(?:\.(\d{1,7})0*)?S)?)?$/

/** The seconds in each part of a duration. As in .NET, a year has 365 days and a month 30. */
const SECONDS = [31_536_000n, 2_592_000n, 604_800n, 86_400n, 3600n, 60n, 1n]

/** A `timeSpan` that is written as a duration of ISO 8601, such as `P1DT2H`, as Hot Chocolate does. */
export const isoTimeSpan: Codec<string> = /* @__PURE__ */ convert<string, string>(string, {
  decode(text) {
    const [, sign, ...parts] = ISO.exec(text) ?? []
    if (sign === undefined) return left('expected a duration such as P1DT2H3M4.5S, with at most 7 digits of a second')
    const seconds = SECONDS.reduce((sum, each, index) => sum + each * BigInt(parts[index] ?? 0), 0n)
    return right(spellTicks((sign ? -1n : 1n) * (seconds * 10_000_000n + BigInt((parts[7] ?? '').padEnd(7, '0')))))
  },
  encode(span) {
    const ticks = ticksOf(span)
    const size = ticks < 0n ? -ticks : ticks
    const [hours, minutes, seconds] = spellTicks(size % TICKS_A_DAY)
      .split(':')
      .map(Number)
    const exact = seconds.toFixed(7).replace(/\.?0+$/, '')
    return `${ticks < 0n ? '-' : ''}P${size / TICKS_A_DAY}DT${hours}H${minutes}M${exact}S`
  },
  is: (value) => typeof value === 'string',
})
