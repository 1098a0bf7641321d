/**
 * Decodes valid values where no code may be generated. The common nodes become closures, which keep no path and word
 * no issue; every other node goes to the interpreter proper. Like generated code, it gives up on an invalid value.
 */

import { refuse } from '../error.js'
import { some } from '../fp.js'
import { ValueSource } from '../json/source.js'
import { kindOf } from '../json/value.js'
import { applyRules, convertIn } from '../plan/callbacks.js'
import type { Choice, Fresh, Member, Node, Plan, Shape, Struct, Wire, WireObject } from '../plan/plan.js'
import { select } from '../plan/select.js'
import type { Settings } from '../plan/settings.js'
import { bareInner, EMPTY_VALUES, take } from '../plan/values.js'
import { readScalar } from '../scalar/scalar.js'
import { interpretRead } from './read.js'

type Decode = (value: unknown, depth: number) => unknown
type Bag = Record<string | number, unknown>

/** Checks a part of a struct's JSON, and sets the properties that it holds. */
type Fill = (value: unknown, depth: number, result: Bag) => void

/** One member or item: either a property with its reader, or a part with more inside. */
interface Step {
  readonly key: string | number
  readonly required: boolean
  readonly fallback: Fresh | undefined
  readonly property: string
  readonly same: ((value: unknown) => boolean) | undefined
  readonly decode: Decode | undefined
  readonly fill: Fill | undefined
}

const giveUp = (): never => refuse('type', 'refused by the quick decoder')

const isFlat = ([key, { kind }]: readonly [string, Shape]): boolean =>
  key !== '__proto__' && kind !== 'array' && kind !== 'ignored'

/** Whether each member is found by one name, and any unknown one that matters shows in the count of keys. */
function isPlainObject({ others, table, members }: WireObject): boolean {
  const hasOneName = ({ names }: Member): boolean => names.length === 1 && !(names[0] in Object.prototype)
  const isCountable = typeof others === 'string' && members.every(({ read, required }) => read && required)
  return !table.ignoreCase && members.every(hasOneName) && (others === 'ignore' || isCountable)
}

function slotsOf(wire: Wire | undefined): number[] {
  if (wire?.kind === 'array') return wire.items.flatMap(slotsOf)
  if (wire?.kind === 'object') return wire.members.flatMap(({ read, value }) => (read ? slotsOf(value) : []))
  return wire?.kind === 'slot' ? [wire.index] : []
}

export function quickDecoder({ root, settings }: Plan): (value: unknown) => unknown {
  const decode = new Closures(settings).of(root)
  return (value) => decode(value, 0)
}

class Closures {
  private readonly made = new Map<Node, Decode>()

  constructor(private readonly settings: Settings) {}

  of(node: Node): Decode {
    let decode = this.made.get(node)
    if (decode) return decode
    // What a node that holds itself sees.
    this.made.set(node, (value, depth) => (decode as Decode)(value, depth))
    const { guard } = node
    const plain = this.make(node) ?? this.general(node)
    decode = guard
      ? (value, depth) => guard(new ValueSource(value, this.settings), depth) ?? plain(value, depth)
      : plain
    this.made.set(node, decode)
    return decode
  }

  private general(root: Node): Decode {
    return (value, depth) => {
      const settings = { ...this.settings, maxDepth: this.settings.maxDepth - depth, maxIssues: 1 }
      const result = interpretRead({ root, settings }, new ValueSource(value, settings))
      return result.issues ? giveUp() : result.value
    }
  }

  private make(node: Node): Decode | undefined {
    const { settings } = this
    if (node.kind === 'scalar') {
      return (value) => (node.scalar.same?.(value) ? value : readScalar(node.scalar, new ValueSource(value, settings)))
    }
    if (node.kind === 'struct') {
      const bare = bareInner(node)
      return bare ? this.of(bare) : this.struct(node)
    }
    if (node.kind === 'choice') return this.choice(node)
    if (node.kind === 'upgrade' && node.byKind) {
      const forms = node.forms.map(({ node: form, lift }) => ({ decode: this.of(form), lift }))
      return (value, depth) => {
        const { decode, lift } = forms[node.byKind?.get(kindOf(value)) ?? 0]
        return lift(decode(value, depth))
      }
    }
    if (node.kind === 'list' && node.into === 'array') {
      const item = this.of(node.item)
      return (value, depth) => {
        if (!Array.isArray(value) || depth >= settings.maxDepth) giveUp()
        const result = (value as unknown[]).slice()
        for (let index = 0; index < result.length; index++) result[index] = item(result[index], depth + 1)
        return result
      }
    }
    if (node.kind !== 'optional' && node.kind !== 'refine' && node.kind !== 'convert') return undefined
    const inner = this.of(node.inner)
    if (node.kind === 'refine') return (value, depth) => applyRules(node.rules, inner(value, depth))
    if (node.kind === 'convert') return (value, depth) => convertIn(node.conversion, inner(value, depth))
    return (value, depth) =>
      value === null
        ? EMPTY_VALUES[node.empty]
        : node.empty === 'none'
          ? some(inner(value, depth))
          : inner(value, depth)
  }

  private choice(choice: Choice): Decode {
    const cases = new Map<Struct | undefined, Decode>(choice.readings.map(({ struct }) => [struct, this.of(struct)]))
    const general: Decode = (value, depth) =>
      (cases.get(select(choice, new ValueSource(value, this.settings), depth)) ?? giveUp)(value, depth)
    const place = choice.dispatch.object?.by === 'tag' ? choice.dispatch.object.places[0] : undefined
    const step = place?.path[0]
    if (!place || place.asKey || place.firstOnly || place.path.length !== 1 || typeof step !== 'object') return general
    const [key] = step.exact.keys()
    const byTag = new Map<unknown, Decode | undefined>(
      [...place.tags.names.exact].map(([tag, index]) => [tag, cases.get(place.structs[index])]),
    )
    return (value, depth) =>
      ((typeof value === 'object' && byTag.get((value as Bag | null)?.[key])) || general)(value, depth)
  }

  /** For a value that is one flat object, whose only constant is a union's tag. */
  private struct({ wire, shape }: Struct): Decode | undefined {
    if (shape.kind !== 'object' || !shape.properties.every(isFlat)) return undefined
    const [discriminant, first] = shape.properties[0] ?? []
    const tag = first?.kind === 'constant' ? first.value : undefined
    const fill = this.fillOf(wire, shape)
    // Properties are set as the wire has them, and must come out as they were declared.
    const declared = shape.properties.flatMap(([, each]) => (each.kind === 'slot' ? each.index : []))
    if (!fill || slotsOf(wire).join() !== declared.join()) return undefined
    return (value, depth) => {
      const result: Bag = {}
      if (tag !== undefined) result[discriminant] = tag
      fill(value, depth, result)
      return result
    }
  }

  private stepOf(
    key: string | number,
    wire: Wire,
    required: boolean,
    shape: Shape & { kind: 'object' },
    fallback?: Fresh,
  ): Step | undefined {
    const { settings } = this
    if (wire.kind === 'slot') {
      const [property] =
        shape.properties.find(([, each]) => each.kind === 'slot' && each.index === wire.index) ?? giveUp()
      // A skippable at a position reads as no property at all.
      if (required && wire.optional) return undefined
      return {
        key,
        required,
        fallback,
        property,
        same: wire.node.kind === 'scalar' ? wire.node.scalar.same : undefined,
        decode: this.of(wire.node),
        fill: undefined,
      }
    }
    const fill: Fill | undefined =
      wire.kind === 'constant'
        ? (value) => value === wire.values[0] || wire.table.read(new ValueSource(value, settings)) >= 0 || giveUp()
        : this.fillOf(wire, shape)
    return fill && { key, required, fallback, property: '', same: undefined, decode: undefined, fill }
  }

  private fillOf(wire: Wire, shape: Shape & { kind: 'object' }): Fill | undefined {
    if (wire.kind === 'constant') return undefined
    if (wire.kind === 'slot') {
      const step = this.stepOf(0, wire, true, shape)
      return step && ((value, depth, result) => (result[step.property] = step.decode?.(value, depth)))
    }
    const isClosed = wire.kind === 'object' && wire.others !== 'ignore'
    if (wire.kind === 'object' && !isPlainObject(wire)) return undefined
    const steps =
      wire.kind === 'array'
        ? wire.items.map((item, index) => this.stepOf(index, item, true, shape))
        : wire.members
            .filter(({ read }) => read)
            .map(({ names, value, required, fallback }) =>
              this.stepOf(names[0], value as Wire, required, shape, fallback),
            )
    if (!steps.every((step) => step !== undefined)) return undefined
    const { maxDepth } = this.settings
    const isArray = wire.kind === 'array'

    return (value, depth, result) => {
      let bag = value as Bag
      if (isArray) {
        if (!Array.isArray(value) || value.length !== steps.length) giveUp()
      } else if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) {
        bag = kindOf(value) === 'object' ? { ...bag } : giveUp()
      }
      if (depth >= maxDepth || (isClosed && Object.keys(bag).length !== steps.length)) giveUp()
      for (let index = 0; index < steps.length; index++) {
        const { key, required, fallback, property, same, decode, fill } = steps[index]
        const item = bag[key]
        if (item === undefined && !required) {
          if (fallback !== undefined) result[property] = take(fallback)
        } else if (decode === undefined) fill?.(item, depth + 1, result)
        else result[property] = same?.(item) ? item : decode(item, depth + 1)
      }
    }
  }
}
