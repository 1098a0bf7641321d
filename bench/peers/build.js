import * as c from 'casewire'
import { toJsonSchema } from 'casewire/json-schema'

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
    const cases = schema.oneOf ?? schema.anyOf
    if (cases) {
      return peer.union(
        cases.map((each) => visit(each, self)),
        cases[0].properties.Case ? 'Case' : undefined,
      )
    }
    if (schema.type === 'array') {
      return Array.isArray(schema.items)
        ? peer.tuple(schema.items.map((item) => visit(item, self)))
        : peer.array(visit(schema.items, self))
    }
    if (schema.type === 'object') {
      return peer.object(
        Object.fromEntries(Object.entries(schema.properties).map(([key, each]) => [key, visit(each, self)])),
      )
    }
    return peer[schema.type]
  }
  return JSON.stringify(root).includes('"#"') ? peer.recursive((self) => visit(root, self)) : visit(root)
}
