import * as c from 'casewire'
import { toJsonSchema } from 'casewire/json-schema'

export const TAGS = ['Case', '$type', 'case']
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

export function schemaOf({ codec, options }) {
  return toJsonSchema(c.serializer(codec, options), { direction: 'write', target: 'draft-07' })
}

/**
 * Declares a workload's wire form in a peer's own terms. Peers get no `_tag` and no conversion to make: they check
 * the JSON as it stands, which is the least work they can do.
 */
export function declare(workload, peer) {
  const root = schemaOf(workload)
  const visit = (schema, self) => {
    if (schema.$ref) return schema.$ref === '#' ? self : visit(root.definitions[schema.$ref.split('/').pop()], self)
    if (schema.const) return peer.literal(schema.const)
    const cases =
      schema.oneOf ?? schema.anyOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })))
    if (cases) {
      const others = cases.filter(({ type }) => type !== 'null')
      const parts = others.map((each) => visit(each, self))
      const tag = TAGS.find((key) => others.every(({ properties }) => properties?.[key]?.const))
      const value = parts.length === 1 ? parts[0] : peer.union(parts, tag)
      return others.length < cases.length ? peer.nullable(value) : value
    }
    if (schema.type === 'array') {
      return Array.isArray(schema.items)
        ? peer.tuple(schema.items.map((item) => visit(item, self)))
        : peer.array(visit(schema.items, self))
    }
    if (schema.type === 'object') {
      const { properties = {}, required = [], additionalProperties: others } = schema
      if (typeof others === 'object') return peer.dictionary(visit(others, self))
      const member = ([key, each]) => [
        key,
        required.includes(key) ? visit(each, self) : peer.optional(visit(each, self)),
      ]
      return peer.object(Object.fromEntries(Object.entries(properties).map(member)))
    }
    if (schema.type === 'integer' && !(schema.maximum < 2 ** 31)) return peer.number
    if (schema.pattern || schema.format === 'uuid')
      return peer.matching(schema.pattern ? new RegExp(schema.pattern) : GUID)
    return peer[schema.type]
  }
  return JSON.stringify(root).includes('"#"') ? peer.recursive((self) => visit(root, self)) : visit(root)
}
