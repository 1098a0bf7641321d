import type { Options } from '../codec/options.js'
import { DIALECT, type Preset } from '../plan/dialect.js'

function preset(options: Options): Options {
  const made: Preset = { escape: 'dotnet', ...options, [DIALECT]: { keepsDefaults: true } }
  return made
}

/** FSharp.SystemTextJson's defaults, with System.Text.Json's escaping. */
export const fsharp = /* @__PURE__ */ preset({})

/** FSharp.SystemTextJson's `NewtonsoftLike`: adjacent tags, with nothing unwrapped. */
export const newtonsoftLike = /* @__PURE__ */ preset({ unwrapOption: false, unwrapSingleCaseUnions: false })

/** FSharp.SystemTextJson's `ThothLike`: `["Circle",1]`, and a bare tag for a case with no fields. */
export const thothLike = /* @__PURE__ */ preset({
  unionEncoding: 'internalTag',
  unwrapFieldlessTags: true,
  unwrapOption: false,
  unwrapSingleCaseUnions: false,
})

/** FSharp.SystemTextJson's `FSharpLuLike`: `{"Circle":1}`, and a bare tag for a case with no fields. */
export const fsharpLuLike = /* @__PURE__ */ preset({
  unionEncoding: 'externalTag',
  unwrapFieldlessTags: true,
  unwrapSingleFieldCases: true,
  unwrapSingleCaseUnions: false,
})

/** FSharp.SystemTextJson under ASP.NET Core's JSON defaults. */
export const web = /* @__PURE__ */ preset({
  escape: 'dotnetRelaxed',
  propertyNaming: 'camelCase',
  propertyCaseInsensitive: true,
  readNumbersFromStrings: true,
})
