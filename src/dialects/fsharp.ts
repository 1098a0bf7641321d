import type { Options } from '../codec/options.js'

/** FSharp.SystemTextJson's defaults, with System.Text.Json's escaping. */
export const fsharp: Options = { escape: 'dotnet' }

/** FSharp.SystemTextJson's `NewtonsoftLike`: adjacent tags, with nothing unwrapped. */
export const newtonsoftLike: Options = { escape: 'dotnet', unwrapOption: false, unwrapSingleCaseUnions: false }

/** FSharp.SystemTextJson's `ThothLike`: `["Circle",1]`, and a bare tag for a case with no fields. */
export const thothLike: Options = {
  escape: 'dotnet',
  unionEncoding: 'internalTag',
  unwrapFieldlessTags: true,
  unwrapOption: false,
  unwrapSingleCaseUnions: false,
}

/** FSharp.SystemTextJson's `FSharpLuLike`: `{"Circle":1}`, and a bare tag for a case with no fields. */
export const fsharpLuLike: Options = {
  escape: 'dotnet',
  unionEncoding: 'externalTag',
  unwrapFieldlessTags: true,
  unwrapSingleFieldCases: true,
  unwrapSingleCaseUnions: false,
}

/** FSharp.SystemTextJson under ASP.NET Core's JSON defaults. */
export const web: Options = {
  escape: 'dotnetRelaxed',
  propertyNaming: 'camelCase',
  propertyCaseInsensitive: true,
  readNumbersFromStrings: true,
}
