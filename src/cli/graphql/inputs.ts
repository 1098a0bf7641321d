/** The codecs of variables and input objects. */
import {
  type GraphQLInputObjectType,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from 'graphql'
import type { Doc } from '../print/doc.js'
import { call, documented, key, object, objectType, property, quote, typed, unionType } from '../print/syntax.js'
import type { Leaves } from './leaves.js'

/** A variable, or a field of an input object. */
export interface InputMember {
  readonly name: string
  readonly type: GraphQLInputType
  readonly hasDefault: boolean
  readonly description?: string | null | undefined
  readonly deprecationReason?: string | null | undefined
}

const ONE_OF = `{
  options: { unionEncoding: 'externalTag', unwrapSingleFieldCases: true, unwrapSingleCaseUnions: false },
}`

const membersOf = (type: GraphQLInputObjectType): InputMember[] =>
  Object.values(type.getFields()).map((field) => ({
    ...field,
    hasDefault: (Object(field).default ?? field.defaultValue) !== undefined,
  }))

const mayBeAbsent = ({ type, hasDefault }: InputMember): boolean => hasDefault || !isNonNullType(type)

export function described(
  { description, deprecationReason }: Pick<InputMember, 'description' | 'deprecationReason'>,
  doc: Doc,
): Doc {
  return documented(description ?? undefined, doc, !!deprecationReason && ['deprecated', deprecationReason])
}

function recurs(type: GraphQLInputObjectType): boolean {
  const inside = (each: GraphQLInputObjectType) =>
    membersOf(each)
      .map((member) => getNamedType(member.type))
      .filter(isInputObjectType)
  const reached = new Set(inside(type))
  for (const each of reached) for (const inner of inside(each)) reached.add(inner)
  return reached.has(type)
}

export class Inputs {
  private readonly names = new Map<GraphQLInputObjectType, string>()
  private readonly declared = new Set<GraphQLInputObjectType>()
  private oneOf: string | undefined

  constructor(private readonly leaves: Leaves) {}

  record(name: string, members: readonly InputMember[], isDescribed = true): Doc {
    const fields = members.map((member) => {
      const codec = this.codecOf(member.type)
      const field = property(member.name, mayBeAbsent(member) ? call('c.skippable', codec) : codec)
      return isDescribed ? described(member, field) : field
    })
    return call('c.record', quote(name), object(fields))
  }

  private codecOf(type: GraphQLInputType): Doc {
    return isNonNullType(type) ? this.present(type) : call('c.nullable', this.present(type))
  }

  private present(declared: GraphQLInputType): Doc {
    const type = getNullableType(declared)
    if (isListType(type)) return call('c.array', this.codecOf(type.ofType))
    if (!isInputObjectType(type)) return this.leaves.codecOf(type)
    const name = this.nameOf(type)
    return this.declared.has(type) ? name : `c.lazy(() => ${name})`
  }

  private nameOf(type: GraphQLInputObjectType): string {
    if (!this.names.has(type)) {
      this.names.set(type, this.leaves.name(type.name))
      this.declare(type, this.names.get(type) as string)
      this.declared.add(type)
    }
    return this.names.get(type) as string
  }

  /** TypeScript cannot infer a type that holds itself, so such a one is written out. */
  private declare(type: GraphQLInputObjectType, name: string): void {
    const [members, isRecursive] = [membersOf(type), recurs(type)]
    const codec = type.isOneOf ? this.union(type.name, members) : this.record(type.name, members, !isRecursive)
    if (!isRecursive) {
      this.leaves.declare(name, codec, type.description)
      return
    }
    const field = (member: InputMember): Doc =>
      described(member, `readonly ${key(member.name)}${mayBeAbsent(member) ? '?' : ''}: ${this.typeOf(member.type)}`)
    const unionCase = (member: InputMember): Doc =>
      objectType([`readonly _tag: ${quote(member.name)}`, `readonly value: ${this.presentType(member.type)}`])
    const shape = type.isOneOf ? unionType(members.map(unionCase)) : objectType(members.map(field), true)
    this.leaves.declarations.push([
      typed(described(type, ['export type ', name, ' = ', shape]), '\n'),
      ['export const ', name, typed(`: c.Codec<${name}>`), ' = ', codec],
    ])
  }

  private union(name: string, members: readonly InputMember[]): Doc {
    if (this.oneOf === undefined) {
      this.oneOf = this.leaves.name('oneOf')
      this.leaves.declarations.push([`const ${this.oneOf} = ${ONE_OF}`, typed(' as const')])
    }
    const cases = members.map((member) => described(member, property(member.name, this.present(member.type))))
    return call('c.union', quote(name), object(cases), this.oneOf)
  }

  private typeOf(type: GraphQLInputType): string {
    return this.presentType(type) + (isNonNullType(type) ? '' : ' | null')
  }

  private presentType(declared: GraphQLInputType): string {
    const type = getNullableType(declared)
    if (isListType(type)) return `ReadonlyArray<${this.typeOf(type.ofType)}>`
    if (isInputObjectType(type)) return this.nameOf(type)
    const codec = this.leaves.codecOf(type)
    if (isEnumType(type) || /^c\.(string|boolean)$/.test(codec)) return codec.replace('c.', '')
    return /^c\.(int32|float64)$/.test(codec) ? 'number' : `c.Infer<typeof ${codec}>`
  }
}
