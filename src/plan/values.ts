/** What the plan's nodes mean for values in memory. Both engines go by these functions. */
import type { FieldDescription } from '../codec/codec.js'
import { quote, refuse } from '../error.js'
import { none } from '../fp.js'
import { copyJson, refuseDuplicate } from '../json/copy.js'
import type { Sink } from '../json/sink.js'
import { type Limits, ValueSource } from '../json/source.js'
import { classOf, kindOf, setOwn } from '../json/value.js'
import { refuseValue } from '../scalar/scalar.js'
import type { Choice, Empty, Entries, List, Node, Optional, Shape, Struct, WireObject } from './plan.js'

export const EMPTY_VALUES: Record<Empty, unknown> = { none, null: null, undefined }

/** What stands for absence in each kind of codec that has it. */
export const EMPTY_OF = { option: 'none', nullable: 'null', skippable: 'undefined' } as const

/** What an ignored field holds in memory: its default, or else its codec's empty value. */
export function ignoredValue({ codec: { kind }, fallback }: FieldDescription): unknown {
  if (fallback) return fallback.value
  return kind === 'option' || kind === 'nullable' ? EMPTY_VALUES[EMPTY_OF[kind]] : undefined
}

/** The node that a struct stands for, when it adds nothing to it in memory or on the wire. */
export function bareInner({ wire, shape }: Struct): Node | undefined {
  return wire.kind === 'slot' && shape.kind === 'slot' ? wire.node : undefined
}

/** Whether a value is what stands for absence. */
export function isEmpty(empty: Empty, value: unknown): boolean {
  return empty === 'none' ? (value as { _tag?: unknown } | undefined)?._tag === 'None' : value === EMPTY_VALUES[empty]
}

export function valueOfSome(option: unknown): unknown {
  const { _tag, value } = (option ?? {}) as { _tag?: unknown; value?: unknown }
  return _tag === 'Some' ? value : refuseValue('an Option', option)
}

export function refuseHiddenNull({ empty }: Optional): never {
  const way =
    empty === 'none' ? 'None; set unwrapOption: false for this option' : 'null; use an option with unwrapOption: false'
  return refuse('lossy', `this value is written as null, so it would read back as ${way}`)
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

export function addItem(list: List, collection: unknown, item: unknown): void {
  if (list.into === 'array') (collection as unknown[]).push(item)
  else if (list.into === 'map') addEntry(list, collection, (item as unknown[])[0], (item as unknown[])[1])
  else if (list.unique && (collection as Set<unknown>).has(item)) refuseDuplicate('item')
  else (collection as Set<unknown>).add(item)
}

export function addEntry({ into, unique }: List | Entries, collection: unknown, key: unknown, value: unknown): void {
  if (into === 'map') {
    if (unique && (collection as Map<unknown, unknown>).has(key)) refuseDuplicate('key')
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

/** Whether only an object's declared names matter, so that each can simply be looked up in a parsed value. */
export function isReadByName({ others, table, members }: WireObject): boolean {
  return others === 'ignore' && !table.ignoreCase && members.every((member) => member.names.length === 1)
}
