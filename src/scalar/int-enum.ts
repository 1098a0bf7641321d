import { quote, refuse } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import type { Limits } from '../json/source.js'
import { didYouMean } from '../spelling.js'
import { readInteger } from './integer.js'
import { refuseValue, type Scalar } from './scalar.js'

type Member = readonly [name: string, value: bigint]

/** A member's names on the wire. All are read, and the first is written. */
export type EnumSpelling = (member: string) => readonly string[]

interface Declared {
  readonly name: string
  readonly members: Readonly<Record<string, number | bigint>>
  readonly flags: boolean
  readonly open?: boolean | undefined
}

const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value)
const bitCount = (value: bigint): number => unsigned(value).toString(2).replaceAll('0', '').length

export function enumScalars(declared: Declared): (asStrings: boolean, spell?: EnumSpelling) => Scalar {
  return (asStrings, spell) => intEnumScalar(declared, asStrings, spell)
}

export function spellingBy(names: ReadonlyMap<string, readonly string[]>): EnumSpelling {
  return (member) => names.get(member) as readonly string[]
}

/** A .NET `enum`. A value is a member's name or, for flags, an array of names. An open one also holds numbers. */
function intEnumScalar(declared: Declared, asStrings: boolean, spell: EnumSpelling = (key) => [key]): Scalar {
  const { name, flags, open } = declared
  const members: Member[] = Object.entries(declared.members).map(([key, value]) => [key, BigInt(value)])
  const values = new Map(members)
  // The declared names are read too, unless they are another member's on the wire.
  const onWire = new Map([
    ...members,
    ...members.flatMap(([key, value]) => spell(key).map((each): Member => [each, value])),
  ])
  const folded = new Map([...onWire].map(([key, value]) => [upperInvariant(key), value]))
  const ascending = [...members].sort((a, b) => Number(unsigned(a[1]) - unsigned(b[1])))
  const narrowFirst = [...ascending].sort((a, b) => bitCount(a[1]) - bitCount(b[1]))
  const wideFirst = [...ascending].sort((a, b) => bitCount(b[1]) - bitCount(a[1]))
  const isWide = Object.values(declared.members).some((value) => typeof value === 'bigint')

  const refuseName = (key: string, known: Iterable<string>): never =>
    refuse('unknownCase', `unknown member ${quote(key)} of ${name}${didYouMean(key, known)}${hintFor(key)}`)
  const hintFor = (key: string): string =>
    members.some(([each]) => each.toLowerCase() === key.toLowerCase().replace(/[-_]/g, '')) ? ' Or set enumNaming' : ''
  const nameOf = (value: bigint): string | undefined => members.find((member) => member[1] === value)?.[0]
  const undeclared = (value: bigint, whole = value): number | bigint => {
    if (!open)
      refuse('unknownCase', `${name} has no member for ${whole}; declare it with open: true to keep the number`)
    if (Number.isSafeInteger(Number(value))) return Number(value)
    return isWide ? value : refuse('range', `${whole} is past 2^53; give a member of ${name} as a bigint to keep it`)
  }

  /** Members that lie within a value, tried in the given order, and the bits that none of them has. */
  const cover = (value: bigint, order: readonly Member[]): [Member[], bigint] => {
    let [chosen, missing]: [Member[], bigint] = [[], value]
    for (const member of order) {
      const [, bits] = member
      if ((bits & value) !== bits || (bits & missing) === 0n) continue
      // `All = -1` stands alone.
      chosen = [...chosen.filter((each) => bits >= 0n || (each[1] & bits) !== each[1]), member]
      missing &= ~bits
    }
    return [chosen, missing]
  }

  const fromNumber = (value: bigint): unknown => {
    if (!flags) return nameOf(value) ?? undeclared(value)
    const [chosen, missing] = cover(value, narrowFirst)
    const names = ascending.filter((member) => chosen.includes(member)).map(([key]) => key)
    return missing === 0n ? names : [...names, undeclared(missing, value)]
  }
  const readNumber = (text: string, limits: Limits): unknown =>
    fromNumber(readInteger(name, [-(2n ** 63n), 2n ** 64n], text, limits))
  const readString = (text: string, limits: Limits): unknown => {
    if (/^-?\d+$/.test(text) && !onWire.has(text)) return readNumber(text, limits)
    const keys = (flags ? text.split(',') : [text]).map((key) => key.trim())
    const bitsOf = (key: string): bigint =>
      onWire.get(key) ??
      folded.get(upperInvariant(key)) ??
      refuseName(
        key,
        members.map(([each]) => spell(each)[0]),
      )
    return fromNumber(keys.reduce((sum, key) => sum | bitsOf(key), 0n))
  }
  const numberOf = (key: unknown): bigint => {
    if (typeof key === 'string') return values.get(key) ?? refuseName(key, values.keys())
    const isNumber = open && (Number.isSafeInteger(key) || (isWide && typeof key === 'bigint'))
    return isNumber ? BigInt(key as number) : refuseValue(`a member of ${name}`, key)
  }
  const meaning = (value: unknown): bigint => {
    if (!flags) return numberOf(value)
    if (!Array.isArray(value)) refuseValue(`an array of members of ${name}`, value)
    return Array.from(value, numberOf).reduce((sum, bits) => sum | bits, 0n)
  }
  const spellNumber = (number: bigint): string => {
    const exact = nameOf(number)
    if (exact !== undefined) return spell(exact)[0]
    const [chosen, missing] = cover(number, flags ? wideFirst : [])
    return missing === 0n && number !== 0n ? chosen.map(([key]) => spell(key)[0]).join(', ') : String(number)
  }

  return {
    name,
    dotnet: name,
    writes: asStrings ? 'string' : 'number',
    read: { number: readNumber, string: asStrings ? readString : undefined },
    // .NET writes the number where no names stand for it.
    quoted:
      asStrings && (open || (flags && nameOf(0n) === undefined))
        ? (text) => onWire.has(text) || !/^-?\d+$/.test(text)
        : undefined,
    meaning,
    write: (value) => (asStrings ? spellNumber : String)(meaning(value)),
  }
}
