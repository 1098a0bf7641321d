import { isCodec } from '../codec/codec.js'
import type { Form, FormOptions, Settings as Resolved } from '../codec/options.js'
import { kindOfGeneric } from '../codec/sameness.js'
import { quote } from '../error.js'
import { commentEnd } from '../json/comments.js'
import { dotnetEscaper, dotnetRelaxedEscaper, minimalEscaper, newtonsoftEscaper } from '../json/escape.js'
import { didYouMean } from '../spelling.js'
import { DIALECT, type Dialect, PRESET_CONVERTERS, type Preset } from './dialect.js'
import { ENCODINGS } from './encodings/index.js'
import { POLICIES } from './naming.js'

/** They are sound as options too, which converters rely on. The dialect is of use only while planning. */
export type Settings = Omit<Resolved, 'commentEnd' | 'escaper'> & { readonly [DIALECT]: Dialect }

const FORM: Form & Record<keyof FormOptions, unknown> = {
  unionEncoding: 'adjacentTag',
  tagName: 'Case',
  fieldsName: 'Fields',
  unwrapOption: true,
  unwrapSingleCaseUnions: true,
  allowUnorderedTag: true,
  namedFields: false,
  unwrapFieldlessTags: false,
  unwrapSingleFieldCases: false,
  unwrapRecordCases: false,
  fieldNamesFromTypes: false,
  tagCaseInsensitive: false,
  propertyNaming: undefined,
  tagNaming: undefined,
  unionFieldNaming: undefined,
  dictionaryKeyNaming: undefined,
  propertyCaseInsensitive: false,
  omitNone: false,
  missingAsNone: false,
  ignoreCondition: 'never',
  nullAsDefault: false,
  mapFormat: 'objectOrPairs',
  readNumbersFromStrings: false,
  writeNumbersAsStrings: false,
  namedFloats: false,
  enumsAsStrings: false,
  enumNaming: undefined,
  assumeUtc: false,
  unknownMembers: 'ignore',
  duplicateKeys: 'last',
}

export const DEFAULTS: Settings = {
  ...FORM,
  allowComments: false,
  allowTrailingCommas: false,
  escape: 'minimal',
  indent: 0,
  overrides: [],
  converters: [],
  maxDepth: 512,
  maxBytes: 256 * 2 ** 20,
  maxNumberLength: 1000,
  maxIssues: 100,
  messages: () => undefined,
  compile: true,
  [DIALECT]: {},
}

const TYPE_DEFAULTS = { ...FORM, caseNames: {}, fieldNames: {} }

const ESCAPERS = {
  minimal: minimalEscaper,
  dotnet: dotnetEscaper,
  dotnetRelaxed: dotnetRelaxedEscaper,
  newtonsoft: newtonsoftEscaper,
}

const CHOICES: Record<string, readonly unknown[] | undefined> = {
  unionEncoding: Object.keys(ENCODINGS),
  mapFormat: ['objectOrPairs', 'object', 'pairs'],
  writeNumbersAsStrings: [false, true, 'large'],
  ignoreCondition: ['never', 'whenWritingNull', 'whenWritingDefault'],
  unknownMembers: ['ignore', 'reject'],
  duplicateKeys: ['last', 'reject'],
  escape: Object.keys(ESCAPERS),
}

/** What an option must be, if the value is not that. */
function expectation(key: string, value: unknown, standard: unknown): string | undefined {
  const isPolicy = key.endsWith('Naming')
  const choices = isPolicy ? Object.keys(POLICIES) : CHOICES[key]
  if (choices) {
    const open = isPolicy || key === 'unionEncoding'
    if (choices.includes(value) || (open && typeof value === 'function')) return undefined
    return `one of ${JSON.stringify(choices)}${open ? ', or a function' : ''}`
  }
  if (Array.isArray(standard)) {
    const isTarget = (target: unknown): boolean => isCodec(target) || kindOfGeneric(target) !== undefined
    const isPair = (pair: unknown): boolean =>
      Array.isArray(pair) && isTarget(pair[0]) && typeof pair[1] === (key === 'converters' ? typeof pair[0] : 'object')
    return Array.isArray(value) && value.every(isPair)
      ? undefined
      : `a list of [codec, ${key === 'converters' ? 'replacement' : 'options'}], where a built-in generic such as result may stand for the codec`
  }
  if (typeof standard === 'number') {
    const [min, max] = key === 'indent' ? [0, 127] : [1, Number.POSITIVE_INFINITY]
    return typeof value === 'number' && Math.floor(value) === value && value >= min && value <= max
      ? undefined
      : `an integer from ${min} to ${max}`
  }
  return typeof value === typeof standard && value !== null ? undefined : `of type ${typeof standard}`
}

/** The sound options among those given. The others are reported, and `undefined` counts as not given. */
export function checkOptions<T extends object>(
  given: T,
  level: 'serializer' | 'type',
  report: (problem: string) => void,
): T {
  const known: object = level === 'type' ? TYPE_DEFAULTS : DEFAULTS
  const sound = Object.entries(given).filter(([key, value]) => {
    if (!Object.hasOwn(known, key)) {
      if (Object.hasOwn(DEFAULTS, key)) report(`${key} holds for a whole document; give it to the serializer`)
      else if (Object.hasOwn(TYPE_DEFAULTS, key)) report(`${key} belongs to one type; give it in overrides`)
      else report(`unknown option ${quote(key)}${didYouMean(key, Object.keys(known))}`)
      return false
    }
    const expected = value === undefined ? undefined : expectation(key, value, known[key as never])
    if (expected) report(`${key} must be ${expected}`)
    return value !== undefined && !expected
  })
  return Object.fromEntries(sound) as T
}

export function settingsOf(options: Preset, report: (problem: string) => void): Settings {
  const settings = { ...DEFAULTS, ...checkOptions(options, 'serializer', report) }
  const dialect = options[DIALECT] ?? {}
  return {
    ...settings,
    overrides: [...(dialect.overrides ?? []), ...settings.overrides],
    converters: [...(options[PRESET_CONVERTERS] ?? []), ...settings.converters],
    [DIALECT]: dialect,
  }
}

/** Adds the code that some settings stand for, so that a compiled module takes no other. */
export function planSettingsOf(settings: Settings): Resolved {
  return {
    ...settings,
    escaper: ESCAPERS[settings.escape],
    commentEnd: settings.allowComments ? commentEnd : undefined,
  }
}
