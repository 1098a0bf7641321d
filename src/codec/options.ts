import type { Issue } from '../error.js'
import type { Escape } from '../json/escape.js'
import type { ReadOptions } from '../json/scanner.js'
import type { WriteOptions } from '../json/writer.js'
import type { UnionEncoding } from './layout.js'
import type { AnyCodec, Codec, Generic, Tag } from './types.js'

/** How names are respelt on the wire. The five policies match .NET's exactly. */
export type NamingPolicy =
  'camelCase' | 'snakeCaseLower' | 'snakeCaseUpper' | 'kebabCaseLower' | 'kebabCaseUpper' | ((name: string) => string)

/** The options that can be set for a whole serializer, for one type, or for one use of a type. */
export interface FormOptions {
  /** Default `'adjacentTag'`. */
  readonly unionEncoding?: 'adjacentTag' | 'externalTag' | 'internalTag' | 'untagged' | 'transparent' | UnionEncoding
  /** Default `'Case'`. */
  readonly tagName?: string
  /** Default `'Fields'`. */
  readonly fieldsName?: string
  /** Writes `Some x` as `x`. On by default. */
  readonly unwrapOption?: boolean
  /** Writes a union of one case with one field as that field. On by default. */
  readonly unwrapSingleCaseUnions?: boolean
  /** Reads a tag that is not the first member. On by default. */
  readonly allowUnorderedTag?: boolean
  /** Writes a case's fields as an object, not an array. */
  readonly namedFields?: boolean
  /** Writes a case with no fields as its bare tag. */
  readonly unwrapFieldlessTags?: boolean
  /** Writes a case's only field without the array or object around it. */
  readonly unwrapSingleFieldCases?: boolean
  /** Writes the members of a case's only field, if that is a record, as the case's own. Implies `namedFields`. */
  readonly unwrapRecordCases?: boolean
  /** Names unnamed fields after their .NET types, not `Item`. */
  readonly fieldNamesFromTypes?: boolean
  readonly tagCaseInsensitive?: boolean

  readonly propertyNaming?: NamingPolicy
  readonly tagNaming?: NamingPolicy
  /** Falls back to `propertyNaming`. */
  readonly unionFieldNaming?: NamingPolicy
  /** Applies to string and enum keys. A string key is read as it stands. */
  readonly dictionaryKeyNaming?: NamingPolicy
  readonly propertyCaseInsensitive?: boolean

  /** Writes no member for None or null. Implies `missingAsNone`. */
  readonly omitNone?: boolean
  /** Reads a missing `option` or `nullable` member as None or null. */
  readonly missingAsNone?: boolean
  /** .NET's `DefaultIgnoreCondition`. What it leaves out, it reads back. Default `'never'`. */
  readonly ignoreCondition?: 'never' | 'whenWritingNull' | 'whenWritingDefault'
  /** Reads null as the `default` of a member whose type has no null. */
  readonly nullAsDefault?: boolean

  /** Default `'objectOrPairs'`: an object for string keys, else `[[key, value], ...]`. */
  readonly mapFormat?: 'objectOrPairs' | 'object' | 'pairs'

  readonly readNumbersFromStrings?: boolean
  /** `'large'` quotes decimals and integers of 64 bits and up. What is quoted is also read. */
  readonly writeNumbersAsStrings?: boolean | 'large'
  /** Reads and writes `"NaN"`, `"Infinity"` and `"-Infinity"`. */
  readonly namedFloats?: boolean
  /** Writes an `intEnum` by name. */
  readonly enumsAsStrings?: boolean
  /** Respells the names that `enumsAsStrings` writes. */
  readonly enumNaming?: NamingPolicy
  /** `date` and `dateTimeOffset` read a time with no zone as UTC. */
  readonly assumeUtc?: boolean

  /** Default `'ignore'`. */
  readonly unknownMembers?: 'ignore' | 'reject'
  /** Default `'last'`. */
  readonly duplicateKeys?: 'last' | 'reject'
}

/** The options of one type, or of one use of it. */
export interface TypeOptions extends FormOptions {
  /** Wire tags by case name, or an `intEnum`'s names by member. Of a list, all are read and the first is written. */
  readonly caseNames?: { readonly [name: string]: Tag | readonly Tag[] }
  /** Wire names by field name, or by `'Case.field'`. */
  readonly fieldNames?: { readonly [name: string]: string | readonly string[] }
}

/** A codec and what replaces it; or a generic such as `tuple`, and a function from its parameters to a replacement. */
export type Converter =
  | readonly [codec: AnyCodec, replacement: AnyCodec]
  | readonly [generic: Generic, replace: (parameters: readonly Codec<unknown>[], options: Options) => AnyCodec]

/** The options that hold for a whole document. */
export interface DocumentOptions {
  readonly allowComments?: boolean
  readonly allowTrailingCommas?: boolean
  /** Default `'minimal'`, as `JSON.stringify`. `'dotnet'` is safe inside HTML. */
  readonly escape?: Escape
  /** Spaces a level. Default 0: no white space. */
  readonly indent?: number
  /** Options for a type, or for every type that a generic such as `result` makes. */
  readonly overrides?: readonly (readonly [AnyCodec | Generic, TypeOptions])[]
  readonly converters?: readonly Converter[]
  /** Default 512. */
  readonly maxDepth?: number
  /** Default 256 MiB. */
  readonly maxBytes?: number
  /** Default 1,000. */
  readonly maxNumberLength?: number
  /** Default 100. */
  readonly maxIssues?: number
  /** Gives an issue's `reason` in your own words or language. Nothing keeps it as it is. */
  readonly messages?: (issue: Issue & { readonly reason: string }) => string | undefined
  /** Default true. With false, neither `eval` nor WebAssembly is used. */
  readonly compile?: boolean
}

/** How a serializer writes and reads. */
export interface Options extends FormOptions, DocumentOptions {}

type Unset = Extract<keyof FormOptions, `${string}Naming`> | 'caseNames' | 'fieldNames'

/** The options of one type, with the defaults filled in. */
export type Form = Required<Omit<TypeOptions, Unset>> & Pick<TypeOptions, Unset>

/** A serializer's options, with the defaults filled in. */
export type Settings = Form & Required<DocumentOptions> & Pick<ReadOptions & WriteOptions, 'commentEnd' | 'escaper'>
