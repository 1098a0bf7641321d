/** The codec of what a selection gives. */
import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNullableType,
  isAbstractType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isUnionType,
  Kind,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from 'graphql'
import { type Doc, print } from '../print/doc.js'
import { call, object, property, quote, typed, unique } from '../print/syntax.js'
import { described } from './inputs.js'
import type { Leaves } from './leaves.js'

/** Something that is asked for. `isSure` is false under `@include`, `@skip` or `@defer`. */
interface Asked<Node> {
  readonly node: Node
  readonly isSure: boolean
}

const BY_TYPENAME = `{
  discriminant: '__typename',
  options: { unionEncoding: 'internalTag', namedFields: true, tagName: '__typename', unwrapSingleCaseUnions: false },
}`

/** Whether a selection is in every answer, in none, or in some. */
function presenceOf({ directives = [] }: SelectionNode): boolean | undefined {
  let presence: boolean | undefined = true
  for (const { name, arguments: given } of directives) {
    const condition = given?.find((each) => each.name.value === 'if')?.value
    const holds = condition?.kind === Kind.BOOLEAN ? condition.value : undefined
    if ((name.value === 'skip' && holds === true) || (name.value === 'include' && holds === false)) return false
    if (/^(skip|include)$/.test(name.value) ? holds === undefined : name.value === 'defer' && holds !== false)
      presence = undefined
  }
  return presence
}

export class Selections {
  private byTypename: string | undefined
  /** The constants that hold fields which several cases have alike, by their text. */
  private readonly shared = new Map<string, string>()

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>,
    private readonly leaves: Leaves,
  ) {}

  codecOf(type: GraphQLCompositeType, sets: readonly Asked<SelectionSetNode>[]): Doc {
    const narrowed = new Set<string>()
    const common = this.collect(type, sets, narrowed)
    if (isObjectType(type) || narrowed.size === 0)
      return call('c.record', quote(type.name), object(this.fields(type, common)))

    const possible = this.schema.getPossibleTypes(type).toSorted((a, b) => (a.name < b.name ? -1 : 1))
    const cases = possible.map((each) => {
      const asked = this.collect(each, sets, new Set())
      asked.delete('__typename')
      const fields = object(this.fields(each, asked))
      return { name: each.name, fields, text: print(fields, 'ts') }
    })
    const docs = cases.map(({ name, fields, text }) => {
      const isShared = fields.items.length > 0 && cases.filter((other) => other.text === text).length > 1
      return property(name, isShared ? this.hoisted(`${type.name}Fields`, fields, text) : fields)
    })
    const unknown = unique('Unknown', new Set(possible.map(({ name }) => name)))
    this.byTypename ??= this.hoisted('byTypename', [BY_TYPENAME, typed(' as const')], '')
    return call('c.union', quote(type.name), object([...docs, `${unknown}: c.unknownCase`]), this.byTypename)
  }

  private hoisted(wanted: string, doc: Doc, text: string): string {
    if (!this.shared.has(text)) {
      this.shared.set(text, this.leaves.name(wanted.replace(/^./, (first) => first.toLowerCase())))
      this.leaves.declarations.push([`const ${this.shared.get(text)} = `, doc])
    }
    return this.shared.get(text) as string
  }

  /** The fields that hold for every value of a type, by their keys. The conditions that hold for only some go in `narrowed`. */
  private collect(type: GraphQLCompositeType, sets: readonly Asked<SelectionSetNode>[], narrowed: Set<string>) {
    const fields = new Map<string, Asked<FieldNode>[]>()
    const visited = new Map<SelectionSetNode, boolean>()
    const add = (set: SelectionSetNode, isOuterSure: boolean): void => {
      if (visited.get(set) === true || visited.get(set) === isOuterSure) return
      visited.set(set, isOuterSure)
      for (const node of set.selections) {
        const presence = presenceOf(node)
        if (presence === false) continue
        const isSure = isOuterSure && presence === true
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value
          fields.set(key, [...(fields.get(key) ?? []), { node, isSure }])
          continue
        }
        const fragment =
          node.kind === Kind.INLINE_FRAGMENT ? node : (this.fragments.get(node.name.value) as FragmentDefinitionNode)
        const condition = fragment.typeCondition ? this.schema.getType(fragment.typeCondition.name.value) : type
        if (
          condition === type ||
          (isAbstractType(condition) && !isUnionType(type) && this.schema.isSubType(condition, type))
        ) {
          add(fragment.selectionSet, isSure)
        } else narrowed.add(String(condition))
      }
    }
    for (const { node, isSure } of sets) add(node, isSure)
    return fields
  }

  private fields(type: GraphQLCompositeType, asked: ReadonlyMap<string, readonly Asked<FieldNode>[]>): Doc[] {
    return [...asked].map(([key, uses]) => {
      const name = uses[0].node.name.value
      const field =
        [SchemaMetaFieldDef, TypeMetaFieldDef].find((each) => each.name === name) ??
        (isUnionType(type) ? undefined : type.getFields()[name])
      // Where a field is asked for once, all inside it is there whenever it is.
      const sets = uses.flatMap(({ node, isSure }) =>
        node.selectionSet ? { node: node.selectionSet, isSure: isSure || uses.length === 1 } : [],
      )
      const codec = field
        ? this.valueOf(field.type, sets)
        : isObjectType(type)
          ? call('c.literal', quote(type.name))
          : 'c.string'
      const member = property(key, uses.some(({ isSure }) => isSure) ? codec : call('c.skippable', codec))
      return described(
        { description: field?.description?.split(/\n\s*\n/)[0], deprecationReason: field?.deprecationReason },
        member,
      )
    })
  }

  private valueOf(declared: GraphQLOutputType, sets: readonly Asked<SelectionSetNode>[]): Doc {
    const type = getNullableType(declared)
    let codec: Doc
    if (isListType(type)) codec = call('c.array', this.valueOf(type.ofType, sets))
    else if (isEnumType(type)) codec = call(this.leaves.imported('orUnknown'), this.leaves.codecOf(type))
    else codec = isLeafType(type) ? this.leaves.codecOf(type) : this.codecOf(type, sets)
    return isNonNullType(declared) || codec === 'c.json' ? codec : call('c.nullable', codec)
  }
}
