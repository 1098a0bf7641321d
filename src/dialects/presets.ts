import { fableRemoting } from './fable-remoting.js'
import { fsCodec, fsCodecNewtonsoft } from './fs-codec.js'
import { fsharp, fsharpLuLike, newtonsoftLike, thothLike, web } from './fsharp.js'
import { newtonsoft } from './newtonsoft.js'
import { systemTextJson, systemTextJsonWeb } from './system-text-json.js'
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
  systemTextJson,
  systemTextJsonWeb,
  fsCodecNewtonsoft,
} as const
