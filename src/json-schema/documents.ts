import { checkKeys } from '../codec/keys.js'
import { internalsOf } from '../internals.js'
import { assembled, type Serializer, type StandardSchema } from '../serializer.js'
import { type Definition, Definitions } from './definitions.js'
import { inlined } from './inline.js'
import type { Direction, JsonSchema, Target } from './schema.js'
import { SchemaWriter } from './writer.js'

export interface JsonSchemaOptions {
  /** Default `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07'
  /** Default `'read'`: all that the serializer accepts. `'write'` is just what it writes. */
  readonly direction?: Direction
  /** Puts each named type in its place, with no `$ref`, unless it holds itself. */
  readonly inline?: boolean
  /** What stands before a definition's name in a `$ref`, for definitions that you keep elsewhere. */
  readonly refPrefix?: string
}

const DRAFTS: Record<string, { $schema: string; section: string } | undefined> = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', section: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', section: 'definitions' },
}

function define(
  definitions: Definitions,
  serializer: unknown,
  target: Target,
  direction: Direction,
  name?: string,
): Definition {
  if (direction !== 'read' && direction !== 'write') throw new TypeError("direction must be 'read' or 'write'")
  const { plan } = internalsOf(serializer).engine
  let { root } = plan
  // A rule of one's own says nothing in a schema, and would only hide the type's name.
  while (root.kind === 'convert' || (root.kind === 'refine' && root.rules.every((rule) => !rule['~constraint']))) {
    root = root.inner
  }
  const own = root.origin && 'name' in root.origin ? root.origin.name : 'Root'
  return new SchemaWriter(definitions, plan, target, direction).define(root, name ?? own, name !== undefined)
}

/** Resolves the pointers, and leaves no object shared. */
function plain<T>(document: T): T {
  return JSON.parse(JSON.stringify(document))
}

/** The JSON Schema of a serializer's wire form. Where it cannot be exact it is looser, never stricter. */
export function toJsonSchema<A>(serializer: Serializer<A>, options: JsonSchemaOptions = {}): JsonSchema {
  checkKeys('toJsonSchema', options, ['target', 'direction', 'inline', 'refPrefix'])
  const { target = 'draft-2020-12', direction = 'read', inline, refPrefix } = options
  const draft = DRAFTS[target]
  if (!draft) throw new TypeError(`the target "${target}" is not supported; use 'draft-2020-12' or 'draft-07'`)
  const definitions = new Definitions()
  const root = define(definitions, serializer, target, direction)
  const prefix = refPrefix ?? `#/${draft.section}/`
  // Under a prefix the document is part of another, where `#` would not be this type.
  const all = definitions.settle(prefix, refPrefix === undefined ? root : undefined)
  const isListed = refPrefix === undefined || JSON.stringify(all).includes(`"$ref":${JSON.stringify(root.pointer)}`)
  if (!isListed) delete all[root.name]
  const whole = plain([root.schema, all]) as [JsonSchema, typeof all]
  const [schema, others] = inline ? inlined(...whole, prefix) : whole
  const body = target === 'draft-07' && schema.$ref ? { allOf: [schema] } : schema
  return { $schema: draft.$schema, ...body, ...(Object.keys(others).length > 0 && { [draft.section]: others }) }
}

/**
 * The `components.schemas` of an OpenAPI 3.1 document: each serializer under its key, and the types inside them.
 *
 * @example const components = { schemas: toOpenApiSchemas({ Order: orders, OrderPatch: patches }) }
 */
export function toOpenApiSchemas(
  serializers: { readonly [name: string]: Pick<Serializer<unknown>, 'parse'> },
  options: Pick<JsonSchemaOptions, 'direction' | 'refPrefix'> = {},
): Record<string, JsonSchema> {
  checkKeys('toOpenApiSchemas', options, ['direction', 'refPrefix'])
  const definitions = new Definitions()
  for (const [name, serializer] of Object.entries(serializers)) {
    if (!/^[\w.-]+$/.test(name)) {
      throw new TypeError(`OpenAPI cannot name a component "${name}"; use letters, digits, ".", "-" and "_"`)
    }
    define(definitions, serializer, 'openapi-3.1', options.direction ?? 'read', name)
  }
  return plain(definitions.settle(options.refPrefix ?? '#/components/schemas/'))
}

type Converter = (options: { readonly target: string; readonly libraryOptions?: object | undefined }) => JsonSchema

/** The serializer with Standard JSON Schema added: `input` is what it reads, and `output` what it writes. */
export function withJsonSchema<A>(serializer: Serializer<A>): Serializer<A> & {
  readonly '~standard': StandardSchema<A> & {
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter }
  }
} {
  const converter =
    (direction: Direction): Converter =>
    ({ target, libraryOptions }) =>
      toJsonSchema(serializer, {
        inline: Object(libraryOptions).inline,
        refPrefix: Object(libraryOptions).refPrefix,
        target: target as 'draft-07',
        direction,
      })
  return assembled({
    ...serializer,
    '~standard': { ...serializer['~standard'], jsonSchema: { input: converter('read'), output: converter('write') } },
  })
}
