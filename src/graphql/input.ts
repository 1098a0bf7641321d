import { GraphQLBoolean, GraphQLInputObjectType, GraphQLList } from 'graphql'
import {
  type CaseDescription,
  type Description,
  describe,
  type FieldDescription,
  type UnionDescription,
} from '../codec/codec.js'
import { dictionary } from '../codec/collections.js'
import { json } from '../codec/scalars.js'
import { reasonOf } from '../error.js'
import { some } from '../fp.js'
import { applyRules, convertIn, convertOut } from '../plan/callbacks.js'
import { DEFAULTS } from '../plan/settings.js'
import { EMPTY_VALUES, isEmpty } from '../plan/values.js'
import { failuresOf } from './errors.js'
import { type Input, InputFields, type Run, readAt, typeOf } from './input-fields.js'
import { caseKey, entryNameOf, inputPath, itemKey, knownCases, nameOf } from './names.js'
import { checkName, deprecationOf, type Leaf, type Registry } from './registry.js'

/** A record's `rest`, as a list of entries. */
export const REST = /* @__PURE__ */ describe(/* @__PURE__ */ dictionary(json))

const same = (value: unknown): unknown => value

/** The input type of each codec, and the way from what graphql-js coerced to a domain value. */
export class Inputs {
  private readonly made = new Map<Description, Input | undefined>()

  constructor(private readonly registry: Registry) {}

  readonly of = (codec: Description): Input => {
    const known = this.made.get(codec)
    if (known) return known
    if (this.made.has(codec))
      throw new Error(
        'GraphQL has no type for a list or an option that holds itself; put a record or a union in between',
      )
    const leaf = this.registry.leafOf(codec)
    this.made.set(codec, undefined)
    const input = leaf ? leafInput(leaf) : this.make(codec)
    this.made.set(codec, input)
    return input
  }

  private make(codec: Description): Input {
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
        return this.object(codec.name, codec, [...codec.fields, ...rest], codec.description)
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
          : this.oneOf(codec)
      case 'lazy':
        return this.of(codec.get())
      case 'refine':
        return this.checked(codec.inner, (value) => applyRules(codec.rules, value), same)
      case 'convert':
        return this.checked(
          codec.inner,
          (value) => convertIn(codec.conversion, value),
          (value) => convertOut(codec.conversion, value),
        )
      default:
        return this.of((codec as { inner: Description }).inner)
    }
  }

  /** Runs after the inner value, and only if that had no failure. */
  private checked(codec: Description, check: (value: unknown) => unknown, undo: (value: unknown) => unknown): Input {
    const inner = this.of(codec)
    const read = (coerced: unknown, run: Run): unknown => {
      const before = run.failures.length
      const value = inner.read ? inner.read(coerced, run) : coerced
      try {
        return run.failures.length > before ? value : check(value)
      } catch (thrown) {
        run.failures.push(...failuresOf(thrown, run.path, (path) => inputPath(this.registry, codec, value, path)))
        return value
      }
    }
    return { ...inner, read, write: (value, unprintable) => inner.write(undo(value), unprintable) }
  }

  private optional(kind: 'option' | 'nullable' | 'skippable', inner: Input, innerCodec: Description): Input {
    const readInner = inner.read ?? same
    if (kind === 'skippable') {
      const read = (coerced: unknown, run: Run): unknown => {
        if (coerced === null && !inner.nullable)
          run.failures.push({ code: 'type', path: [...run.path], message: 'this may be left out, but cannot be null' })
        else if (coerced !== undefined) return readInner(coerced, run)
        return undefined
      }
      return {
        type: inner.type,
        nullable: true,
        read,
        write: (value, unprintable) => (value === undefined ? value : inner.write(value, unprintable)),
      }
    }
    if (inner.nullable && !this.registry.leafOf(innerCodec))
      throw new Error(`GraphQL has one null, so it cannot tell an empty ${kind} from the empty value inside it`)
    const empty = kind === 'option' ? 'none' : 'null'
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

  private object(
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

  private tuple(name: string, owner: unknown, items: readonly Description[]): Input {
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
    const build = (entries: unknown, run: Run): unknown => {
      const map = new Map<string, unknown>()
      for (const [index, { key, value }] of (entries as Entry[]).entries()) {
        if (map.has(key))
          run.failures.push({ code: 'duplicate', path: [...run.path, index, 'key'], message: 'this key comes twice' })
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

  private oneOf(codec: UnionDescription): Input {
    const base = nameOf(this.registry, codec)
    const name = base.endsWith('Input') ? base : `${base}Input`
    const cases = new Map(knownCases(codec).map((each) => [checkName(caseKey(each), `a case of ${codec.name}`), each]))
    if (cases.size < knownCases(codec).length)
      throw new Error(`two cases of ${codec.name} have the same name in GraphQL, where the first letter is lowered`)
    const inputs = new Map<CaseDescription, Input>()
    const inputOf = (each: CaseDescription): Input =>
      inputs.get(each) ?? (inputs.set(each, this.unionCase(base, codec, each)).get(each) as Input)
    const fields = (): ReturnType<InputFields['configs']> =>
      Object.fromEntries(
        [...cases].map(([key, each]) => [
          key,
          { type: inputOf(each).type, description: each.description, deprecationReason: deprecationOf(each) },
        ]),
      )
    return {
      type: this.registry.named(
        name,
        codec.generic ? 'result' : codec,
        () => new GraphQLInputObjectType({ name, description: codec.description, isOneOf: true, fields }),
      ),
      nullable: false,
      read(coerced, run) {
        const keys = Object.keys(coerced as object)
        const given = Object(coerced)[keys[0]]
        // graphql-js sees to this; other executors may not.
        if (keys.length === 1 && given !== null)
          return readAt(keys[0], inputOf(cases.get(keys[0]) as CaseDescription), given, run)
        run.failures.push({ code: 'noMatch', path: [...run.path], message: `expected exactly one field of ${name}` })
        return undefined
      },
      write(value, unprintable) {
        const entry = [...cases].find(([, each]) => each.tag === Object(value)[codec.discriminant])
        return entry ? { [entry[0]]: inputOf(entry[1]).write(value, unprintable) } : unprintable()
      },
    }
  }

  /** The input of one case's field, which reads as the whole tagged value. */
  private unionCase(base: string, union: UnionDescription, unionCase: CaseDescription): Input {
    const { tag, form, fields, property, description } = unionCase
    const { discriminant } = union
    const [name, owner] = [base + unionCase.name, union.generic ? 'result' : unionCase]
    const holding = (inner: Input): Input =>
      mapped(
        inner,
        (value) => ({ [discriminant]: tag, [property]: value }),
        (value) => Object(value)[property],
      )
    if (form === 'tuple')
      return holding(
        this.tuple(
          name,
          owner,
          fields.map(({ codec }) => codec),
        ),
      )
    if (form === 'single') {
      const inner = this.of(fields[0].codec)
      // A `@oneOf` field cannot be null, so a value that can goes in an object.
      const boxed = (): Input =>
        mapped(
          this.object(name, owner, [{ key: 'value', codec: fields[0].codec }]),
          (box) => Object(box).value,
          (value) => ({ value }),
        )
      return holding(inner.nullable ? boxed() : inner)
    }
    if (fields.length > 0) return this.object(name, owner, fields, description, [discriminant, tag])
    const read = (coerced: unknown, run: Run): unknown => {
      if (coerced !== true)
        run.failures.push({ code: 'type', path: [...run.path], message: 'a case with no fields is chosen with true' })
      return { [discriminant]: tag }
    }
    return { type: GraphQLBoolean, nullable: false, read, write: () => true }
  }
}

function mapped(inner: Input, build: (value: unknown, run: Run) => unknown, undo: (value: unknown) => unknown): Input {
  const readInner = inner.read ?? same
  return {
    ...inner,
    read: (coerced, run) => build(readInner(coerced, run), run),
    write: (value, unprintable) => inner.write(undo(value), unprintable),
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

function leafInput({ type, serializer, isStandard, nullValue }: Leaf): Input {
  const decode = (coerced: unknown, run: Run): unknown => {
    const result = serializer?.decode(coerced ?? null)
    if (result?._tag === 'Left')
      run.failures.push(
        ...result.left.issues.map((issue) => ({ ...issue, path: [...run.path], message: reasonOf(issue) })),
      )
    return result?._tag === 'Right' ? result.right : coerced
  }
  return {
    type,
    nullable: nullValue !== undefined,
    read: isStandard ? serializer && decode : nullValue && ((coerced) => coerced ?? nullValue.value),
    write(value, unprintable) {
      const encoded = serializer ? serializer.encode(value) : value
      if (typeof encoded === 'object' && encoded !== null) unprintable()
      return isStandard || encoded === null ? encoded : value
    },
  }
}
