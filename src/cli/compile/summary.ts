/** What a compiled module keeps of a plan's parts: all that reading, writing and the messages need. */

import type { FieldDescription } from '../../codec/codec.js'
import { type Description, isCodec } from '../../codec/codec.js'
import { DEFAULTS } from '../../plan/settings.js'

const SETTINGS = [
  'maxDepth',
  'maxBytes',
  'maxNumberLength',
  'maxIssues',
  'allowComments',
  'allowTrailingCommas',
  'escape',
  'indent',
  'messages',
  'compile',
]

/** A codec is kept only to copy or compare its values. */
const OF_NO_USE = [
  'fields',
  'of',
  'values',
  'generic',
  'options',
  'description',
  'computed',
  'rules',
  'old',
  'lift',
  'keysOf',
]

function originOf(codec: Description): object | undefined {
  if (codec.kind === 'union') {
    const isFieldless = codec.cases.some(({ fields }) => fields.length === 0)
    return { kind: codec.kind, cases: isFieldless ? [{ fields: [] }] : [] }
  }
  return /^(scalar|intEnum|literal)$/.test(codec.kind) ? codec : undefined
}

/** An object's entries. `isData` marks a user's value, such as a default, which is kept whole. */
export function entriesOf(object: object, isData: boolean): [string, unknown][] {
  const entries = Object.entries(object)
  if (isData) return entries
  if ('maxIssues' in object && 'unionEncoding' in object) {
    return entries.filter(
      ([key, value]) => SETTINGS.includes(key) && (key !== 'messages' || value !== DEFAULTS.messages),
    )
  }
  return entries.flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined || key === 'form' || (isCodec(object) && OF_NO_USE.includes(key))) return []
    if (key === 'origin') return originOf(value) ? [[key, originOf(value)]] : []
    if (key === 'field') return (value as FieldDescription).fallback ? [[key, { fallback: {} }]] : []
    return [[key, key === 'picks' ? new Map() : value]]
  })
}
