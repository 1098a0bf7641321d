/** What the plan's nodes mean for values in memory. Both engines go by these functions. */
import type { Default, Description, FieldDescription, Keys } from '../codec/codec.js'
import { quote, refuse } from '../error.js'
import { none } from '../fp.js'
import { copyJson, refuseDuplicate } from '../json/copy.js'
import type { Sink } from '../json/sink.js'
import { type Limits, ValueSource } from '../json/source.js'
import { classOf, kindOf, setOwn } from '../json/value.js'
import { noted } from '../recipes.js'
import { refuseValue } from '../scalar/scalar.js'
import { stateOf } from './call-state.js'
import { call } from './callbacks.js'
import type { Choice, Empty, Entries, Fresh, List, Member, Node, Omission, Shape, Struct, WireObject } from './plan.js'

export const EMPTY_VALUES: Record<Empty, unknown> = { none, null: null, undefined }

/** What stands for absence in each kind of codec that has it. */
export const EMPTY_OF = { option: 'none', nullable: 'null', skippable: 'undefined' } as const

/** Gives a copy each time, so that no read sees what was done to the result of another. */
export function freshOf(codec: Description, { value, copy = shallowCopy }: Default): Fresh {
  const isFixed = typeof value !== 'object' || value === null || value === none
  if (isFixed) return { value }
  return noted({ value, make: () => call(() => copy(codec, value), undefined) }, freshOf, [codec, { value, copy }])
}

export const shallowCopy = (_: Description, value: unknown): unknown =>
  Array.isArray(value)
    ? [...value]
    : value instanceof Date
      ? new Date(value)
      : kindOf(value)
        ? { ...Object(value) }
        : value

export function take({ value, make }: Fresh): unknown {
  return make ? make() : value
}

/** The ways from an upgrade's form to the current value. */
type Lift = (value: unknown) => unknown
export const unchanged: Lift = (value) => value
export const always =
  (fresh: Fresh): Lift =>
  () =>
    take(fresh)
export const liftBy =
  (first: Lift, then: Lift): Lift =>
  (value) =>
    then(first(value))

/** What an ignored field holds in memory: its default, or else its codec's empty value. */
export function ignoredValue({ codec, fallback }: FieldDescription): Fresh {
  const { kind } = codec
  if (fallback) return freshOf(codec, fallback)
  return { value: kind === 'option' || kind === 'nullable' ? EMPTY_VALUES[EMPTY_OF[kind]] : undefined }
}

/** The node that a struct stands for, when it adds nothing to it in memory or on the wire. */
export function bareInner({ wire, shape }: Struct): Node | undefined {
  return wire.kind === 'slot' && shape.kind === 'slot' ? wire.node : undefined
}

/** Whether a value is what stands for absence. */
export function isEmpty(empty: Omission, value: unknown): boolean {
  if (typeof empty === 'function') return empty(value)
  return empty === 'none' ? (value as { _tag?: unknown } | undefined)?._tag === 'None' : value === EMPTY_VALUES[empty]
}

export function valueOfSome(option: unknown): unknown {
  const { _tag, value } = (option ?? {}) as { _tag?: unknown; value?: unknown }
  return _tag === 'Some' ? value : refuseValue('an Option', option)
}

/** What a union's value is told by: its key in `choice.cases`, if it is sound. */
export function tagOf({ discriminant, cases }: Choice, value: unknown): unknown {
  if (discriminant === undefined) return cases.keys().next().value
  return typeof value === 'object' ? (value as Record<string, unknown> | null)?.[discriminant] : value
}

/** Whether any object at all would pass for this shape, a `Map` or a `Promise` too, unless its class is looked at. */
export function needsNoProperty(shape: Shape & { kind: 'object' }): boolean {
  return shape.properties.every(([, each]) => each.kind === 'ignored' || (each.kind === 'slot' && each.optional))
}

export function emptyCollection({ into }: List | Entries): unknown {
  return into === 'array' ? [] : into === 'set' ? new Set() : into === 'map' ? new Map() : {}
}

/** The keys that each collection of a call has, by their identities. */
class KeysRead extends WeakMap<object, Set<number>> {}

function hasKey({ keys }: List | Entries, collection: unknown, key: unknown): boolean {
  if (!keys) return (collection as Set<unknown>).has(key)
  const all = stateOf(KeysRead)
  const seen = all.get(collection as object) ?? new Set()
  all.set(collection as object, seen)
  return seen.size === seen.add(identityOf(keys, key)).size
}

export function identityOf({ codec, Identities }: Keys, value: unknown): number {
  return call((each) => stateOf(Identities).of(codec, each), value)
}

/** Takes a set's items or a map's pairs in turn, and refuses one that repeats. Nothing if none can. */
export function distinctOf({ keys, into }: List | Entries): ((item: unknown) => void) | undefined {
  if (!keys) return undefined
  const seen = new Set<number>()
  return (item) => {
    if (seen.size < seen.add(identityOf(keys, into === 'set' ? item : (item as unknown[])[0])).size) return
    refuse('lossy', `this ${into === 'set' ? 'item' : 'key'} equals an earlier one, so a reader would keep only one`)
  }
}

export function checkDistinct(collection: List | Entries, value: unknown): void {
  itemsOf(collection, value).forEach(distinctOf(collection) as (item: unknown) => void)
}

export function addItem(list: List, collection: unknown, item: unknown): void {
  if (list.into === 'array') (collection as unknown[]).push(item)
  else if (list.into === 'map') addEntry(list, collection, (item as unknown[])[0], (item as unknown[])[1])
  else if (list.unique && hasKey(list, collection, item)) refuseDuplicate('item')
  else (collection as Set<unknown>).add(item)
}

export function addEntry(entries: List | Entries, collection: unknown, key: unknown, value: unknown): void {
  const { into, unique } = entries
  if (into === 'map') {
    if (unique && hasKey(entries, collection, key)) refuseDuplicate('key')
    ;(collection as Map<unknown, unknown>).set(key, value)
  } else {
    if (unique && Object.hasOwn(collection as object, key as string)) refuseDuplicate('key')
    setOwn(collection as Record<string, unknown>, key as string, value)
  }
}

/** A collection's items; for a map or a dictionary, its pairs. */
export function itemsOf({ into }: List | Entries, value: unknown): readonly unknown[] {
  if (into === 'array') return Array.isArray(value) ? value : refuseValue('an array', value)
  if (into === 'dictionary') {
    return kindOf(value) === 'object' ? Object.entries(value as object) : refuseValue('an object', value)
  }
  const name = into === 'map' ? 'Map' : 'Set'
  return classOf(value) === name ? [...(value as Iterable<unknown>)] : refuseValue(`a ${name}`, value)
}

export function noteKey(seen: Set<unknown>, key: unknown): void {
  if (seen.size === seen.add(key).size) {
    refuse(
      'lossy',
      "two keys are written alike, so one entry would be lost; change dictionaryKeyNaming, or set mapFormat: 'pairs'",
    )
  }
}

/** Writes the members that a record kept in its `rest`. When it refuses, `path` is left at the fault. */
export function putRest(
  object: WireObject,
  rest: unknown,
  sink: Sink,
  limits: Limits,
  depth: number,
  path: (string | number)[],
): void {
  if (kindOf(rest) !== 'object') refuseValue('an object of other members under the rest property', rest)
  const source = new ValueSource(rest, limits)
  source.members(depth, (key) => {
    if (object.first?.some(({ names, value }) => value?.kind === 'slot' && names[0] === key)) return
    path.push(key)
    if (object.table.find(key) >= 0) {
      refuse('lossy', `rest holds ${quote(key)}, which would read back as the declared member`)
    }
    sink.putString(key)
    sink.colon()
    copyJson(source, sink, depth + 1, false, path)
    path.pop()
  })
}

/** Whether each member has one key, in one letter case. */
export function hasExactNames({ table, members }: WireObject): boolean {
  return !table.ignoreCase && members.every((member) => member.names.length === 1)
}

export function writtenMembers({ first, members }: WireObject): readonly Member[] {
  return first ? [...first, ...members] : members
}

/** A field named like the tag is written after it, under the same key. A parsed value has room for only one. */
export function checkBesideTag({ first }: WireObject, name: string, value: unknown): void {
  const tag = first?.find(({ names }) => names[0] === name)?.value
  if (tag?.kind === 'constant' && value !== tag.values[0]) {
    refuse(
      'lossy',
      'this field is named like the tag and differs from it, and an object cannot hold both; use stringify',
    )
  }
}

type Builder = (slots: readonly unknown[]) => unknown

const builders = /* @__PURE__ */ new WeakMap<Shape, Builder>()

/** Makes a struct's value from its slots. */
export function builderOf(shape: Shape): Builder {
  if (!builders.has(shape)) builders.set(shape, newBuilder(shape))
  return builders.get(shape) as Builder
}

function newBuilder(shape: Shape): Builder {
  if (shape.kind === 'slot') return (slots) => slots[shape.index]
  if (shape.kind === 'array') {
    const items = shape.items.map(newBuilder)
    return (slots) => items.map((item) => item(slots))
  }
  if (shape.kind !== 'object') return () => take(shape)
  const properties = shape.properties.map(([key, each]) => ({
    key,
    index: each.kind === 'slot' ? each.index : -1,
    isKept: each.kind === 'slot' && !each.optional,
    build: newBuilder(each),
  }))
  return (slots) => {
    const object = {}
    for (const { key, index, isKept, build } of properties) {
      const value = index < 0 ? build(slots) : slots[index]
      if (isKept || value !== undefined) setOwn(object, key, value)
    }
    return object
  }
}
