import { refuse } from '../../error.js'
import { some } from '../../fp.js'
import type { Optional } from '../../runtime/plan.js'
import { EMPTY_VALUES, isEmpty, valueOfSome } from '../../runtime/values.js'
import type { Reading } from '../read.js'
import type { Writing } from '../write.js'

function refuseHiddenNull({ empty }: Optional): never {
  const way =
    empty === 'none' ? 'None; set unwrapOption: false for this option' : 'null; use an option with unwrapOption: false'
  return refuse('lossy', `this value is written as null, so it would read back as ${way}`)
}

/** Null, or the inner value. */
export const optionalExtension = {
  read(reading: Reading, { inner, empty }: Optional): unknown {
    const { source } = reading
    if (source.kind() !== 'null') return empty === 'none' ? some(reading.node(inner)) : reading.node(inner)
    source.token()
    return EMPTY_VALUES[empty]
  },

  write(writing: Writing, node: Optional, value: unknown): void {
    const { issues, sink } = writing
    const before = issues.count
    if (isEmpty(node.empty, value)) sink.putBare('null')
    else {
      writing.node(node.inner, node.empty === 'none' ? valueOfSome(value) : value)
      if (node.innerNull && writing.purpose !== 'check' && issues.count === before && sink.endsWithNull())
        refuseHiddenNull(node)
    }
  },
}
