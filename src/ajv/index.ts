import type { AnySchema, ErrorObject, ValidateFunction } from 'ajv'
import { checkKeys } from '../codec/keys.js'
import type { Rule, RuleOptions, Violation } from '../codec/rule.js'
import { internalsOf } from '../internals.js'
import { classOf, clonedNumber, kindOf } from '../json/value.js'
import { toJsonSchema } from '../json-schema/documents.js'
import type { Serializer } from '../serializer.js'
import { boundedValidator } from './bounded.js'

export type { ValidateFunction } from 'ajv'

/** What we need of an Ajv instance, of any draft's class. */
interface Compiler {
  compile(schema: AnySchema): ValidateFunction
  defaultMeta(): unknown
}

/** An ajv validator of what a serializer reads. An instance of your own needs `ajv-formats`, and sets the draft. */
export function toAjv<A>(serializer: Serializer<A>, ajv?: Compiler): ValidateFunction {
  const target = !ajv || String(ajv.defaultMeta()).includes('2020-12') ? 'draft-2020-12' : 'draft-07'
  const { $schema: _, ...schema } = toJsonSchema(serializer, { target })
  return ajv?.compile(schema) ?? boundedValidator(schema, false, internalsOf(serializer).engine.plan.settings.maxIssues)
}

/** Ajv knows neither `bigint` nor `RawNumber`, so it sees the nearest double; and it would take a `Set` for `{}`. */
function withDoubles(value: unknown): unknown {
  const name = classOf(value)
  if (name === 'Date') return (value as Date).toJSON()
  if (name === 'Set' || name === 'Uint8Array') return Array.from(value as Iterable<unknown>, withDoubles)
  if (name === 'Map') {
    const pairs = [...(value as Map<unknown, unknown>)]
    return withDoubles(pairs.every(([key]) => typeof key === 'string') ? Object.fromEntries(pairs) : pairs)
  }
  const text = clonedNumber(Object(value))
  if (text) return Number(text)
  const kind = kindOf(value)
  if (kind === 'array') return (value as unknown[]).map(withDoubles)
  if (kind === 'object') {
    return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, withDoubles(item)]))
  }
  return kind === 'number' && typeof value !== 'number' ? Number(String(value)) : value
}

function violationOf(
  { instancePath, keyword, params, message = 'is not valid' }: ErrorObject,
  root: unknown,
): Violation {
  let value = root
  const path = instancePath
    .split('/')
    .slice(1)
    .map((token) => {
      const step = Array.isArray(value) ? Number(token) : token.replaceAll('~1', '/').replaceAll('~0', '~')
      value = Object(value)[step]
      return step
    })
  const member: string | undefined = params.missingProperty ?? params.additionalProperty
  return { path: member === undefined ? path : [...path, member], message, rule: keyword, params }
}

/**
 * A JSON Schema as a rule for `refine`. It sees the value in memory, so it suits `json`, scalars and plain records.
 *
 * @example c.refine(c.json, schemaRule({ type: 'object', required: ['kind'] }))
 */
export function schemaRule(schema: object | boolean, options: RuleOptions = {}): Rule<unknown> {
  checkKeys('schemaRule', options, ['message'])
  const isDraft7 = String(Object(schema).$schema).includes('draft-07')
  const validate = boundedValidator(schema, isDraft7)
  if ('$async' in validate) throw new TypeError('a rule cannot wait, so its schema cannot be $async')
  return {
    '~constraint': { schema },
    check(value) {
      const seen = withDoubles(value)
      return validate(seen) ? undefined : validate.errors?.map((error) => ({ ...violationOf(error, seen), ...options }))
    },
  }
}
