/** The field's three standard files, which are no part of the project. Their types are worked out from their content. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as c from 'casewire'

const folder = join(process.env.CASEWIRE_TEST_DATA ?? '', 'json-benchmark')

export const FILES = process.env.CASEWIRE_TEST_DATA && existsSync(folder) ? ['twitter', 'citm_catalog', 'canada'] : []

export const textOf = (name) => readFileSync(join(folder, `${name}.json`), 'utf8')

function numberOf(values) {
  if (values.every((value) => (value | 0) === value)) return c.int32
  return values.every(Number.isInteger) && !values.every(Number.isSafeInteger) ? c.int64 : c.float64
}

/** The narrowest codec of all these values: a record for each object, but a dictionary where the keys are ids. */
export function codecOf(name, values) {
  const present = values.filter((value) => value !== null)
  if (present.length === 0) return c.literal(null)
  if (present.length < values.length) return c.nullable(codecOf(name, present))
  const [first] = values
  if (typeof first === 'number') return numberOf(values)
  if (typeof first !== 'object') return typeof first === 'string' ? c.string : c.boolean
  if (Array.isArray(first)) return c.array(codecOf(name, values.flat()))
  const keys = [...new Set(values.flatMap(Object.keys))]
  if (keys.length > 0 && keys.every((key) => /^\d+$/.test(key))) {
    return c.dictionary(codecOf(name, values.flatMap(Object.values)))
  }
  const fields = keys.map((key) => {
    const found = values.filter((value) => key in value).map((value) => value[key])
    const codec = codecOf(`${name}_${key}`, found)
    return [key, found.length < values.length ? c.skippable(codec) : codec]
  })
  return c.record(name, Object.fromEntries(fields))
}
