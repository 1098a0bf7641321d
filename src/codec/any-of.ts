import { right } from '../fp.js'
import { classOf, withArticle } from '../json/value.js'
import { refuseValue } from '../scalar/scalar.js'
import { describeCase } from './case.js'
import { type Conversion, codecOf, type Description, describe, heldBy, labelOf } from './codec.js'
import { convert } from './modifiers.js'
import type { AnyCodec, Codec, Infer } from './types.js'

/** What a value in memory can be told by: a class such as `String` or `Map`, one constant, or a conversion's `is`. */
type Mark = string | { readonly constant: unknown } | ((value: unknown) => boolean)

const CLASSES: Record<string, string | undefined> = {
  array: 'Array',
  tuple: 'Array',
  set: 'Set',
  map: 'Map',
  date: 'Date',
  bytes: 'Uint8Array',
  boolean: 'Boolean',
}

function marksOf(declared: Description): Mark[] {
  const codec = heldBy(declared)
  switch (codec.kind) {
    case 'scalar': {
      const { name, numeric } = codec.scalar
      const isText = numeric === undefined || numeric.family === 'decimal'
      return [CLASSES[name] ?? (isText ? 'String' : numeric.fitsDouble ? 'BigInt' : 'Number')]
    }
    case 'literal':
      return [{ constant: codec.value }]
    case 'nullable':
    case 'skippable':
      return [{ constant: codec.kind === 'nullable' ? null : undefined }, ...marksOf(codec.inner)]
    case 'intEnum':
      return codec.flags
        ? ['Array']
        : [...Object.keys(codec.members).map((constant) => ({ constant })), ...(codec.open ? ['Number'] : [])]
    case 'union':
      return codec.cases.map(({ tag, form }) =>
        codec.style === 'enumeration' && form !== 'unknown' ? { constant: tag } : 'Object',
      )
    case 'convert':
      if (codec.conversion['~holds']) return marksOf(describe(codec.conversion['~holds']))
      if (codec.inner.kind === 'union' && codec.inner.role)
        return codec.inner.generic?.parameters.flatMap(marksOf) ?? []
      if (codec.conversion.is) return [codec.conversion.is]
      throw new TypeError('anyOf cannot tell the values of a convert from others; give that conversion an is')
    case 'json':
      throw new TypeError('anyOf cannot hold json, which is of every kind')
    default:
      return [CLASSES[codec.kind] ?? 'Object']
  }
}

function has(mark: Mark, value: unknown): boolean {
  return typeof mark === 'string'
    ? classOf(value) === mark
    : typeof mark === 'function'
      ? mark(value)
      : value === mark.constant
}

function overlap(a: Mark, b: Mark): boolean {
  return a === b || (typeof a === 'object' && has(b, a.constant)) || (typeof b === 'object' && has(a, b.constant))
}

/**
 * A plain TypeScript union, of codecs that differ both in their kind of JSON and in memory.
 *
 * @example c.anyOf(c.string, c.int32) // string | number
 */
export function anyOf<const T extends readonly [AnyCodec, ...AnyCodec[]]>(...codecs: T): Codec<Infer<T[number]>> {
  const parameters = codecs.map((each) => describe(each, 'an argument of anyOf'))
  const labels = parameters.map((each) => labelOf(each).replace(/^./, (letter) => letter.toUpperCase()))
  const names = labels.map((label, index) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : label + (index + 1),
  )
  const cases = codecs.map((each, index) => describeCase('anyOf', names[index], each))
  const options = { unionEncoding: 'transparent', unwrapRecordCases: false } as const
  const tagged = codecOf<Codec<{ _tag: string; value: unknown }>>({
    kind: 'union',
    style: 'tagged',
    role: 'envelope',
    name: 'AnyOf',
    discriminant: '_tag',
    cases,
    options,
    generic: { parameters },
  })

  // Found at set-up, since an argument may be lazy.
  let marks: Mark[][] | undefined
  const findMarks = (): Mark[][] => {
    const all = parameters.map(marksOf)
    for (const [index, own] of all.entries()) {
      const twin = all.findIndex((other) => other.some((a) => own.some((b) => overlap(a, b))))
      if (twin < index)
        throw new TypeError(`anyOf cannot tell ${names[twin]} from ${names[index]} in memory; use a union`)
    }
    return all
  }
  const conversion: Conversion<{ _tag: string; value: unknown }, unknown> = {
    decode: ({ value }) => right(value),
    encode(value) {
      marks ??= findMarks()
      // An instance that a conversion knows is an object too, so conversions are asked first.
      const indexBy = (isOwn: boolean): number =>
        marks?.findIndex((own) => own.some((mark) => (typeof mark === 'function') === isOwn && has(mark, value))) ?? -1
      const name = names[indexBy(true)] ?? names[indexBy(false)]
      return name
        ? { _tag: name, value }
        : refuseValue(parameters.map((each) => withArticle(labelOf(each))).join(' or '), value)
    },
    '~limit'() {
      marks ??= findMarks()
      return conversion
    },
  }
  return convert(tagged, conversion) as Codec<Infer<T[number]>>
}
