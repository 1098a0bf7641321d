import type { Constraint } from '../codec/rule.js'
import type { Node } from '../runtime/plan.js'
import { bareInner } from '../runtime/values.js'
import { allOf, compact, type Direction, type JsonSchema, type Target } from './schema.js'

/** Only the start, since a pattern that goes over all of a long string can run out of stack. */
const URL_START = '^[A-Za-z][A-Za-z\\d+.-]*://.'

/** Keywords that would mean something else inside our document, or let a validator change the data. */
const OUT_OF_PLACE = /"(\$\w+|default|discriminator)":/
const NEWER_THAN_DRAFT_7 = /"(prefixItems|unevaluated\w+|dependent\w+|m(in|ax)Contains|contentSchema)":/

/** The node whose JSON a rule's value has, under any other rules and bare wrappers. */
function subjectOf(node: Node): Node {
  if (node.kind === 'refine' || (node.kind === 'upgrade' && node.byKind)) return subjectOf(node.inner)
  const bare = node.kind === 'struct' && bareInner(node)
  return bare ? subjectOf(bare) : node
}

/** A rule as keywords, where the value in memory is the one on the wire. Elsewhere it cannot be said. */
function keywordsOf(node: Node, rule: Constraint, direction: Direction): JsonSchema | undefined {
  const { minLength, maxLength, pattern, min, max } = rule
  if (node.kind === 'list' || node.kind === 'entries') {
    // Repeats in a set or a map count on the wire, and not in memory.
    const most =
      direction === 'write' || node.unique || node.into === 'array' || node.into === 'dictionary'
        ? maxLength
        : undefined
    return node.kind === 'list'
      ? { type: 'array', minItems: minLength, maxItems: most }
      : { type: 'object', minProperties: minLength, maxProperties: most }
  }
  if (node.kind !== 'scalar') return undefined
  const { name, numeric } = node.scalar
  if (name === 'string' || name === 'uri' || name === 'char') {
    return {
      type: 'string',
      // A schema counts code points, of which there are at least half as many.
      minLength: minLength && rule.unit === 'utf16' ? Math.ceil(minLength / 2) : minLength,
      maxLength,
      pattern: pattern?.flags === 'u' ? pattern.source : rule.format === 'url' ? URL_START : undefined,
      not: rule.format === 'url' ? { type: 'string', pattern: '\\s' } : undefined,
      format: rule.format === 'email' ? 'email' : undefined,
    }
  }
  const bound = (value: unknown): number | undefined => (Number.isFinite(Number(value)) ? Number(value) : undefined)
  return numeric && !/^float(16|32)$/.test(name)
    ? { type: numeric.family === 'integer' ? 'integer' : 'number', minimum: bound(min), maximum: bound(max) }
    : undefined
}

/** Adds keywords to the part of a schema that has their type. Of two bounds, the tighter stays. */
function narrow(schema: JsonSchema, { type, ...keywords }: JsonSchema, isOnlyType: boolean): JsonSchema {
  if (Array.isArray(schema.anyOf) && schema.type === undefined) {
    return { ...schema, anyOf: schema.anyOf.map((part) => narrow(part, { type, ...keywords }, false)) }
  }
  if (schema.type !== type) return isOnlyType ? allOf(schema, { type, ...keywords }) : schema
  let result = schema
  for (const [keyword, value] of Object.entries(keywords)) {
    const known = result[keyword]
    if (known === undefined) result = { ...result, [keyword]: value }
    else if (typeof known === 'number') {
      result = { ...result, [keyword]: (keyword.startsWith('min') ? Math.max : Math.min)(known, value as number) }
    } else if (known !== value) result = allOf(result, { type, [keyword]: value })
  }
  return result
}

export function withRules(
  schema: JsonSchema,
  node: Node & { kind: 'refine' },
  direction: Direction,
  target: Target,
): JsonSchema {
  const subject = subjectOf(node)
  const scalar = subject.kind === 'scalar' ? subject.scalar : undefined
  const isOnlyType = !scalar?.numeric || scalar.read.string === undefined
  const isAsOnWire =
    subject.kind === 'json' || (isOnlyType && /^(string|boolean|u?int(8|16|32)|float64)$/.test(scalar?.name ?? ''))
  return node.rules.reduce((result, { '~constraint': rule = {} }) => {
    if (rule.schema !== undefined) {
      const text = JSON.stringify(rule.schema)
      const fits = isAsOnWire && !OUT_OF_PLACE.test(text) && !(target === 'draft-07' && NEWER_THAN_DRAFT_7.test(text))
      return fits ? allOf(result, rule.schema) : result
    }
    const keywords = compact(keywordsOf(subject, rule, direction) ?? {})
    return Object.keys(keywords).length > 1 ? narrow(result, keywords, isOnlyType) : result
  }, schema)
}
