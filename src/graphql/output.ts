import { GraphQLList, GraphQLObjectType, GraphQLUnionType, isObjectType } from 'graphql'
import { type CaseDescription, type Description, knownCases, type UnionDescription } from '../codec/codec.js'
import { rulesOf } from '../codec/rules.js'
import { Refusal } from '../error.js'
import { applyRules, convertOut } from '../runtime/callbacks.js'
import { EMPTY_OF, isEmpty, valueOfSome } from '../runtime/values.js'
import { before, checkedAtEnd, gathering, isAsyncIterable } from './checked-output.js'
import { refuseResult } from './errors.js'
import { Mappings } from './mappings.js'
import { Members } from './members.js'
import { caseKey, coreOf, entryNameOf, itemKey, nameOf } from './names.js'
import { Objects, placeholder } from './objects.js'
import { type Output, outputTypeOf, settle, type Write } from './output-mapping.js'
import type { Leaf } from './registry.js'

async function* mapAsync(items: AsyncIterable<unknown>, write: Write): AsyncGenerator<unknown> {
  for await (const item of items) yield write(item)
}

/** The output type of each codec. */
export class Outputs extends Mappings<Output> {
  readonly objects: Objects = new Objects(this.registry, this.of)
  protected readonly leaf = leafOutput
  private readonly served = new Map<string, Members>()

  private before(first: Write, second?: Write): Write {
    return before(first, second, this.registry.maxIssues)
  }

  protected make(codec: Description): Output {
    switch (codec.kind) {
      case 'array':
      case 'set':
        return listOutput(this.of(codec.item))
      case 'tuple': {
        const parts = codec.items.map((item, index) => [itemKey(index), item] as const)
        return this.structural(nameOf(this.registry, codec), 'tuple', parts)
      }
      case 'map':
      case 'dictionary': {
        const list = listOutput(
          this.structural(entryNameOf(this.registry, codec), 'entry', [
            ['key', codec.key],
            ['value', codec.value],
          ]),
        )
        return {
          ...list,
          write:
            codec.kind === 'map' ? list.write : this.before((value) => Object.entries(value as object), list.write),
        }
      }
      case 'option':
      case 'nullable':
      case 'skippable': {
        const inner = this.of(codec.inner)
        if (inner.nullable && codec.kind === 'option' && !this.registry.leafOf(codec.inner)) {
          throw new Error('GraphQL has one null, so it cannot tell an empty option from the empty value inside it')
        }
        const empty = EMPTY_OF[codec.kind]
        const present = codec.kind === 'option' ? this.before(valueOfSome, inner.write) : inner.write
        return {
          type: inner.type,
          nullable: true,
          write: present && ((value) => (isEmpty(empty, value) ? null : present(value))),
        }
      }
      case 'record':
        return { type: this.objects.typeOf(codec), nullable: false }
      case 'intEnum': {
        const member = { type: this.registry.enumOf(codec), nullable: false }
        return codec.flags ? listOutput(member) : member
      }
      case 'union':
        return codec.style === 'enumeration'
          ? { type: this.registry.enumOf(codec), nullable: false }
          : this.union(codec)
      case 'lazy':
        return this.of(codec.get())
      case 'refine': {
        const inner = this.of(codec.inner)
        const rules = rulesOf(codec, this.registry.maxIssues)
        const check: Write = (value) => applyRules(rules, value)
        const whole = this.before(check, inner.write)
        if (coreOf(this.registry, codec).kind !== 'array') return { ...inner, write: whole }
        const gathered = gathering(whole, () => true)
        const streamed = (items: AsyncIterable<unknown>): unknown =>
          settle(checkedAtEnd(items, this.before(check)), inner.write)
        return { ...inner, write: (value) => (isAsyncIterable(value) ? streamed(value) : gathered(value)) }
      }
      case 'convert': {
        const inner = this.of(codec.inner)
        const whole = this.before((value) => convertOut(codec.conversion, value), inner.write)
        // A type of the user's own may be iterable too, and is no list for that.
        const gathered = gathering(whole, (value) => Array.isArray(value) || isIterator(value))
        return {
          ...inner,
          write: (value) => (isAsyncIterable(value) && !isIterator(value) ? whole(value) : gathered(value)),
        }
      }
      default:
        return this.of((codec as { inner: Description }).inner)
    }
  }

  /** An object made from an array's items. Codecs with parts of the same names share its type, so `write` does all. */
  private structural(
    name: string,
    owner: unknown,
    parts: readonly (readonly [key: string, codec: Description, otherName?: string])[],
  ): Output & { type: GraphQLObjectType; write: Write } {
    const fields = (): ReturnType<typeof placeholder> =>
      parts.length === 0
        ? placeholder()
        : Object.fromEntries(
            parts.flatMap(([key, codec, otherName]) => {
              const field = { type: outputTypeOf(this.of(codec)), resolve: (source: unknown) => Object(source)[key] }
              return [key, ...(otherName ? [otherName] : [])].map((each) => [each, field])
            }),
          )
    return {
      type: this.registry.named(name, owner, () => new GraphQLObjectType({ name, fields })),
      nullable: false,
      write: (items) =>
        Object.fromEntries(
          parts.map(([key, codec], index) => [key, settle((items as unknown[])[index], this.of(codec).write)]),
        ),
    }
  }

  private union(codec: UnionDescription): Output {
    const name = nameOf(this.registry, codec)
    const served = this.served.get(name) ?? new Members()
    this.served.set(name, served)
    let made: Map<unknown, Member> | undefined
    const members = (): Map<unknown, Member> =>
      (made ??= new Map(knownCases(codec).map((each) => [each.tag, this.member(name, codec, each)])))
    const type = this.registry.named(
      name,
      codec.generic ? 'result' : codec,
      () =>
        new GraphQLUnionType({
          name,
          description: codec.description,
          types: () => [...members().values()].map((member) => member.type),
          resolveType(value) {
            // A field written by hand gives the tagged value itself.
            const member = served.nameOf(value) ? undefined : members().get(Object(value)[codec.discriminant])
            if (member?.write) throw new Error(`this case of ${name} must be unwrapped first; return it from gql.field`)
            return member?.type.name ?? served.nameOf(value)
          },
        }),
    )
    const write = (value: unknown): unknown => {
      const member =
        members().get(Object(value)[codec.discriminant]) ??
        refuseResult(new Refusal('unknownCase', `expected a known case of ${codec.name}`), 1)
      if (!member.write && !served.nameOf(value as object)) return value
      return settle(member.write ? member.write(value) : value, (source) =>
        served.note(source as object, member.type.name),
      )
    }
    return { type, nullable: false, write }
  }

  /** A case that holds just a record is that record's own type, unless another case holds the same one. */
  private member(base: string, union: UnionDescription, unionCase: CaseDescription): Member {
    const { form, fields, property } = unionCase
    const name = base + unionCase.name
    if (form === 'named') return { type: this.objects.caseType(name, unionCase, fields) }
    const recordOf = (each: CaseDescription): Description | undefined =>
      each.form === 'single' ? coreOf(this.registry, each.fields[0].codec) : undefined
    const record = recordOf(unionCase)
    const inner = record?.kind === 'record' && !union.generic && this.of(fields[0].codec)
    if (inner && isObjectType(inner.type) && union.cases.filter((each) => recordOf(each) === record).length === 1) {
      return { type: inner.type, write: (value) => settle(Object(value)[property], inner.write) }
    }
    if (union.generic) {
      // Two cases' `value` differ in type, so one selection cannot have both without an alias.
      const { type, write } = this.structural(name, 'result', [['value', fields[0].codec, caseKey(unionCase)]])
      return { type, write: (value) => write([Object(value)[property]]) }
    }
    const parts = fields.map(({ codec }, index) =>
      form === 'tuple'
        ? { key: itemKey(index), codec, get: (value: never) => value[property][index] }
        : { key: property, codec },
    )
    return { type: this.objects.caseType(name, unionCase, parts) }
  }
}

interface Member {
  readonly type: GraphQLObjectType
  readonly write?: Write
}

const isIterator = (value: object): boolean => typeof (value as Partial<Iterator<unknown>>).next === 'function'

function listOutput(item: Output): Output {
  const { write } = item
  const writeAll = (items: unknown): unknown =>
    isAsyncIterable(items)
      ? mapAsync(items, write as Write)
      : Symbol.iterator in Object(items)
        ? Array.from(items as Iterable<unknown>, (each) => settle(each, write))
        : items
  return { type: new GraphQLList(outputTypeOf(item)), nullable: false, write: write && writeAll }
}

function leafOutput({ type, serializer, isStandard, nullValue }: Leaf): Output {
  const nullable = nullValue !== undefined
  if (isStandard) return { type, nullable, write: serializer?.encode }
  return { type, nullable, write: nullValue && ((value) => (serializer?.encode(value) === null ? null : value)) }
}
