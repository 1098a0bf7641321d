import * as t from 'io-ts'
import type { Conversion } from '../codec/codec.js'
import { convert } from '../codec/modifiers.js'
import { json } from '../codec/scalars.js'
import type { Codec } from '../codec/types.js'
import { detailOf, formatPath, isRefusal, type Path, refuse, shorten } from '../error.js'
import { left } from '../fp.js'
import { internalsOf } from '../internals.js'
import { readJson } from '../json/copy.js'
import { exactDouble } from '../json/number-text.js'
import { ValueSource } from '../json/source.js'
import { isLarge, type Json, valuesAlong } from '../json/value.js'
import { DEFAULTS } from '../plan/settings.js'
import { Violations } from '../runtime/callbacks.js'
import type { Serializer } from '../serializer.js'
import { firstErrors } from './first-errors.js'

export type { Type } from 'io-ts'

/** A context also has an entry for each member of a union or an intersection; those stay on the same value. */
function pathOf(context: t.Context): Path {
  return context.slice(1).flatMap(({ key, actual }, index) => {
    const outer = context[index]
    if (Object.is(outer.actual, actual) || /^(Union|Intersection)Type$/.test(Object(outer.type)._tag)) return []
    return Array.isArray(outer.actual) ? Number(key) : key
  })
}

/** An io-ts type that decodes and encodes as the serializer does. Each error's message starts with its whole path. */
export function toIoTs<A>(serializer: Serializer<A>): t.Type<A, unknown, unknown> {
  const { origin } = internalsOf(serializer).engine.plan.root
  const validate = (input: unknown, context: t.Context): t.Validation<A> => {
    const result = serializer.decode(input)
    if (result._tag === 'Right') return result
    const errors = result.left.issues.map((issue): t.ValidationError => {
      const values = valuesAlong(input, issue.path)
      const steps = issue.path.map((step, index) => ({ key: String(step), type: t.unknown, actual: values[index + 1] }))
      return {
        value: values.at(-1),
        context: [...context, ...steps],
        message: `${formatPath([...pathOf(context), ...issue.path])}: ${detailOf(issue)}`,
      }
    })
    return t.failures(errors)
  }
  const name =
    origin?.kind === 'scalar'
      ? origin.scalar.name
      : origin && 'name' in origin
        ? origin.name
        : (origin?.kind ?? 'casewire')
  return new t.Type(name, serializer.is, validate, serializer.encode)
}

/** io-ts knows doubles only, so a number that one would change is refused. */
function withDoubles(value: Json): unknown {
  const path: (string | number)[] = []
  const toDouble = (text: string): number =>
    exactDouble(text) ??
    refuse('lossy', `a JavaScript number cannot hold ${shorten(text)} exactly; use one of our codecs here`)
  try {
    return readJson(
      new ValueSource(value, { ...DEFAULTS, maxDepth: Number.POSITIVE_INFINITY }),
      0,
      false,
      path,
      toDouble,
    )
  } catch (thrown) {
    throw isRefusal(thrown) ? new Violations([{ path, message: thrown.message }]) : thrown
  }
}

/**
 * An io-ts type as a codec. Its encoded form must be JSON.
 *
 * @example c.record('Row', { at: fromIoTs(DateFromISOString) })
 */
export function fromIoTs<A, O>(type: t.Type<A, O, unknown>): Codec<A> {
  const limited = (maxIssues: number): Conversion<Json, A> => ({
    decode(json) {
      const value = withDoubles(json)
      const many = isLarge(value) && firstErrors(type, value, maxIssues)
      const result = many ? left(many) : type.decode(value)
      if (result._tag === 'Right') return result
      return left(
        result.left.slice(0, maxIssues).map(({ context, message }) => ({
          path: pathOf(context),
          message: message ?? `expected ${context.at(-1)?.type.name}`,
        })),
      )
    },
    encode: (value) => type.encode(value) as Json,
    is: type.is,
    '~limit': limited,
  })
  return convert(json, limited(DEFAULTS.maxIssues))
}
