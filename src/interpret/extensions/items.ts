import { Refusal } from '../../error.js'
import type { WireArray } from '../../runtime/plan.js'
import type { Reading } from '../read.js'
import type { Unpacked, Writing } from '../write.js'

/** A fixed number of items, as a tuple or a case's fields have. */
export const itemsExtension = {
  read(reading: Reading, { items }: WireArray, slots: unknown[], owner: string): void {
    reading.expect('array', owner)
    const { source, path } = reading
    const start = source.mark()
    let count = 0
    source.items(path.length, (index) => {
      count++
      if (index < items.length) reading.guarded(index, () => reading.wire(items[index], slots, owner))
      else source.skip(path.length + 1)
    })
    if (count === items.length) return
    const message = `expected ${items.length} item${items.length === 1 ? '' : 's'} (${owner}), found ${count}`
    reading.report(new Refusal('type', message), start)
  },

  write(writing: Writing, { items }: WireArray, struct: Unpacked): void {
    writing.open('[')
    for (let index = 0; index < items.length; index++) writing.guarded(index, () => writing.wire(items[index], struct))
    writing.sink.close(']')
  },
}
