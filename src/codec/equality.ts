/** Which values are equal: by what they mean and not how they are spelt, as in F#. */

import { digitsOf } from '../json/number-text.js'
import { ValueSource } from '../json/source.js'
import { getOwn } from '../json/value.js'
import { meaningOf, type Scalar } from '../scalar/scalar.js'
import { type Description, describe, type FieldDescription, heldBy, type Keys, recordFields } from './codec.js'
import type { Codec } from './types.js'

const NO_LIMITS = { maxDepth: Infinity, maxBytes: Infinity, maxNumberLength: Infinity }

/** Whether two equal values of a type are always one key to a `Set` or a `Map`. */
function isOwnIdentity(declared: Description): boolean {
  const codec = heldBy(declared)
  if (codec.kind === 'nullable') return isOwnIdentity(codec.inner)
  if (codec.kind === 'union')
    return codec.style === 'enumeration' && codec.cases.every(({ form }) => form !== 'unknown')
  return codec.kind === 'literal' || (codec.kind === 'scalar' && !codec.scalar.meaning)
}

export function keysOf(codec: Description): Keys | undefined {
  return isOwnIdentity(codec) ? undefined : { codec, Identities }
}

/**
 * Compares two values by content, as F#'s `=` does: `'1.0'` equals `'1.00'`, and the order of a set does not count.
 *
 * @example c.equals(Order)(before, after)
 */
export function equals<A>(codec: Codec<A>): (a: A, b: A) => boolean {
  const description = describe(codec, 'the argument of equals')
  return (a, b) => {
    const identities = new Identities(true)
    return a === b || identities.of(description, a) === identities.of(description, b)
  }
}

/**
 * Numbers valid values, so that equal ones get the same number. Each object is visited once, however many sets lie
 * around it; so the values must not change while this is in use.
 */
export class Identities {
  private readonly numbers = new Map<unknown, number>()
  private readonly visited = new Map<Description, Map<unknown, number>>()
  private readonly enums = new Map<Description, Scalar>()

  /** Ignored fields are not written, so they cannot keep two keys apart. They count only if asked for. */
  constructor(private readonly countsIgnored = false) {}

  of(declared: Description, value: unknown): number {
    const codec = heldBy(declared)
    if (typeof value !== 'object' || value === null) return this.identify(codec, value)
    const known = this.visited.get(codec) ?? new Map<unknown, number>()
    if (known.size === 0) this.visited.set(codec, known)
    const number = known.get(value) ?? this.identify(codec, value)
    known.set(value, number)
    return number
  }

  private identify(codec: Description, value: unknown): number {
    const bag = value as Record<string, unknown>
    switch (codec.kind) {
      case 'scalar':
        return this.number(meaningOf(codec.scalar, value))
      case 'intEnum':
        if (!this.enums.has(codec)) this.enums.set(codec, codec.scalar(false))
        return this.number(meaningOf(this.enums.get(codec) as Scalar, value))
      case 'json':
        return this.json(new ValueSource(value, NO_LIMITS))
      case 'array':
        return this.sequence(Array.from(value as unknown[], (item) => this.of(codec.item, item)))
      case 'set':
        return this.group(Array.from(value as Set<unknown>, (item) => this.of(codec.item, item)))
      case 'tuple':
        return this.sequence(codec.items.map((item, index) => this.of(item, bag[index])))
      case 'map':
      case 'dictionary': {
        const pairs = codec.kind === 'map' ? [...(value as Map<unknown, unknown>)] : Object.entries(bag)
        return this.group(
          pairs.map(([key, item]) => this.sequence([this.of(codec.key, key), this.of(codec.value, item)])),
        )
      }
      case 'option':
        return this.sequence(bag._tag === 'None' ? [] : [this.of(codec.inner, bag.value)])
      case 'nullable':
      case 'skippable':
        return this.sequence(
          value === (codec.kind === 'nullable' ? null : undefined) ? [] : [this.of(codec.inner, value)],
        )
      case 'convert':
        if (codec.conversion['~holds']) return this.of(describe(codec.conversion['~holds']), value)
        return this.of(codec.inner, codec.conversion.encode(value))
      case 'record': {
        const rest = codec.rest === undefined ? [] : [this.json(new ValueSource(bag[codec.rest], NO_LIMITS))]
        return this.sequence([...this.fields(recordFields(codec), ({ key }) => getOwn(bag, key)), ...rest])
      }
      case 'union': {
        const tag = typeof value === 'object' ? bag[codec.discriminant] : value
        const { form, property = '', fields = [] } = codec.cases.find((each) => each.tag === tag) ?? {}
        const parts = this.fields(fields, ({ key }, index) =>
          form === 'named' ? getOwn(bag, key) : form === 'tuple' ? (bag[property] as unknown[])[index] : bag[property],
        )
        return this.sequence([this.number(tag), ...parts])
      }
      default:
        return this.number(value)
    }
  }

  private fields(
    fields: readonly FieldDescription[],
    get: (field: FieldDescription, index: number) => unknown,
  ): number[] {
    return fields.map((field, index) =>
      field.ignore && !this.countsIgnored ? 0 : this.of(field.codec, get(field, index)),
    )
  }

  private json(source: ValueSource): number {
    const kind = source.kind()
    const parts: number[] = []
    if (kind === 'array') source.items(0, () => parts.push(this.json(source)))
    else if (kind === 'object')
      source.members(0, (key) => parts.push(this.sequence([this.number(key), this.json(source)])))
    else {
      const text = source.token()
      const number = kind === 'number' && digitsOf(text)
      parts.push(this.number(number ? `${number.digits && number.negative}${number.digits}e${number.exponent}` : text))
    }
    return this.sequence([this.number(kind), kind === 'object' ? this.group(parts) : this.sequence(parts)])
  }

  private sequence(parts: readonly number[]): number {
    return this.number(parts.join())
  }

  /** Parts in no order. */
  private group(parts: readonly number[]): number {
    return this.sequence([...new Set(parts)].sort((a, b) => a - b))
  }

  private number(key: unknown): number {
    return this.numbers.get(key) ?? (this.numbers.set(key, this.numbers.size).get(key) as number)
  }
}
