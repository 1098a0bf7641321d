/** Reads a document that outlasts several collections. V8's trace of its decisions follows the mark. */
import * as c from 'casewire'

const Row = c.record('Row', { id: c.option(c.int32), marks: c.array(c.int32), none: c.array(c.int32) })
const json = c.serializer(c.array(Row))
const text = JSON.stringify(Array(40_000).fill({ id: 1, marks: [1], none: [] }))
json.parseOrThrow('[]')
globalThis.gc()
console.log('mark')
console.log(json.parseOrThrow(text).length)
