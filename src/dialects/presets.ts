import { fableRemoting } from './fable-remoting.js'
import { fsCodec } from './fs-codec.js'
import { fsharp, fsharpLuLike, newtonsoftLike, thothLike, web } from './fsharp.js'
import { newtonsoft } from './newtonsoft.js'
import { thoth } from './thoth.js'

/**
 * Options that match a .NET serializer, its escaping included.
 *
 * @example c.serializer(Shape, { ...c.presets.web, unwrapFieldlessTags: true })
 */
export const presets = {
  fsharp,
  newtonsoftLike,
  thothLike,
  fsharpLuLike,
  web,
  newtonsoft,
  fsCodec,
  fableRemoting,
  thoth,
} as const
