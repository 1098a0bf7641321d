import { classOf, setOwn } from '../json/value.js'
import { type Description, heldBy, recordFields } from './codec.js'

/** A value that shares nothing that can be changed with this one. An instance of a user's class is converted anew. */
export function copyValue(declared: Description | undefined, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  let codec = declared && heldBy(declared)
  while (codec?.kind === 'nullable' || codec?.kind === 'skippable') codec = heldBy(codec.inner)
  const copyAt = (step: string | number, part: unknown): unknown =>
    copyValue(codec && codecAt(codec, value, step), part)
  const name = classOf(value)
  const prototype = Object.getPrototypeOf(value)
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null
  if (codec?.kind === 'convert') {
    if (!isData(value)) {
      const made = codec.conversion.decode(copyValue(codec.inner, codec.conversion.encode(value)))
      return made._tag === 'Right' ? made.right : value
    }
    codec = undefined
  }
  if (Array.isArray(value)) return value.map((item, index) => copyAt(index, item))
  if (name === 'Date') return new Date(value as Date)
  if (name === 'Uint8Array') return Uint8Array.from(value as Uint8Array)
  if (name === 'Set') return new Set(Array.from(value as Set<unknown>, (item) => copyAt(0, item)))
  if (name === 'Map') {
    return new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [copyAt(-1, key), copyAt(0, item)]))
  }
  if (!isPlain) return value
  const copy = {}
  for (const [key, part] of Object.entries(value)) setOwn(copy, key, copyAt(key, part))
  return copy
}

/** Whether a value is made of plain objects, arrays and dates alone. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true
  const prototype = Object.getPrototypeOf(value)
  const isKnown = prototype === Object.prototype || prototype === Array.prototype || prototype === Date.prototype
  return isKnown && Object.values(value).every(isData)
}

/** The codec of a value's part. A map's key is at -1. */
function codecAt(codec: Description, value: object, step: string | number): Description | undefined {
  if ('item' in codec) return codec.item
  if ('key' in codec) return step === -1 ? codec.key : codec.value
  if (codec.kind === 'tuple') return codec.items[step as number]
  if (codec.kind === 'option') return codec.inner
  if (codec.kind === 'record') return recordFields(codec).find(({ key }) => key === step)?.codec
  const found = codec.kind === 'union' && codec.cases.find(({ tag }) => tag === Object(value)[codec.discriminant])
  if (!found) return undefined
  if (found.form === 'tuple') return { kind: 'tuple', items: found.fields.map((field) => field.codec) }
  return found.fields.find(({ key }) => found.form !== 'named' || key === step)?.codec
}
