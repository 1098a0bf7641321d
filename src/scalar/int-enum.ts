import { quote, refuse } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import type { Limits } from '../json/source.js'
import { didYouMean } from '../spelling.js'
import { readInteger } from './integer.js'
import { refuseValue, type Scalar } from './scalar.js'

type Member = readonly [name: string, value: bigint]

const bitCount = (value: bigint): number => value.toString(2).replaceAll('0', '').length

/** A .NET `enum`. A value is a member's name or, for flags, an array of names. */
export function intEnumScalar(
  name: string,
  declared: Readonly<Record<string, number>>,
  flags: boolean,
  asStrings: boolean,
): Scalar {
  const members: Member[] = Object.entries(declared).map(([key, value]) => [key, BigInt(value)])
  const values = new Map(members)
  const folded = new Map(members.map(([key, value]) => [upperInvariant(key), value]))
  const ascending = [...members].sort((a, b) => Number(a[1] - b[1]))
  const narrowFirst = [...ascending].sort((a, b) => bitCount(a[1]) - bitCount(b[1]))
  const wideFirst = [...narrowFirst].reverse()

  const refuseName = (key: string): never =>
    refuse('unknownCase', `unknown member ${quote(key)} of ${name}${didYouMean(key, values.keys())}`)
  const refuseNumber = (value: bigint): never => refuse('unknownCase', `${name} has no member for ${value}`)
  const nameOf = (value: bigint): string | undefined => members.find((member) => member[1] === value)?.[0]

  /** Names that add up to a value, tried in the given order, and listed by value. */
  const cover = (value: bigint, order: readonly Member[]): string[] => {
    let missing = value
    const chosen = new Set<Member>()
    for (const member of order) {
      if ((member[1] & value) !== member[1] || (member[1] & missing) === 0n) continue
      chosen.add(member)
      missing &= ~member[1]
    }
    return missing === 0n ? ascending.filter((member) => chosen.has(member)).map(([key]) => key) : refuseNumber(value)
  }

  const fromNumber = (value: bigint): unknown =>
    flags ? cover(value, narrowFirst) : (nameOf(value) ?? refuseNumber(value))
  const readNumber = (text: string, limits: Limits): unknown =>
    fromNumber(readInteger(name, [-(2n ** 63n), 2n ** 64n], text, limits))
  const readString = (text: string, limits: Limits): unknown => {
    if (/^-?\d+$/.test(text)) return readNumber(text, limits)
    const keys = (flags ? text.split(',') : [text]).map((key) => key.trim())
    return fromNumber(
      keys.reduce((sum, key) => sum | (values.get(key) ?? folded.get(upperInvariant(key)) ?? refuseName(key)), 0n),
    )
  }
  const numberOf = (key: unknown): bigint =>
    typeof key === 'string' ? (values.get(key) ?? refuseName(key)) : refuseValue(`a member of ${name}`, key)
  const meaning = (value: unknown): bigint => {
    if (!flags) return numberOf(value)
    if (!Array.isArray(value)) refuseValue(`an array of members of ${name}`, value)
    return Array.from(value, numberOf).reduce((sum, bits) => sum | bits, 0n)
  }

  return {
    name,
    dotnet: name,
    writes: asStrings ? 'string' : 'number',
    read: { number: readNumber, string: asStrings ? readString : undefined },
    // .NET writes the number 0 for no flags when no member stands for that.
    quoted: asStrings && flags && nameOf(0n) === undefined ? (text) => text !== '0' : undefined,
    meaning,
    write(value) {
      const number = meaning(value)
      return asStrings ? (nameOf(number) ?? (cover(number, wideFirst).join(', ') || '0')) : String(number)
    },
  }
}
