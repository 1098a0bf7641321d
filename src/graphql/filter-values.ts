/** How a filter sees a field's type, and compares its values. */
import type { Description, RecordDescription } from '../codec/codec.js'
import { compareNumbers } from '../json/number-text.js'
import { ticksOf } from '../scalar/time.js'

export type Compare = (a: never, b: never) => number

/** A value that clauses compare. */
export interface Comparable {
  readonly kind: 'value'
  /** The operand's codec. It has none of the field's own rules: a prefix need not be a whole valid value. */
  readonly codec: Description
  readonly compare: Compare
  readonly isOrdered: boolean
  readonly isText: boolean
}

/** What a field offers to a filter: a value or a record, perhaps optional, perhaps in a list. */
export interface Facet {
  readonly subject: Comparable | RecordDescription
  readonly optional: 'option' | 'nullable' | undefined
  readonly isList: boolean
}

const natural = (a: string | bigint | number, b: string | bigint | number): number => (a < b ? -1 : a > b ? 1 : 0)

/** A time with no zone counts as UTC. */
function instantOf(text: string): bigint {
  const [, clock, fraction = '', zone] = /^([^.]{19})(?:\.(\d+))?(.*)$/.exec(text) ?? []
  return BigInt(Date.parse(clock + (zone || 'Z'))) * 10_000n + BigInt(fraction.padEnd(7, '0'))
}

const byInstant = (a: string, b: string): number => natural(instantOf(a), instantOf(b))
const byTicks = (a: string, b: string): number => natural(ticksOf(a), ticksOf(b))

const ORDERS: Record<string, Compare | undefined> = {
  decimal: compareNumbers,
  dateTimeOffset: byInstant,
  dateTime: byInstant,
  timeOnly: byTicks,
  timeSpan: byTicks,
}

/** Nothing for a type that a filter cannot look into: a union, a tuple, a map, bytes or JSON. */
export function facetOf(codec: Description): Facet | undefined {
  const plain = (subject: Facet['subject']): Facet => ({ subject, optional: undefined, isList: false })
  const named = (): Facet => plain({ kind: 'value', codec, compare: natural, isOrdered: false, isText: false })
  switch (codec.kind) {
    case 'scalar': {
      const { name } = codec.scalar
      if (name === 'bytes') return undefined
      return plain({
        kind: 'value',
        codec,
        compare: ORDERS[name] ?? natural,
        isOrdered: name !== 'boolean' && name !== 'guid',
        isText: name === 'string' || name === 'uri',
      })
    }
    case 'record':
      return plain(codec)
    case 'intEnum':
      return codec.flags ? undefined : named()
    case 'union': {
      if (codec.style !== 'wrapper') return codec.style === 'enumeration' ? named() : undefined
      const inner = facetOf(codec.cases[0].fields[0].codec)
      return inner?.subject.kind === 'value' && !inner.optional && !inner.isList
        ? plain({ ...inner.subject, codec })
        : undefined
    }
    case 'array':
    case 'set': {
      const item = facetOf(codec.item)
      return item && !item.optional && !item.isList ? { ...item, isList: true } : undefined
    }
    case 'option':
    case 'nullable':
    case 'skippable': {
      const inner = facetOf(codec.inner)
      return inner && { ...inner, optional: codec.kind === 'option' ? 'option' : (inner.optional ?? 'nullable') }
    }
    case 'lazy':
      return facetOf(codec.get())
    case 'refine':
    case 'withOptions':
    case 'upgrade':
      return facetOf(codec.inner)
    default:
      return undefined
  }
}
