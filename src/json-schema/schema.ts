import type { Literal } from '../codec/types.js'

/** A JSON Schema, as plain data. */
export type JsonSchema = { [keyword: string]: unknown }

/** Whether a schema describes all that a serializer reads, or just what it writes. */
export type Direction = 'read' | 'write'

export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.1'

/** Drops the keywords that have no value. */
export function compact(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined))
}

export function constants(values: readonly Literal[]): JsonSchema {
  if (values.length === 0) return { not: {} }
  if (values.length === 1 && values[0] === null) return { type: 'null' }
  const type = values.every((value) => typeof value === 'string') ? 'string' : undefined
  return compact(values.length === 1 ? { type, const: values[0] } : { type, enum: values })
}

/** One of several schemas, with nested lists flattened. */
export function either(schemas: readonly JsonSchema[], keyword: 'anyOf' | 'oneOf' = 'anyOf'): JsonSchema {
  const flat = schemas.flatMap<JsonSchema>((schema): JsonSchema | JsonSchema[] =>
    keyword === 'anyOf' && Object.keys(schema).join() === 'anyOf' ? (schema.anyOf as JsonSchema[]) : schema,
  )
  if (keyword === 'anyOf' && flat.some((schema) => Object.keys(schema).length === 0)) return {}
  return flat.length === 1 ? flat[0] : { [keyword]: flat }
}

export function orNull(schema: JsonSchema): JsonSchema {
  const isPlain =
    typeof schema.type === 'string' &&
    schema.type !== 'null' &&
    !['const', 'enum', 'allOf', 'anyOf', 'not'].some((keyword) => keyword in schema)
  return isPlain ? { ...schema, type: [schema.type, 'null'] } : either([schema, { type: 'null' }])
}

export function allOf(schema: JsonSchema, other: unknown): JsonSchema {
  return '$ref' in schema
    ? { allOf: [schema, other] }
    : { ...schema, allOf: [...((schema.allOf as unknown[]) ?? []), other] }
}

/** An object that has this member. Validators find `toString` and the like on any object's prototype. */
export function hasMember(name: string): JsonSchema {
  return name in Object.prototype
    ? { not: { propertyNames: { not: { const: name } } } }
    : { properties: { [name]: true }, required: [name] }
}
