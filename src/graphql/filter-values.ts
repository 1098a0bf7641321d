/** How a filter sees a field's type, and compares its values. */
import { type Description, heldBy, type RecordDescription } from '../codec/codec.js'
import { Identities } from '../codec/equality.js'
import { routesFrom } from '../codec/graph.js'
import { compareMeanings, meaningOf } from '../scalar/scalar.js'

/** A value that clauses compare. */
export interface Comparable {
  readonly kind: 'value'
  /** The operand's codec. It has none of the field's own rules: a prefix need not be a whole valid value. */
  readonly codec: Description
  /** What the field's type is called, for the name of its filter. */
  readonly declared: Description
  readonly isOrdered: boolean
  readonly isText: boolean
}

/** What a field offers to a filter: a value or a record, perhaps optional, perhaps in a list. */
export interface Facet {
  readonly subject: Comparable | RecordDescription
  readonly optional: 'option' | 'nullable' | undefined
  readonly isList: boolean
}

/** Negative, zero or positive, by what the values mean. NaN for two that differ and have no order. */
export function compare({ codec }: Comparable, a: unknown, b: unknown): number {
  const held = heldBy(codec)
  if (held.kind === 'scalar')
    return Object.is(a, b) ? 0 : compareMeanings(meaningOf(held.scalar, a), meaningOf(held.scalar, b))
  const identities = new Identities()
  return identities.of(codec, a) === identities.of(codec, b) ? 0 : Number.NaN
}

const operands = new WeakMap<Description, Description>()

/** A wrapper's scalar checks its rules, so a wrapper that has any is compared as the value inside it. */
function operandOf(wrapper: Description): Description {
  if (![...routesFrom(wrapper).keys()].some(({ kind }) => kind === 'refine')) return wrapper
  const operand = {
    '~codec': true,
    kind: 'withOptions',
    inner: heldBy(wrapper),
    options: {},
    operandOf: wrapper,
  } as const
  return operands.get(wrapper) ?? (operands.set(wrapper, operand).get(wrapper) as Description)
}

/** Nothing for a type that a filter cannot look into: a union, a tuple, a map, bytes or JSON. */
export function facetOf(codec: Description): Facet | undefined {
  const plain = (subject: Facet['subject']): Facet => ({ subject, optional: undefined, isList: false })
  const named = (): Facet => plain({ kind: 'value', codec, declared: codec, isOrdered: false, isText: false })
  switch (codec.kind) {
    case 'scalar': {
      const { name } = codec.scalar
      if (name === 'bytes') return undefined
      return plain({
        kind: 'value',
        codec,
        declared: codec,
        isOrdered: !/^(boolean|guid|offsetDateTime|zonedDateTime|period|dateTimeZone)$/.test(name),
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
        ? plain({ ...inner.subject, codec: operandOf(codec), declared: codec })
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
