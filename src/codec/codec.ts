import type { Either } from '../fp.js'
import type { EnumSpelling } from '../scalar/int-enum.js'
import type { Scalar } from '../scalar/scalar.js'
import type { TypeOptions } from './options.js'
import type { Rule, Violation } from './rule.js'
import type { AnyCodec, Literal, Tag } from './types.js'

/** What a named type can be given beside its members. */
export interface Meta {
  /** Options for this type, its scalars and its collections, but not for the named types inside it. */
  readonly options?: TypeOptions
  readonly description?: string
}

/** A field's default. It brings `copy` along, so that a program with no default does not bundle that. */
export interface Default {
  readonly value: unknown
  readonly copy?: ((codec: Description, value: unknown) => unknown) | undefined
}

/** Tells a set's items, or a map's keys, apart by what they mean. Likewise, only those two codecs bring it along. */
export interface Keys {
  readonly codec: Description
  readonly Identities: new () => { of(codec: Description, value: unknown): number }
}

interface Keyed {
  readonly keysOf?: (codec: Description) => Keys | undefined
}

export interface FieldDescription {
  /** The property in memory; for an unnamed field, what F# calls it: `Item`, `Item1`, ... */
  readonly key: string
  readonly codec: Description
  readonly names?: readonly string[] | undefined
  /** Boxed, since a default may be `undefined` or `null`. */
  readonly fallback?: Default | undefined
  readonly order?: number | undefined
  readonly ignore?: boolean | undefined
  readonly description?: string | undefined
  readonly deprecated?: string | boolean | undefined
  /** Present on a computed member. */
  readonly get?: (record: never) => unknown
}

export interface CaseDescription {
  /** The name in F#, which is what the wire shows. */
  readonly name: string
  /** The discriminant's value in memory. */
  readonly tag: string
  /** Where the fields sit in memory: beside the discriminant, under `property` alone, or there as an array. */
  readonly form: 'named' | 'single' | 'tuple' | 'unknown'
  readonly property: string
  readonly fields: readonly FieldDescription[]
  readonly names?: readonly Tag[] | undefined
  readonly asNull?: boolean | undefined
  readonly description?: string | undefined
  readonly deprecated?: string | boolean | undefined
}

export interface RecordDescription extends Meta {
  readonly kind: 'record'
  readonly name: string
  /** Read it with `recordFields`. The codec's `fields` are those that the user declared. */
  readonly described?: readonly FieldDescription[]
  readonly computed: readonly FieldDescription[]
  readonly rest: string | undefined
  /** Set on a record of our own that its name fully describes, and so is one type whichever copy made it. */
  readonly builtIn?: boolean
  /** Set on a dialect's record that stands for a tuple, or that only wraps another form of a value. */
  readonly role?: 'tuple' | 'envelope'
}

export interface UnionDescription extends Meta {
  readonly kind: 'union'
  readonly name: string
  /** In memory a value is an object with a discriminant, a case's name, or the only field itself. */
  readonly style: 'tagged' | 'enumeration' | 'wrapper'
  readonly discriminant: string
  readonly cases: readonly CaseDescription[]
  readonly defaultCase?: string | undefined
  /** Set on the union inside an `anyOf`, which is not the type that any options were meant for. */
  readonly role?: 'envelope'
  readonly generic?: Application
}

export interface IntEnumDescription extends Meta {
  readonly kind: 'intEnum'
  readonly name: string
  readonly members: Readonly<Record<string, number | bigint>>
  readonly flags: boolean
  readonly open?: boolean | undefined
  readonly scalar: (asStrings: boolean, spell?: EnumSpelling) => Scalar
}

export interface Conversion<A, B> {
  /** A `left` is a message, or a list of messages with their paths inside the value. */
  readonly decode: (value: A) => Either<string | readonly Violation[], B>
  readonly encode: (value: B) => A
  /** Lets `is` and the writers refuse another type before `encode` sees it. */
  readonly is?: (value: unknown) => boolean
  /** For our own conversions: the codec of the JSON that the text holds. */
  readonly '~holds'?: AnyCodec
  /** For our own conversions: the one to use, giving at most this many reasons. It runs at set-up, and may throw. */
  readonly '~limit'?: (maxIssues: number) => Conversion<A, B>
}

/** What a generic was given. The codec's `kind`, and a union's name, tell which generic it was. */
export interface Application {
  readonly parameters: readonly Description[]
}

/** A codec as the library sees it: plain data. */
export type Description = {
  readonly generic?: Application
} & (
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'json' }
  | ({ readonly kind: 'array' | 'set'; readonly item: Description } & Keyed)
  | { readonly kind: 'tuple'; readonly items: readonly Description[] }
  | ({ readonly kind: 'map' | 'dictionary'; readonly key: Description; readonly value: Description } & Keyed)
  | { readonly kind: 'option' | 'nullable' | 'skippable'; readonly inner: Description }
  | RecordDescription
  | UnionDescription
  | IntEnumDescription
  | { readonly kind: 'lazy'; readonly get: () => Description }
  | { readonly kind: 'refine'; readonly inner: Description; readonly rules: readonly Rule<unknown>[] }
  | { readonly kind: 'convert'; readonly inner: Description; readonly conversion: Conversion<unknown, unknown> }
  | {
      readonly kind: 'upgrade'
      readonly inner: Description
      readonly old: Description
      readonly lift: (old: unknown) => unknown
      /** Set when the two forms differ in JSON kind, so that an error need only speak of the one that was meant. */
      readonly byKind?: boolean
    }
  | { readonly kind: 'withOptions'; readonly inner: Description; readonly options: TypeOptions }
)

export function isCodec(value: unknown): value is AnyCodec {
  return (value as Partial<AnyCodec> | undefined)?.['~codec'] === true
}

/** The one place where a description gets its type. `extras` are members such as a union's `of`. */
export function codecOf<C extends AnyCodec>(description: Description, extras?: object): C {
  return Object.freeze({ '~codec': true, ...description, ...extras }) as unknown as C
}

/** The one place where a codec loses its type. */
export function describe(codec: unknown, where = 'an argument'): Description {
  if (isCodec(codec)) return codec as unknown as Description
  const hint = codec === undefined ? '; if it is declared later or in an import cycle, use lazy(() => ...)' : ''
  throw new TypeError(`${where} is not a codec${hint}`)
}

export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T]
}

export function recordFields(record: RecordDescription): readonly FieldDescription[] {
  // A record of an installed 0.1.0 has them under the other name.
  return record.described ?? (record as unknown as CaseDescription).fields
}

/** A union's cases, without the `unknownCase` that keeps all others. */
export function knownCases({ cases }: UnionDescription): CaseDescription[] {
  return cases.filter(({ form }) => form !== 'unknown')
}

/** The codec under any rules, options, upgrades and `lazy`, which hold the same values. */
export function coreOf(declared: Description): Description {
  let codec = declared
  for (let steps = 0; steps < 1000; steps++) {
    if (codec.kind === 'lazy') codec = codec.get()
    else if (codec.kind === 'refine' || codec.kind === 'withOptions' || codec.kind === 'upgrade') codec = codec.inner
    else return codec
  }
  throw new Error('a lazy codec leads only to itself')
}

/** As `coreOf`, and through wrappers too, which are their inner value in memory. */
export function heldBy(declared: Description): Description {
  let codec = coreOf(declared)
  for (let steps = 0; steps < 1000 && codec.kind === 'union' && codec.style === 'wrapper'; steps++) {
    codec = coreOf(codec.cases[0].fields[0].codec)
  }
  return codec
}

/** Whether a codec is the built-in scalar of this name, from whichever installed copy. */
export function isScalar(codec: Description, name: string): boolean {
  return codec.kind === 'scalar' && codec.scalar.name === name
}

/** What a message calls a codec. */
export function labelOf(codec: Description): string {
  return 'name' in codec ? codec.name : codec.kind === 'scalar' ? codec.scalar.name : codec.kind
}
