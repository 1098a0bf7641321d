import { GraphQLBoolean, type GraphQLFieldConfigMap, GraphQLInterfaceType, GraphQLObjectType } from 'graphql'
import type { CaseDescription, Description, FieldDescription, RecordDescription } from '../codec/codec.js'
import { recordFields } from '../codec/codec.js'
import { getOwn } from '../json/value.js'
import { REST } from './input.js'
import { type Output, outputTypeOf, settle } from './output-mapping.js'
import { checkName, deprecationOf, ownerOf, type Registry } from './registry.js'

type FieldMap = GraphQLFieldConfigMap<never, never>

/** GraphQL allows no object without a field. */
export function placeholder(): GraphQLFieldConfigMap<unknown, unknown> {
  return { _: { type: GraphQLBoolean, description: 'Always null: this type has no fields.', resolve: () => null } }
}

interface Interface {
  readonly implementers: readonly RecordDescription[]
  readonly resolveType: (value: unknown) => RecordDescription
}

/** The object and interface types of records, with the fields that other files add to them. */
export class Objects {
  private readonly extensions = new Map<RecordDescription, (() => FieldMap)[]>()
  private readonly interfaces = new Map<RecordDescription, Interface>()
  private readonly typed = new Set<RecordDescription>()
  /** The records whose fields graphql-js has asked for, which it does only once. */
  private readonly sealed = new Set<RecordDescription>()

  constructor(
    private readonly registry: Registry,
    private readonly outputOf: (codec: Description) => Output,
  ) {}

  extend(record: RecordDescription, fields: () => FieldMap): void {
    this.checkOpen([record, ...(this.interfaces.get(record)?.implementers ?? [])])
    this.extensions.set(record, [...(this.extensions.get(record) ?? []), fields])
  }

  addInterface(record: RecordDescription, declared: Interface): void {
    if (this.typed.has(record)) {
      throw new Error(`${record.name} already has a GraphQL type; make it an interface before its first use`)
    }
    this.checkOpen(declared.implementers)
    this.interfaces.set(record, declared)
  }

  /** The types that only an interface leads to. */
  implementers(): GraphQLObjectType[] {
    return [...this.interfaces.values()].flatMap(({ implementers }) =>
      implementers.map((each) => this.typeOf(each) as GraphQLObjectType),
    )
  }

  typeOf(record: RecordDescription): GraphQLObjectType | GraphQLInterfaceType {
    const { name, description } = record
    const parents = (): RecordDescription[] =>
      [...this.interfaces].filter(([, each]) => each.implementers.includes(record)).map(([parent]) => parent)
    const config = {
      name,
      description,
      fields: () => this.fieldsOf(record, parents()),
      interfaces: () => parents().map((each) => this.typeOf(each) as GraphQLInterfaceType),
    }
    const declared = this.interfaces.get(record)
    this.typed.add(record)
    return this.registry.named(name, ownerOf(record), () =>
      declared
        ? new GraphQLInterfaceType({ ...config, resolveType: (value) => declared.resolveType(value).name })
        : new GraphQLObjectType(config),
    )
  }

  caseType(name: string, unionCase: CaseDescription, parts: readonly FieldDescription[]): GraphQLObjectType {
    const fields = (): FieldMap => orPlaceholder(this.declaredFields(name, parts))
    return this.registry.named(
      name,
      unionCase,
      () => new GraphQLObjectType({ name, description: unionCase.description, fields: fields as never }),
    )
  }

  private fieldsOf(
    record: RecordDescription,
    parents: readonly RecordDescription[],
  ): GraphQLFieldConfigMap<unknown, unknown> {
    this.sealed.add(record)
    const rest = record.rest === undefined ? [] : [{ key: record.rest, codec: REST }]
    const fields = this.declaredFields(record.name, [...recordFields(record), ...record.computed, ...rest])
    const addedTo = (each: RecordDescription): [string, FieldMap[string]][] =>
      (this.extensions.get(each) ?? []).flatMap((more) => Object.entries(more()))
    for (const [key, field] of addedTo(record)) {
      if (Object.hasOwn(fields, checkName(key, `a field of ${record.name}`))) {
        throw new Error(`${record.name} has two fields named ${key}`)
      }
      fields[key] = field
    }
    const inherited = parents.flatMap(addedTo).filter(([key]) => !Object.hasOwn(fields, key))
    return orPlaceholder({ ...fields, ...Object.fromEntries(inherited) }) as never
  }

  private declaredFields(owner: string, declared: readonly FieldDescription[]): FieldMap {
    const entries = declared
      .filter(({ ignore }) => !ignore)
      .map((field): [string, FieldMap[string]] => {
        const { key, codec, description, get } = field
        const output = this.outputOf(codec)
        const { write } = output
        const read =
          get ??
          (key in Object.prototype
            ? (source: object) => getOwn(source, key)
            : (source: Record<string, unknown>) => source[key])
        const resolve = (source: never): unknown => settle(read(source), write)
        return [
          checkName(key, `a field of ${owner}`),
          { type: outputTypeOf(output), description, deprecationReason: deprecationOf(field), resolve },
        ]
      })
    return Object.fromEntries(entries)
  }

  private checkOpen(records: readonly RecordDescription[]): void {
    const closed = records.find((record) => this.sealed.has(record))
    if (closed) throw new Error(`${closed.name} is already part of a schema; extend it before the schema is built`)
  }
}

function orPlaceholder(fields: FieldMap): FieldMap {
  return Object.keys(fields).length > 0 ? fields : placeholder()
}
