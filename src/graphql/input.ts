import { GraphQLBoolean, GraphQLFloat, GraphQLInputObjectType, GraphQLList } from 'graphql'
import { type Description, describe, type FieldDescription, recordFields } from '../codec/codec.js'
import { dictionary } from '../codec/collections.js'
import { keysOf } from '../codec/equality.js'
import { rulesOf } from '../codec/rules.js'
import { json } from '../codec/scalars.js'
import { Refusal, refusalIn } from '../error.js'
import { some } from '../fp.js'
import { DEFAULTS } from '../plan/settings.js'
import { applyRules, convertIn, convertOut, violationsOf } from '../runtime/callbacks.js'
import { EMPTY_OF, EMPTY_VALUES, identityOf, isEmpty } from '../runtime/values.js'
import { type Input, InputFields, mapped, type Run, readAt, same, typeOf } from './input-fields.js'
import { oneOfInput } from './input-union.js'
import { Mappings } from './mappings.js'
import { entryNameOf, inputPath, itemKey, nameOf } from './names.js'
import { type Leaf, ownerOf } from './registry.js'

/** A record's `rest`, as a list of entries. */
export const REST = /* @__PURE__ */ describe(/* @__PURE__ */ dictionary(json))

/** The input type of each codec, and the way from what graphql-js coerced to a domain value. */
export class Inputs extends Mappings<Input> {
  protected readonly leaf = leafInput

  protected make(codec: Description): Input {
    switch (codec.kind) {
      case 'array':
      case 'set': {
        const list = listInput(this.of(codec.item))
        return codec.kind === 'array'
          ? list
          : mapped(
              list,
              (items) => new Set(items as unknown[]),
              (set) => [...(set as Set<unknown>)],
            )
      }
      case 'tuple':
        return this.tuple(nameOf(this.registry, codec), 'tuple', codec.items)
      case 'map':
      case 'dictionary':
        return this.entries(codec)
      case 'option':
      case 'nullable':
      case 'skippable':
        return this.optional(codec.kind, this.of(codec.inner), codec.inner)
      case 'record': {
        const rest = codec.rest === undefined ? [] : [{ key: codec.rest, codec: REST, fallback: { value: {} } }]
        return this.object(codec.name, ownerOf(codec), [...recordFields(codec), ...rest], codec.description)
      }
      case 'intEnum': {
        const member = { type: this.registry.enumOf(codec), nullable: false, write: same }
        const scalar = codec.scalar(false)
        return codec.flags
          ? mapped(listInput(member), (names) => scalar.read.number?.(scalar.write(names), DEFAULTS), same)
          : member
      }
      case 'union':
        return codec.style === 'enumeration'
          ? { type: this.registry.enumOf(codec), nullable: false, write: same }
          : oneOfInput(this, codec)
      case 'lazy':
        return this.of(codec.get())
      case 'refine': {
        const rules = rulesOf(codec, this.registry.maxIssues)
        return this.checked(codec.inner, (value) => applyRules(rules, value), same)
      }
      case 'convert': {
        const conversion = codec.conversion['~limit']?.(this.registry.maxIssues) ?? codec.conversion
        return this.checked(
          codec.inner,
          (value) => convertIn(conversion, value),
          (value) => convertOut(conversion, value),
        )
      }
      default:
        return this.of((codec as { inner: Description }).inner)
    }
  }

  /** Runs after the inner value, and only if that had no failure. */
  private checked(codec: Description, check: (value: unknown) => unknown, undo: (value: unknown) => unknown): Input {
    const inner = this.of(codec)
    const read = (coerced: unknown, run: Run): unknown => {
      const before = run.count
      const value = inner.read ? inner.read(coerced, run) : coerced
      try {
        return run.count > before ? value : check(value)
      } catch (thrown) {
        for (const [refusal, path] of violationsOf(run.recoverable(thrown))) {
          run.add(refusal, undefined, inputPath(this.registry, codec, value, path))
        }
        return value
      }
    }
    return { ...inner, read, write: (value, unprintable) => inner.write(undo(value), unprintable) }
  }

  private optional(kind: 'option' | 'nullable' | 'skippable', inner: Input, innerCodec: Description): Input {
    const readInner = inner.read ?? same
    if (kind === 'skippable') {
      const read = (coerced: unknown, run: Run): unknown => {
        if (coerced === null && !inner.nullable) {
          run.add(new Refusal('type', 'this may be left out, but cannot be null'))
        } else if (coerced !== undefined) return readInner(coerced, run)
        return undefined
      }
      return {
        type: inner.type,
        nullable: true,
        read,
        write: (value, unprintable) => (value === undefined ? value : inner.write(value, unprintable)),
      }
    }
    if (inner.nullable && !this.registry.leafOf(innerCodec)) {
      throw new Error(`GraphQL has one null, so it cannot tell an empty ${kind} from the empty value inside it`)
    }
    const empty = EMPTY_OF[kind]
    return {
      type: inner.type,
      nullable: true,
      read: (coerced, run) =>
        coerced === null || coerced === undefined
          ? EMPTY_VALUES[empty]
          : kind === 'option'
            ? some(readInner(coerced, run))
            : readInner(coerced, run),
      write: (value, unprintable) =>
        isEmpty(empty, value) ? null : inner.write(kind === 'option' ? Object(value).value : value, unprintable),
    }
  }

  object(
    base: string,
    owner: unknown,
    declared: readonly FieldDescription[],
    description?: string,
    tag?: readonly [string, string],
  ): Input {
    const name = base.endsWith('Input') || base.endsWith('Filter') ? base : `${base}Input`
    const fields = new InputFields(name, declared, this.of)
    // GraphQL allows no object without a field.
    const configs = (): ReturnType<InputFields['configs']> =>
      declared.every(({ ignore }) => ignore) ? { _: { type: GraphQLBoolean } } : fields.configs()
    const type = this.registry.named(
      name,
      owner,
      () => new GraphQLInputObjectType({ name, description, fields: configs }),
    )
    return {
      type,
      nullable: false,
      read(coerced, run) {
        const result: Record<string, unknown> = {}
        if (tag) result[tag[0]] = tag[1]
        return fields.read(coerced as object, run, result)
      },
      write: (value, unprintable) => fields.write(value, unprintable),
    }
  }

  tuple(name: string, owner: unknown, items: readonly Description[]): Input {
    const object = this.object(
      name,
      owner,
      items.map((codec, index) => ({ key: itemKey(index), codec })),
    )
    return mapped(
      object,
      (value) => items.map((_, index) => Object(value)[itemKey(index)]),
      (values) => Object.fromEntries((values as unknown[]).map((value, index) => [itemKey(index), value])),
    )
  }

  private entries(codec: Description & { kind: 'map' | 'dictionary' }): Input {
    type Entry = { key: string; value: unknown }
    const list = listInput(
      this.object(entryNameOf(this.registry, codec), 'entry', [
        { key: 'key', codec: codec.key },
        { key: 'value', codec: codec.value },
      ]),
    )
    const keys = keysOf(codec.key)
    const build = (entries: unknown, run: Run): unknown => {
      const map = new Map<string, unknown>()
      const seen = new Set<unknown>()
      for (const [index, { key, value }] of (entries as Entry[]).entries()) {
        if (seen.size === seen.add(keys ? identityOf(keys, key) : key).size) {
          run.add(new Refusal('duplicate', 'this key comes twice'), undefined, [index, 'key'])
        }
        map.set(key, value)
      }
      return codec.kind === 'map' ? map : Object.fromEntries(map)
    }
    return mapped(list, build, (value) =>
      (codec.kind === 'map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object)).map(
        ([key, item]) => ({ key, value: item }),
      ),
    )
  }
}

function listInput(item: Input): Input {
  return {
    type: new GraphQLList(typeOf(item)),
    nullable: false,
    read: item.read && ((coerced, run) => (coerced as unknown[]).map((each, index) => readAt(index, item, each, run))),
    write: (value, unprintable) => (value as unknown[]).map((each) => item.write(each, unprintable)),
  }
}

/** graphql-js reads the literal `1e999` as an infinity. */
function readFloat(coerced: unknown, run: Run): unknown {
  if (!Number.isFinite(coerced)) run.add(new Refusal('range', 'this number is outside the range of float64'))
  return coerced
}

function leafInput({ type, serializer, isStandard, nullValue }: Leaf): Input {
  if (type === GraphQLFloat && !serializer) return { type, nullable: false, read: readFloat, write: same }
  const decode = (coerced: unknown, run: Run): unknown => {
    const result = serializer?.decode(coerced ?? null)
    for (const issue of result?._tag === 'Left' ? result.left.issues : []) {
      run.add(refusalIn(issue))
    }
    return result?._tag === 'Right' ? result.right : coerced
  }
  return {
    type,
    nullable: nullValue !== undefined,
    read: isStandard ? serializer && decode : nullValue && ((coerced) => coerced ?? serializer?.decodeOrThrow(null)),
    write(value, unprintable) {
      const encoded = serializer ? serializer.encode(value) : value
      if (typeof encoded === 'object' && encoded !== null) unprintable()
      return isStandard || encoded === null ? encoded : value
    },
  }
}
