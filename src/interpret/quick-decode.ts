/** Closures that read a parsed value. */
import { giveUp } from '../error.js'
import { type Source, ValueSource } from '../json/source.js'
import { kindOf } from '../json/value.js'
import type { Choice, Fresh, Member, Node, Plan, Shape, Struct, Wire, WireObject } from '../runtime/plan.js'
import { hasExactNames, take } from '../runtime/values.js'
import { readScalar } from '../scalar/scalar.js'
import { Closures, type Read as Decode } from './closures.js'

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

const isFlat = ([key, { kind }]: readonly [string, Shape]): boolean =>
  key !== '__proto__' && kind !== 'array' && kind !== 'ignored'

/** Whether each member is found by one name, and any unknown one that matters shows in the count of keys. */
function isPlainObject(object: WireObject): boolean {
  const { others, members } = object
  const isInherited = ({ names }: Member): boolean => names[0] in Object.prototype
  const isCountable = typeof others === 'string' && members.every(({ read, required }) => read && required)
  return hasExactNames(object) && !members.some(isInherited) && (others === 'ignore' || isCountable)
}

function slotsOf(wire: Wire | undefined): number[] {
  if (wire?.kind === 'array') return wire.items.flatMap(slotsOf)
  if (wire?.kind === 'object') return wire.members.flatMap(({ read, value }) => (read ? slotsOf(value) : []))
  return wire?.kind === 'slot' ? [wire.index] : []
}

export function quickDecoder({ root, settings }: Plan): (value: unknown) => unknown {
  const decode = new DecodeClosures(settings).of(root)
  return (value) => decode(value, 0)
}

class DecodeClosures extends Closures {
  protected sourceOf(value: unknown, depth?: number): Source {
    const { settings } = this
    return new ValueSource(value, depth ? { ...settings, maxDepth: settings.maxDepth - depth } : settings)
  }

  protected takeNull(value: unknown): boolean {
    return value === null
  }

  protected own(node: Node): Decode | undefined {
    if (node.kind === 'scalar') {
      return (value) => (node.scalar.same?.(value) ? value : readScalar(node.scalar, this.sourceOf(value)))
    }
    if (node.kind === 'struct') return this.struct(node)
    if (node.kind === 'choice') return this.choice(node)
    if (node.kind !== 'list' || node.into !== 'array') return undefined
    const item = this.of(node.item)
    const { maxDepth } = this.settings
    return (value, depth = 0) => {
      if (!Array.isArray(value) || depth >= maxDepth) giveUp()
      const result = value.slice()
      for (let index = 0; index < result.length; index++) result[index] = item(result[index], depth + 1)
      return result
    }
  }

  private choice(choice: Choice): Decode {
    const general = this.selecting(choice)
    const place = this.tagMember(choice)
    if (!place || place.goesByOrder) return general
    const [{ key }, byTag] = [place, new Map<unknown, Decode>(place.cases)]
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
    return (value, depth = 0) => {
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
