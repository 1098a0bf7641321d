/** The words that tell apart two definitions of one name, such as `PayInternalTag` and `PageOfUser`. */
import { type Description, type FieldDescription, heldBy, labelOf, recordFields } from '../codec/codec.js'
import { DEFAULTS } from '../plan/settings.js'
import type { Node } from '../runtime/plan.js'
import type { Direction } from './schema.js'

/** A word for each way in which definitions can differ, the most telling first. It is empty for what is usual. */
export type Traits = ReadonlyMap<string, string>

const capitalized = (text: string): string => text.replace(/(?:^|[^A-Za-z\d]+)(.?)/g, (_, first) => first.toUpperCase())

function typeWord(declared: Description, depth = 0): string {
  const codec = 'name' in declared ? declared : heldBy(declared)
  const parameters = depth < 3 ? (codec.generic?.parameters ?? []) : []
  return parameters.map((each) => typeWord(each, depth + 1)).join('') || capitalized(labelOf(codec))
}

function optionWord(key: string, value: unknown): string {
  if (value === Object(DEFAULTS)[key]) return ''
  if (typeof value === 'boolean') return capitalized(value ? key : `no ${key}`)
  if (key === 'unionEncoding' || key === 'propertyNaming')
    return typeof value === 'string' ? capitalized(value) : `Custom${capitalized(key)}`
  return capitalized(typeof value === 'string' ? `${key} ${value}` : `custom ${key}`)
}

const FORM_OPTIONS = /^(?!max|allow[CT]|escape|indent|overrides|converters|compile|messages)/

function fieldsOf(codec: Description | undefined): readonly FieldDescription[] {
  return codec?.kind === 'record'
    ? recordFields(codec)
    : codec?.kind === 'union'
      ? codec.cases.flatMap(({ fields }) => fields)
      : []
}

export function traitsOf({ origin, form }: Node, direction: Direction): Traits {
  const own = fieldsOf(origin)
  const fields = [...own, ...own.flatMap(({ codec }) => fieldsOf(heldBy(codec)))]
  const options = Object.entries(form ?? {}).filter(([key]) => FORM_OPTIONS.test(key))
  return new Map([
    ...fields.map(({ key, codec }, index) => [`${index} ${key}`, `Of${typeWord(codec)}`] as const),
    ...options.map(([key, value]) => [key, optionWord(key, value)] as const),
    ['direction', direction === 'write' ? '' : 'Input'],
  ])
}
