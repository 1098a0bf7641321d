import { nullable, skippable } from '../codec/absence.js'
import { codecOf, describe, type RecordDescription, recordFields } from '../codec/codec.js'
import { array } from '../codec/collections.js'
import { convert, lazy, refine } from '../codec/modifiers.js'
import { record } from '../codec/record.js'
import { check } from '../codec/rules.js'
import { string } from '../codec/scalars.js'
import type { AnyCodec, Codec } from '../codec/types.js'
import { type Option, right } from '../fp.js'
import { getOwn } from '../json/value.js'
import { builtIn, declaredName } from './connection.js'
import { type Comparable, compare, type Facet, facetOf } from './filter-values.js'

type Present<V> = V extends Option<infer A> ? (V extends { _tag: 'Some' } ? A : never) : NonNullable<V>
type Element<V> = V extends ReadonlySet<infer A> ? A : V extends readonly (infer A)[] ? A : V
type Leaf = string | number | bigint | boolean | Date

type Clause<K, V, P = Present<V>> = [P] extends [Leaf]
  ?
      | { readonly _tag: 'Equals'; readonly field: K; readonly value: P | ([V] extends [P] ? never : null) }
      | { readonly _tag: 'GreaterThan' | 'LessThan'; readonly field: K; readonly value: P }
      | ([P] extends [string]
          ? { readonly _tag: 'StartsWith' | 'EndsWith' | 'Contains'; readonly field: K; readonly value: string }
          : never)
  : [Element<P>] extends [Leaf]
    ? { readonly _tag: 'Contains'; readonly field: K; readonly value: Element<P> }
    : { readonly _tag: 'Field'; readonly field: K; readonly filter: Filter<Element<P>> }

/** A condition on an `A`. `Field` looks into a nested record or, for a list of them, into any one. */
export type Filter<A> =
  | { readonly _tag: 'And' | 'Or'; readonly filters: readonly Filter<A>[] }
  | { readonly _tag: 'Not'; readonly filter: Filter<A> }
  | { [K in keyof A & string]-?: Clause<K, A[K]> }[keyof A & string]

/** The codec of a filter, with its meaning in memory. */
export interface FilterCodec<A> extends Codec<Filter<A>> {
  /** `users.filter(UserFilter.predicate(filter))`. Without a filter, every value passes. */
  readonly predicate: (filter: Filter<A> | undefined) => (value: A) => boolean
}

/** A filter with its types erased. */
interface Erased {
  readonly _tag: string
  readonly filters?: readonly Erased[]
  readonly filter?: Erased
  readonly field?: string
  readonly value?: unknown
}

type Facets = ReadonlyMap<string, Facet>

const filters = new WeakMap<RecordDescription, AnyCodec>()
const knownFacets = new WeakMap<RecordDescription, Facets>()
const comparisons = new WeakMap<object, Map<string, AnyCodec>>()

/**
 * An input that filters a list of records: `{ age: { greaterThan: 30 }, or: [...], not: {...} }`.
 *
 * @example gql.field({ args: { filter: c.skippable(UserFilter) }, returns: c.array(User), resolve })
 */
export function listFilter<A extends object>(codec: Codec<A>): FilterCodec<A> {
  const facet = facetOf(describe(codec))
  if (facet?.subject.kind !== 'record' || facet.isList || facet.optional) {
    throw new TypeError('listFilter takes a record')
  }
  return filterOf(facet.subject) as FilterCodec<A>
}

/** The fields that can be compared, by key. Kept, since a predicate asks for every value that it tests. */
function facetsOf(subject: RecordDescription): Facets {
  const known = knownFacets.get(subject)
  if (known) return known
  const facets = new Map<string, Facet>()
  for (const { key, codec } of recordFields(subject)) {
    const facet = facetOf(codec)
    if (facet) facets.set(key, facet)
  }
  knownFacets.set(subject, facets)
  return facets
}

function filterOf(subject: RecordDescription): AnyCodec {
  const known = filters.get(subject)
  if (known) return known
  const facets = new Map(facetsOf(subject))
  for (const { key, ignore } of recordFields(subject)) if (ignore) facets.delete(key)
  const clash = ['and', 'or', 'not'].find((key) => facets.has(key))
  if (clash) throw new TypeError(`${subject.name} has a field named ${clash}, which its filter needs for itself`)

  const self = lazy(() => filterOf(subject))
  const clauses = [...facets].map(([key, facet]) => {
    const inner = facet.subject
    return [key, skippable(inner.kind === 'record' ? lazy(() => filterOf(inner)) : comparisonOf(inner, facet))]
  })
  const Input = record(`${subject.name}Filter`, {
    ...Object.fromEntries(clauses),
    and: skippable(array(self)),
    or: skippable(array(self)),
    not: skippable(self),
  })
  const codec = convert(Input as Codec<Record<string, unknown>>, {
    decode: (input) => right(toFilter(input, facets)),
    encode: fromFilter,
  })
  const predicate =
    (filter: Erased | undefined) =>
    (value: object): boolean =>
      filter === undefined || holds(filter, value, subject)
  return filters.set(subject, codecOf(describe(codec), { predicate })).get(subject) as AnyCodec
}

/** The clauses on one value. Fields of one type share it, as GraphQL wants one type for a name. */
function comparisonOf({ codec, declared, isOrdered, isText }: Comparable, { optional, isList }: Facet): AnyCodec {
  const name = `${optional && !isList ? 'Optional' : ''}${declaredName(declared)}${isList ? 'List' : ''}Filter`
  const made = comparisons.get(codec) ?? new Map<string, AnyCodec>()
  const known = made.get(name)
  if (known) return known
  const value = codec as unknown as AnyCodec
  const clauses = isList
    ? { contains: skippable(value) }
    : {
        equals: skippable(optional ? nullable(value) : value),
        ...(isOrdered && { greaterThan: skippable(value), lessThan: skippable(value) }),
        ...(isText && { startsWith: skippable(string), endsWith: skippable(string), contains: skippable(string) }),
      }
  const notEmpty = check((given: object) =>
    Object.keys(given).length > 0 ? undefined : 'expected at least one comparison',
  )
  const Clauses = record(name, clauses as Record<string, AnyCodec>)
  const comparison = refine(codec.kind === 'scalar' ? builtIn(Clauses) : Clauses, notEmpty) as AnyCodec
  comparisons.set(codec, made.set(name, comparison))
  return comparison
}

/** Clauses that stand side by side must all hold. */
function toFilter(input: Record<string, unknown>, facets: Facets): Erased {
  const all = Object.entries(input).flatMap(([key, given]): Erased | Erased[] => {
    if (key === 'and' || key === 'or') return { _tag: key === 'and' ? 'And' : 'Or', filters: given as Erased[] }
    if (key === 'not') return { _tag: 'Not', filter: given as Erased }
    if (facets.get(key)?.subject.kind === 'record') return { _tag: 'Field', field: key, filter: given as Erased }
    return Object.entries(given as object).map(([name, value]) => ({
      _tag: name[0].toUpperCase() + name.slice(1),
      field: key,
      value,
    }))
  })
  return all.length === 1 ? all[0] : { _tag: 'And', filters: all }
}

function fromFilter({ _tag, filters: parts, filter, field, value }: Erased): Record<string, unknown> {
  const key = _tag[0].toLowerCase() + _tag.slice(1)
  return field === undefined ? { [key]: parts ?? filter } : { [field]: filter ?? { [key]: value } }
}

function holds(filter: Erased, value: object, subject: RecordDescription): boolean {
  const { _tag, filters: parts = [], field = '' } = filter
  if (_tag === 'And') return parts.every((part) => holds(part, value, subject))
  if (_tag === 'Or') return parts.some((part) => holds(part, value, subject))
  if (_tag === 'Not') return !holds(filter.filter as Erased, value, subject)

  const facet = facetsOf(subject).get(field)
  if (!facet) throw new TypeError(`${subject.name} has no field "${field}" to filter by`)
  const held = getOwn(value, field)
  const present = facet.optional === 'option' ? Object(held).value : held
  if (present === undefined || present === null || filter.value === null) return (present ?? null) === filter.value

  const inner = facet.subject
  const items = facet.isList ? [...(present as Iterable<unknown>)] : [present]
  if (inner.kind === 'record') return items.some((item) => holds(filter.filter as Erased, item as object, inner))
  if (!facet.isList && (_tag === 'StartsWith' || _tag === 'EndsWith' || _tag === 'Contains')) {
    return (present as string)[_tag === 'StartsWith' ? 'startsWith' : _tag === 'EndsWith' ? 'endsWith' : 'includes'](
      filter.value as string,
    )
  }
  const wanted = _tag === 'GreaterThan' ? 1 : _tag === 'LessThan' ? -1 : 0
  return items.some((item) => Math.sign(compare(inner, item, filter.value)) === wanted)
}
