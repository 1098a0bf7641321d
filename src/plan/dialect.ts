/** What a preset holds beside its options. It is kept under symbols, so `{ ...preset, converters }` drops none of it. */
import type { Converter, Options } from '../codec/options.js'

/** The habits of a .NET serializer that no option, converter or encoding can express. */
export interface Dialect {
  /** They come before the user's own. */
  readonly overrides?: Options['overrides']
  /** Json.NET's metadata, its names in any letter case, and its keys made by `ToString`. */
  readonly isJsonNet?: boolean
  /** `{"$ref":"1"}` stands for an object that came earlier. */
  readonly hasReferences?: boolean
  /** `ignoreCondition` does not reach the fields of a case. */
  readonly casesKeepAll?: boolean
  /** The serializer's `'whenWritingDefault'` leaves nothing out of an F# type. */
  readonly keepsDefaults?: boolean
  /** Tags are spelt and matched as properties are. */
  readonly tagsAsProperties?: boolean
  /** Null is None, however deep the options nest. */
  readonly collapsesOptions?: boolean
  /** What `unwrapRecordCases` unwraps: never a tuple that is written as an object, or every object. */
  readonly unwraps?: 'records' | 'objects'
  /** Its own meaning of a naming policy. */
  readonly policies?: { readonly [policy: string]: ((name: string) => string) | undefined }
}

export const PRESET_CONVERTERS: unique symbol = /* @__PURE__ */ Symbol.for('casewire.presetConverters')
export const DIALECT: unique symbol = /* @__PURE__ */ Symbol.for('casewire.dialect')

export type Preset = Options & { readonly [PRESET_CONVERTERS]?: readonly Converter[]; readonly [DIALECT]?: Dialect }
