import { internalsOf } from '../../src/internals.js'
import { interpretRead } from '../../src/interpret/read.js'
import { Writing } from '../../src/interpret/write.js'
import { indent } from '../../src/json/indent.js'
import { withReader } from '../../src/json/input.js'
import { requireDouble, ValueSink } from '../../src/json/sink.js'
import { Writer } from '../../src/json/writer.js'

/** What the interpreter makes of text or bytes, with no tape: `{ value }` or `{ issues }`. */
export function interpreted(serializer, input) {
  const { plan, backend } = internalsOf(serializer).engine
  return withReader(input, plan.settings, (reader) => interpretRead(plan, backend.extensions, reader))
}

/** What the interpreter alone gives for `stringify` or `encode`: `{ value }` or `{ issues }`. */
export function writtenByInterpreter(serializer, member, value) {
  const { plan, backend } = internalsOf(serializer).engine
  const sink = new ValueSink(requireDouble)
  if (member === 'encode') return new Writing(plan, backend.extensions, sink, 'value').run(value, () => sink.value)
  const writer = new Writer(plan.settings, 'bytes')
  const finish = () => Buffer.from((plan.settings.indent > 0 ? indent(writer) : writer).toBytes()).toString()
  return new Writing(plan, backend.extensions, writer, 'text').run(value, finish)
}
