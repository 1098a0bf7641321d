import type { JsonSchema } from './schema.js'

/** Puts each definition in the place of the references to it. Those that recur stay, and are returned beside it. */
export function inlined(
  root: JsonSchema,
  definitions: Record<string, JsonSchema>,
  prefix: string,
): [JsonSchema, Record<string, JsonSchema>] {
  const nameIn = (part: unknown): string | undefined => {
    const { $ref } = Object(part)
    return typeof $ref === 'string' && $ref.startsWith(prefix) ? $ref.slice(prefix.length) : undefined
  }
  const namesIn = (part: unknown): string[] =>
    typeof part === 'object' && part !== null ? [nameIn(part) ?? [], ...Object.values(part).map(namesIn)].flat() : []
  const recurs = (name: string): boolean => {
    const reached = new Set(namesIn(definitions[name]))
    for (const each of reached) for (const next of namesIn(definitions[each])) reached.add(next)
    return reached.has(name)
  }
  const kept = new Set(Object.keys(definitions).filter(recurs))
  const expand = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part
    if (Array.isArray(part)) return part.map(expand)
    const name = nameIn(part)
    if (name !== undefined && !kept.has(name)) {
      const { $ref: _, ...notes } = part as JsonSchema
      return { title: name, ...(expand(definitions[name]) as JsonSchema), ...notes }
    }
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, expand(value)]))
  }
  return [
    expand(root) as JsonSchema,
    Object.fromEntries([...kept].map((name) => [name, expand(definitions[name]) as JsonSchema])),
  ]
}
