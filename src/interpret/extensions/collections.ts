/** Collections other than arrays. */
import { ValueSink } from '../../json/sink.js'
import { ValueSource } from '../../json/source.js'
import type { Entries, List, WireObject } from '../../runtime/plan.js'
import { addEntry, addItem, distinctOf, emptyCollection, itemsOf, noteKey, putRest } from '../../runtime/values.js'
import type { Reading } from '../read.js'
import type { Writing } from '../write.js'

function checkDistinct(
  writing: Writing,
  collection: List | Entries,
  items: readonly unknown[],
  steps?: string[],
): void {
  const note = writing.purpose === 'check' ? undefined : distinctOf(collection)
  if (note) for (const [index, item] of items.entries()) writing.guarded(steps?.[index] ?? index, () => note(item))
}

/** A set, or a map as pairs. */
export const listExtension = {
  read(reading: Reading, list: List): unknown {
    const collection = emptyCollection(list)
    const hint = list.into === 'map' ? 'of pairs; see the option mapFormat' : ''
    reading.items(list.item, hint, (item) => addItem(list, collection, item))
    return collection
  },

  write(writing: Writing, list: List, value: unknown): void {
    const [items, before] = [itemsOf(list, value), writing.issues.count]
    writing.items(list.item, items, value)
    if (writing.issues.count === before) checkDistinct(writing, list, items)
  },
}

/** An object with any keys, and a record's `rest`. */
export const entriesExtension = {
  read(reading: Reading, entries: Entries): unknown {
    reading.expect('object', entries.into === 'map' ? 'a map; see the option mapFormat' : '')
    const { source, issues } = reading
    const collection = emptyCollection(entries)
    source.members(reading.path.length, (text, keyOffset) =>
      reading.guarded(text, () => {
        const before = issues.count
        reading.keyOffset = keyOffset
        reading.source = new ValueSource(text, source.limits)
        const key = reading.node(entries.key)
        reading.source = source
        const value = reading.part(entries.value)
        if (issues.count === before) addEntry(entries, collection, key, value)
      }),
    )
    return collection
  },

  write(writing: Writing, entries: Entries, collection: unknown): void {
    const { sink, issues } = writing
    const pairs = itemsOf(entries, collection) as [unknown, unknown][]
    const seen = new Set<unknown>()
    const [found, texts] = [issues.count, [] as string[]]
    writing.open('{', collection)
    for (const [index, [key, value]] of pairs.entries()) {
      // The key is written aside first, since its text is the step of the path.
      const aside = new ValueSink(Number)
      const before = issues.count
      writing.guarded(typeof key === 'string' ? key : index, () => {
        writing.sink = aside
        writing.node(entries.key, key)
        writing.sink = sink
      })
      if (issues.count > before) continue
      texts.push(aside.value as string)
      writing.guarded(aside.value as string, () => {
        if (entries.mayCollide && writing.purpose !== 'check') noteKey(seen, aside.value)
        writing.node(entries.key, key)
        sink.colon()
        writing.node(entries.value, value)
      })
    }
    sink.close('}')
    if (issues.count === found) checkDistinct(writing, entries, pairs, texts)
  },

  readOther(reading: Reading, entries: Entries, rest: unknown, key: string): void {
    addEntry(entries, rest, key, reading.node(entries.value))
  },

  writeOthers(writing: Writing, object: WireObject, rest: unknown): void {
    const { sink, settings, path } = writing
    writing.asJson(rest, () => putRest(object, rest, sink, settings, path.length, path))
  },
}
