/** What a compiled module keeps of a plan's parts: all that reading, writing and the messages need. */
import { type Description, isCodec } from '../../codec/codec.js'
import { DIALECT } from '../../plan/dialect.js'
import { DEFAULTS } from '../../plan/settings.js'

const LIMITS = ['maxDepth', 'maxBytes', 'maxNumberLength', 'maxIssues']
const SETTINGS = [...LIMITS, 'allowComments', 'allowTrailingCommas', 'commentEnd', 'escaper', 'indent', 'messages']

/** A codec is kept only to copy or compare its values. */
const OF_NO_USE = [
  'fields',
  'of',
  'is',
  'match',
  'values',
  'generic',
  'options',
  'computed',
  'rules',
  'old',
  'lift',
  'keysOf',
]

/** These mean the same when they are absent as when they are false. */
const FLAGS =
  /^(allow\w+|isTag|optional|unique|asKey|firstOnly|tagFirst|hasFieldless|stateful|isShallow|inlined|innerNull|mayCollide)$/

function originOf(codec: Description): object | undefined {
  return /^(scalar|intEnum|literal)$/.test(codec.kind) ? codec : undefined
}

/** Each part is known by what it holds, since a key alone may be any name of the user's. */
function summaryOf(part: object): object {
  const { origin, field, names, picks, hasTagMember } = Object(part)
  const only = (isKept: (key: string, value: unknown) => boolean): object =>
    Object.fromEntries(Object.entries(part).filter(([key, value]) => isKept(key, value)))
  if (DIALECT in part) return only((key, value) => SETTINGS.includes(key) && value !== DEFAULTS.messages)
  if (isCodec(part)) return only((key) => !OF_NO_USE.includes(key))
  if (isCodec(origin)) return { ...part, origin: originOf(Object(origin)), form: undefined, tagged: undefined }
  if (field && Array.isArray(names)) return { ...part, field: undefined }
  if (typeof hasTagMember === 'boolean') return only((key) => !key.startsWith('hasTag'))
  return picks instanceof Map ? { ...part, picks: new Map() } : part
}

/** An object's entries. `isData` marks a user's value, such as a default, which is kept whole. */
export function entriesOf(object: object, isData: boolean): [string, unknown][] {
  if (isData) return Object.entries(object)
  return Object.entries(summaryOf(object)).filter(
    ([key, value]) => value !== undefined && (value !== false || !FLAGS.test(key)),
  )
}
