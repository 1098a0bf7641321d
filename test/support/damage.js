import * as c from 'casewire'

const json = c.serializer(c.json)

const isContainer = (value) => typeof value === 'object' && value !== null && !(value instanceof c.RawNumber)

function mistype(value) {
  if (typeof value === 'string') return 7
  if (Array.isArray(value)) return { a: 1 }
  return isContainer(value) ? [1] : 'oops'
}

/** Every way to damage one place of a parsed value, as `[kind, path, damaged]`. */
function* variants(value, path) {
  if (value !== null) yield ['null', path, null]
  yield ['mistyped', path, mistype(value)]
  if (typeof value === 'string') yield ['respelt', path, `${value}x`]
  if (!isContainer(value)) return
  const entries = Object.entries(value)
  const rebuild = (list) => (Array.isArray(value) ? list.map(([, item]) => item) : Object.fromEntries(list))
  yield ['surplus', path, rebuild([...entries, ['zzz', 1]])]
  if (entries.length > 1 && !Array.isArray(value)) yield ['moved', path, rebuild([...entries.slice(1), entries[0]])]
  for (const [index, [key, item]] of entries.entries()) {
    const inner = [...path, Array.isArray(value) ? index : key]
    yield ['missing', inner, rebuild(entries.toSpliced(index, 1))]
    for (const [kind, at, changed] of variants(item, inner)) {
      yield [kind, at, rebuild(entries.with(index, [key, changed]))]
    }
  }
}

/** The documents that differ from a text in one place: a member missing, null, mistyped, respelt, surplus or moved. */
export function damages(text) {
  return [...variants(json.parseOrThrow(text), [])].map(([kind, path, value]) => ({
    kind,
    path,
    json: json.stringify(value),
  }))
}

/** At most `count` items, spread evenly from an offset. */
export function spread(items, count, offset = 0) {
  if (items.length <= count) return items
  return Array.from(
    { length: count },
    (_, index) => items[(offset + Math.floor((index * items.length) / count)) % items.length],
  )
}
