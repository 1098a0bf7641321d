import { backendOf } from '../backend.js'
import { Engine } from '../engine.js'
import { partsInside } from '../runtime/graph.js'
import { isAlwaysWritten } from '../runtime/members.js'
import type { Member, Node, Plan, Struct, Wire, WireObject } from '../runtime/plan.js'
import type { Definition, Definitions } from './definitions.js'
import { withRules } from './rules.js'
import { intEnumSchema, scalarSchema } from './scalars.js'
import {
  allOf,
  compact,
  constants,
  type Direction,
  either,
  hasMember,
  type JsonSchema,
  orNull,
  type Target,
} from './schema.js'
import { traitsOf } from './traits.js'
import { unionSchema } from './unions.js'

/** Writes the schemas of one plan's nodes. */
export class SchemaWriter {
  private readonly named = new Map<Node, Definition>()
  private readonly open = new Set<Node>()
  /** What a validator also tries on values that are of another case or form. */
  private readonly tried: ReadonlySet<Node | Wire>

  constructor(
    private readonly definitions: Definitions,
    private readonly plan: Plan,
    private readonly target: Target,
    private readonly direction: Direction,
    /** Set for what a client is told to send: the written form, less what need not be sent. */
    private readonly isRequest = false,
  ) {
    const parts = [plan.root, ...partsInside(plan.root)]
    this.tried = partsInside(...parts.filter(({ kind }) => kind === 'choice' || kind === 'upgrade'))
  }

  /** Makes a node's definition, whether or not its type has a name. */
  define(node: Node, name: string, pinned = false): Definition {
    const definition = this.definitions.add(name, traitsOf(node, this.isRequest ? 'read' : this.direction), pinned)
    this.named.set(node, definition)
    const description = node.origin && 'name' in node.origin ? node.origin.description : undefined
    definition.schema = this.annotate(this.body(node), { description })
    return definition
  }

  /** A reference for a named type, or for one that holds itself; else the schema in place. */
  node(node: Node): JsonSchema {
    const name =
      node.origin && 'name' in node.origin && !node.origin.generic && Object(node.origin).role !== 'envelope'
        ? node.origin.name
        : undefined
    const definition =
      this.named.get(node) ??
      (name !== undefined || this.open.has(node) ? this.define(node, name ?? 'Nested') : undefined)
    if (definition) return { $ref: this.definitions.pointerTo(definition) }
    this.open.add(node)
    const schema = this.body(node)
    this.open.delete(node)
    return schema
  }

  /** The schema in place, whether or not the type has a name. */
  body(node: Node): JsonSchema {
    const { direction } = this
    switch (node.kind) {
      case 'scalar':
        return node.origin?.kind === 'intEnum'
          ? intEnumSchema(node.origin, node.scalar, direction)
          : scalarSchema(node.scalar, direction, this.target)
      case 'json':
        return {}
      case 'list':
        return { type: 'array', items: this.node(node.item) }
      case 'entries': {
        const isFree = node.key.kind === 'scalar' && node.key.scalar.name === 'string'
        return compact({
          type: 'object',
          propertyNames: isFree ? undefined : this.keySchema(node.key),
          additionalProperties: this.node(node.value),
        })
      }
      case 'optional':
        return orNull(this.node(node.inner))
      case 'struct':
        return this.wire(node.wire)
      case 'choice':
        return unionSchema(node, {
          direction,
          caseSchema: (struct) => this.caseSchema(node, struct),
          nameCase: this.target === 'openapi-3.1' ? (struct) => this.nameCase(node, struct) : undefined,
        })
      case 'refine':
        return withRules(this.node(node.inner), node, direction, this.target)
      case 'upgrade':
        return either((direction === 'read' ? node.forms : node.forms.slice(0, 1)).map((form) => this.node(form.node)))
      default:
        return { ...this.node(node.inner), ...(node.conversion['~holds'] && { contentMediaType: 'application/json' }) }
    }
  }

  /** A key is a string, so the schema's other types fall away. */
  private keySchema(key: Node): JsonSchema {
    if (key.kind === 'refine' || key.kind === 'convert') return this.keySchema(key.inner)
    if (key.kind === 'struct' && key.wire.kind === 'slot') return this.keySchema(key.wire.node)
    const schema = this.body(key)
    const strings = (schema.type === undefined && schema.anyOf ? (schema.anyOf as JsonSchema[]) : [schema]).filter(
      (part) => part.type === 'string' || part.type === undefined,
    )
    return strings.every((part) => part.type === 'string') ? either(strings) : { type: 'string' }
  }

  private caseSchema({ origin, name }: Node & { kind: 'choice' }, struct: Struct): JsonSchema {
    const declared =
      origin?.kind === 'union' ? origin.cases.find((each) => `${name}.${each.name}` === struct.name) : undefined
    const schema = this.wire(struct.wire)
    return this.annotate(schema, {
      title: schema.type === 'object' || schema.type === 'array' ? declared?.name : undefined,
      ...notesOf(declared),
    })
  }

  private nameCase(choice: Node & { kind: 'choice' }, struct: Struct): object {
    const definition = this.definitions.add(
      struct.name.replace('.', ''),
      traitsOf(choice, this.isRequest ? 'read' : this.direction),
    )
    definition.schema = this.caseSchema(choice, struct)
    return this.definitions.pointerTo(definition)
  }

  private wire(wire: Wire): JsonSchema {
    if (wire.kind === 'slot') return this.node(wire.node)
    if (wire.kind === 'object') return this.object(wire)
    if (wire.kind === 'array') {
      const items = wire.items.map((item) => this.wire(item))
      if (items.length === 0) return { type: 'array', maxItems: 0 }
      return {
        type: 'array',
        [this.target === 'draft-07' ? 'items' : 'prefixItems']: items,
        minItems: items.length,
        maxItems: items.length,
      }
    }
    if (this.direction === 'write') return constants(wire.values.slice(0, 1))
    if (!wire.table.names.ignoreCase || wire.values.length === 0) return constants(wire.values)
    return either(
      wire.values.map((value) =>
        typeof value === 'string' ? { type: 'string', examples: [value] } : constants([value]),
      ),
    )
  }

  private object(object: WireObject): JsonSchema {
    const { others, table } = object
    // A validator sees one value under a key, and that must be the tag.
    const tags = object.first?.filter(({ value }) => value?.kind === 'constant') ?? []
    const members = [...tags, ...object.members.filter(({ names }) => !tags.some((tag) => tag.names[0] === names[0]))]
    const reading = this.direction === 'read'
    // In any letter case, a name can be neither required nor told from an unknown one.
    const isExact = !reading || !table.ignoreCase
    const isClosed = isExact && (others === 'closed' || others === 'reject')
    const [properties, patterns]: [string, JsonSchema][][] = [[], []]
    const required: string[] = []
    const conditions: JsonSchema[] = []
    for (const member of members) {
      if (reading ? !member.read && !member.written && !isClosed : !member.written || (this.isRequest && !member.read))
        continue
      const names = reading ? member.names : member.names.slice(0, 1)
      // A validator may fill a default in, which must not overrule another spelling, nor land in another case.
      const schema = this.member(
        member,
        (!reading && !this.isRequest) || (reading && isExact && names.length === 1 && !this.tried.has(object)),
      )
      // Validators find `toString` and the like on any object's prototype, but never by a pattern.
      for (const name of names) {
        if (name in Object.prototype) patterns.push([`^${name}$`, schema])
        else properties.push([name, schema])
      }
      if (!isExact || !(reading || this.isRequest ? member.required : isAlwaysWritten(member))) continue
      if (names.length === 1 && !(names[0] in Object.prototype)) required.push(names[0])
      else conditions.push(either(names.map(hasMember)))
    }
    const schema = compact({
      type: 'object',
      properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
      patternProperties: patterns.length > 0 ? Object.fromEntries(patterns) : undefined,
      required: required.length > 0 ? required : undefined,
      additionalProperties: isClosed ? false : undefined,
    })
    return conditions.reduce(allOf, schema)
  }

  private member({ value, read, written, field }: Member, mayBeFilled: boolean): JsonSchema {
    const schema = value && (read || this.direction === 'write') ? this.wire(value) : {}
    const notes = notesOf(field)
    if (field?.fallback && value?.kind === 'slot') {
      const plan = { root: value.node, settings: { ...this.plan.settings, compile: false, indent: 0 } }
      const engine = new Engine(plan, backendOf)
      const [encoded, text] = [engine.encode(field.fallback.value), engine.write(field.fallback.value, 'string')]
      const back = encoded.issues ? undefined : engine.decode(encoded.value)
      const again = back && !back.issues ? engine.write(back.value, 'string') : undefined
      const isExact = again && !again.issues && !text.issues && again.value === text.value
      if (mayBeFilled && isExact && !encoded.issues) notes.default = encoded.value
      else if (!text.issues) notes.description = `${notes.description ?? ''} Default: ${text.value}`.trim()
    }
    return this.annotate(schema, {
      ...notes,
      readOnly: (written && !read) || undefined,
    })
  }

  private annotate(schema: JsonSchema, annotations: JsonSchema): JsonSchema {
    const notes = compact(annotations)
    // Draft 7 ignores whatever stands beside a reference.
    const base =
      this.target === 'draft-07' && '$ref' in schema && Object.keys(notes).length > 0 ? { allOf: [schema] } : schema
    return { ...compact({ title: notes.title, description: notes.description }), ...base, ...notes }
  }
}

function notesOf(
  declared: { description?: string | undefined; deprecated?: string | boolean | undefined } | undefined,
): JsonSchema {
  return { description: declared?.description, deprecated: declared?.deprecated ? true : undefined }
}
