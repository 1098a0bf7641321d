import { Ajv, type AnySchema, type ErrorObject, type ValidateFunction } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import type { Rule, Violation } from '../codec/rules.js'
import { kindOf } from '../json/value.js'
import { toJsonSchema } from '../json-schema/documents.js'
import type { Serializer } from '../serializer.js'

/** What we need of an Ajv instance, of any draft's class. */
interface Compiler {
  compile(schema: AnySchema): ValidateFunction
  defaultMeta(): unknown
}

/** Ajv caches by `$id`, so each schema gets an instance of its own. */
function createAjv(isDraft7: boolean): Compiler {
  const ajv = new (isDraft7 ? Ajv : Ajv2020)({
    strict: false,
    strictNumbers: true,
    strictSchema: true,
    allErrors: true,
    ownProperties: true,
  })
  formats.default(ajv)
  return ajv
}

/** An ajv validator of what a serializer reads. An instance of your own needs `ajv-formats`, and sets the draft. */
export function toAjv<A>(serializer: Serializer<A>, ajv: Compiler = createAjv(false)): ValidateFunction {
  const target = String(ajv.defaultMeta()).includes('2020-12') ? 'draft-2020-12' : 'draft-07'
  const { $schema: _, ...schema } = toJsonSchema(serializer, { target })
  return ajv.compile(schema)
}

/** Ajv knows neither `bigint` nor `RawNumber`, so it sees the nearest double. */
function withDoubles(value: unknown): unknown {
  const kind = kindOf(value)
  if (kind === 'array') return (value as unknown[]).map(withDoubles)
  if (kind === 'object') {
    return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, withDoubles(item)]))
  }
  return kind === 'number' && typeof value !== 'number' ? Number(String(value)) : value
}

function violationOf({ instancePath, params, message = 'is not valid' }: ErrorObject, root: unknown): Violation {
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
  return { path: member === undefined ? path : [...path, member], message }
}

/**
 * A JSON Schema as a rule for `refine`. It sees the value in memory, so it suits `json`, scalars and plain records.
 *
 * @example c.refine(c.json, schemaRule({ type: 'object', required: ['kind'] }))
 */
export function schemaRule(schema: object | boolean): Rule<unknown> {
  const isDraft7 = String(Object(schema).$schema).includes('draft-07')
  const validate = createAjv(isDraft7).compile(schema)
  if ('$async' in validate) throw new TypeError('a rule cannot wait, so its schema cannot be $async')
  return {
    '~constraint': { schema },
    check: (value) =>
      validate(withDoubles(value)) ? undefined : validate.errors?.map((error) => violationOf(error, value)),
  }
}
