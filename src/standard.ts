/** Standard Schemas with no other member, so that no framework can take one for another kind of parser. */

import { checkValue } from './backend.js'
import { describe } from './codec/codec.js'
import { checkKeys } from './codec/keys.js'
import type { Options } from './codec/options.js'
import type { Codec } from './codec/types.js'
import { engineOf } from './internals.js'
import { checkForm } from './interpret/form.js'
import { buildPlan } from './plan/planner.js'
import { type Serializer, type StandardSchema, standardOf } from './serializer.js'

/** From parsed JSON to a value. */
export function decoder<A>(serializer: Serializer<A>): { readonly '~standard': StandardSchema<A> } {
  const engine = engineOf(serializer)
  return { '~standard': standardOf((value) => engine.decode(value)) }
}

/** From a value to what `JSON.stringify` can write. */
export function encoder<A>(serializer: Serializer<A>): { readonly '~standard': StandardSchema<unknown, A> } {
  const engine = engineOf(serializer)
  return { '~standard': standardOf((value) => engine.encode(value)) }
}

/**
 * From a value to itself, for forms. Its paths are those in memory.
 *
 * @example useForm({ resolver: standardSchemaResolver(c.validator(SignUp)) })
 */
export function validator<A>(
  codec: Codec<A>,
  options: Pick<Options, 'messages' | 'maxIssues'> = {},
): { readonly '~standard': StandardSchema<A, A> } {
  checkKeys('validator', options, ['messages', 'maxIssues'])
  const plan = buildPlan(describe(codec, 'the argument of validator'), options, checkValue)
  return { '~standard': standardOf((value) => checkForm(plan, value)) }
}
