import { internalsOf } from '../../src/internals.js'
import { interpretRead } from '../../src/interpret/read.js'
import { withReader } from '../../src/json/input.js'

/** What the interpreter makes of text or bytes, with no tape: `{ value }` or `{ issues }`. */
export function interpreted(serializer, input) {
  const { plan, backend } = internalsOf(serializer).engine
  return withReader(input, plan.settings, (reader) => interpretRead(plan, backend.extensions, reader))
}
