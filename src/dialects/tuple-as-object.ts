import { codecOf, describe } from '../codec/codec.js'
import { convert } from '../codec/modifiers.js'
import { record } from '../codec/record.js'
import type { AnyCodec } from '../codec/types.js'
import { right } from '../fp.js'

/** `{"Item1":1,"Item2":"x"}`. As in .NET, items from the eighth on are a tuple of their own, under `Rest`. */
export function tupleAsObject(items: readonly AnyCodec[]): AnyCodec {
  const fields = Object.fromEntries(items.slice(0, 7).map((item, index) => [`Item${index + 1}`, item]))
  const keys = Object.keys(fields)
  const long = items.length > 7
  const Tuple = record('Tuple', long ? { ...fields, Rest: tupleAsObject(items.slice(7)) } : fields)
  return convert(codecOf<typeof Tuple>(describe(Tuple), { role: 'tuple' }), {
    is: (value) => Array.isArray(value) && value.length === items.length,
    decode: (object: Record<string, unknown>) =>
      right([...keys.map((key) => object[key]), ...(long ? (object.Rest as unknown[]) : [])]),
    encode: (values) => ({
      ...Object.fromEntries(keys.map((key, index) => [key, values[index]])),
      Rest: values.slice(7),
    }),
  })
}
