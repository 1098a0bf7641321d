/** The project's serializer as our options. */
import type { Options } from '../../codec/options.js'
import { presets } from '../../dialects/presets.js'
import { applyPolicy, POLICIES } from '../../plan/naming.js'
import { DEFAULTS } from '../../plan/settings.js'
import { Failure } from '../failure.js'
import type { Doc } from '../print/doc.js'
import { capitalized, literal, type Settings } from '../print/syntax.js'
import type { FSharpOptions, PeerOptions } from './model.js'

export type PresetName = keyof typeof presets
type Policy = Options['propertyNaming']

/** The policies that the module declares for itself. Properties are camelCase in memory, whatever the wire has. */
export const pascalCase = (name: string): string => capitalized(name)
export const asDeclared = (name: string): string => name

export function policyOf(name: string | null | undefined): Policy {
  const ours = name?.replace(/^./, (first) => first.toLowerCase())
  return ours !== undefined && ours in POLICIES ? (ours as Policy) : undefined
}

const FLAGS = {
  unwrapFieldlessTags: 0x200,
  unwrapOption: 0x400,
  unwrapSingleCaseUnions: 0x800,
  unwrapSingleFieldCases: 0x1000,
  unwrapRecordCases: 0x2000,
  fieldNamesFromTypes: 0x8000,
}

/** The options of FSharp.SystemTextJson that bear on a union. A tag that comes late is always read. */
export function unionOptions({ encoding, tagName, fieldsName, tagNaming, tagCaseInsensitive }: FSharpOptions): Options {
  const unionEncoding =
    encoding & 8 ? 'untagged' : encoding & 4 ? 'internalTag' : encoding & 2 ? 'externalTag' : 'adjacentTag'
  const flags = Object.fromEntries(Object.entries(FLAGS).map(([name, bit]) => [name, (encoding & bit) !== 0]))
  return {
    unionEncoding,
    tagName,
    fieldsName,
    namedFields: (encoding & 0x100) !== 0,
    ...flags,
    tagCaseInsensitive,
    tagNaming: policyOf(tagNaming),
  }
}

export function numberOptions(handling: number): Options {
  return {
    readNumbersFromStrings: (handling & 1) !== 0,
    writeNumbersAsStrings: (handling & 2) !== 0,
    namedFloats: (handling & 4) !== 0,
  }
}

const ESCAPES: Record<string, Options['escape']> = {
  '\\u00E9\\u003C\\u0022\\u845B': 'dotnet',
  'é<\\"葛': 'dotnetRelaxed',
}
const MAP_FORMATS: Record<string, Options['mapFormat']> = {
  Object: 'object',
  ArrayOfPairs: 'pairs',
  ObjectOrArrayOfPairs: 'objectOrPairs',
}

function presetOf(
  { library, fsharp, converters = [], propertyNaming, caseInsensitive }: PeerOptions,
  named: PresetName | undefined,
): PresetName {
  if (library !== 'textJson') return named ?? 'newtonsoft'
  const isWeb = propertyNaming === 'CamelCase' && caseInsensitive
  if (fsharp) return isWeb ? 'web' : 'fsharp'
  if (named === 'fsCodec' || converters.some((name) => name.startsWith('FsCodec.'))) return 'fsCodec'
  return isWeb ? 'systemTextJsonWeb' : 'systemTextJson'
}

/** The serializer's options, and what the types' own must be told from. */
export class Forms {
  readonly preset: PresetName
  /** What is added to the preset. */
  readonly added: Options
  readonly all: Options
  /** Whether the same value may be written in other bytes, so that only .NET can say if it is the same. */
  readonly isLoose: boolean

  constructor(
    readonly peer: PeerOptions,
    named: PresetName | undefined,
    notice: (text: string) => void,
  ) {
    const { library, fsharp, escaped = '', enumText } = peer
    if (peer.references)
      throw new Failure(
        'The options have reference handling on, and no codec reads $id and $ref. Turn it off for this API.',
      )
    if (peer.dictionaryKeyNaming === 'Custom')
      throw new Failure('The options have a DictionaryKeyPolicy of their own, which cannot be carried over.')
    this.preset = presetOf(peer, named)
    const isRespelt = library === 'textJson' && (ESCAPES[escaped] === undefined || peer.indentsByTab === true)
    if (isRespelt)
      notice('The options escape or indent in a way that we do not write, so the proof compares values and not bytes.')
    this.isLoose = isRespelt || this.preset === 'fableRemoting'

    const propertyNaming = policyOf(peer.propertyNaming)
    const isNamed = enumText?.startsWith('"') === true
    const wanted: Options = {
      ...(fsharp && {
        ...unionOptions(fsharp),
        omitNone: fsharp.skippableOptions === 'Always',
        mapFormat: MAP_FORMATS[fsharp.mapFormat],
      }),
      ...(library === 'textJson' && {
        ...numberOptions(peer.numbers ?? 0),
        escape: ESCAPES[escaped] ?? 'dotnet',
        propertyCaseInsensitive: peer.caseInsensitive,
      }),
      propertyNaming: propertyNaming ?? pascalCase,
      // F# spells a case's fields in camelCase already.
      unionFieldNaming: this.preset.startsWith('fsCodec')
        ? undefined
        : (policyOf(fsharp?.fieldNaming) ?? (propertyNaming ? undefined : asDeclared)),
      dictionaryKeyNaming: policyOf(peer.dictionaryKeyNaming),
      ignoreCondition:
        peer.ignoreCondition === 'WhenWritingNull'
          ? 'whenWritingNull'
          : peer.ignoreCondition === 'WhenWritingDefault'
            ? 'whenWritingDefault'
            : undefined,
      enumsAsStrings: isNamed,
      enumNaming: isNamed
        ? (Object.keys(POLICIES) as Policy[]).find((each) => `"${applyPolicy(each, 'SomeLongName')}"` === enumText)
        : undefined,
      indent: peer.indent,
    }
    this.added = changed(wanted, { ...DEFAULTS, ...presets[this.preset] })
    this.all = { ...DEFAULTS, ...presets[this.preset], ...this.added }
  }

  /** Those of a type's options that differ from the serializer's. */
  own(wanted: Options): Options {
    return changed(wanted, this.all)
  }

  get isNative(): boolean {
    return this.preset.startsWith('systemTextJson')
  }
}

function changed(wanted: Options, base: Options): Options {
  return Object.fromEntries(
    Object.entries(wanted).filter(([name, value]) => value !== undefined && value !== base[name as keyof Options]),
  )
}

/** Options as code. `need` is told of each of the module's own policies that they use. */
export function printOptions(options: Options, need: (helper: 'pascalCase' | 'asDeclared') => string): Settings {
  const printed = (value: unknown): Doc =>
    typeof value === 'function' ? need(value === pascalCase ? 'pascalCase' : 'asDeclared') : literal(value as string)
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, printed(value)]))
}
