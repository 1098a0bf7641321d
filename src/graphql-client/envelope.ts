/** The form of an answer around its data. */
import { nullable, skippable } from '../codec/absence.js'
import { anyOf } from '../codec/any-of.js'
import { array, dictionary } from '../codec/collections.js'
import { record } from '../codec/record.js'
import { int32, json, string } from '../codec/scalars.js'
import type { Codec } from '../codec/types.js'
import type { Path } from '../error.js'
import type { Json } from '../json/value.js'

/** An entry of an answer's `errors`. */
export interface ServerError {
  readonly message: string
  readonly path?: Path | null
  readonly locations?: readonly { readonly line: number; readonly column: number }[] | null
  readonly extensions?: Record<string, Json> | null
}

/** Servers give null for what is absent, too. */
export const optional = <A>(codec: Codec<A>) => skippable(nullable(codec))

export const pathCodec = (): Codec<Path> => array(anyOf(string, int32))

export function errorsCodec(): Codec<readonly ServerError[]> {
  const locations = optional(array(record('Location', { line: int32, column: int32 })))
  return array(
    record('Error', {
      message: string,
      path: optional(pathCodec()),
      locations,
      extensions: optional(dictionary(json)),
    }),
  )
}

export function envelopeOf<Data>(data: Codec<Data>) {
  return record('Answer', {
    data: optional(data),
    errors: optional(errorsCodec()),
    extensions: optional(dictionary(json)),
  })
}
