/** As `closures.ts`, for writing: the common nodes become closures that give up on an invalid value. */
import type { Settings } from '../codec/options.js'
import { giveUp } from '../error.js'
import type { Sink } from '../json/sink.js'
import { Unreadable } from '../json/value.js'
import { applyRules, convertOut } from '../runtime/callbacks.js'
import type { Entries, List, Node, Omission, Shape, Struct, Wire } from '../runtime/plan.js'
import { isEmpty, needsNoProperty, tagOf, valueOfSome } from '../runtime/values.js'
import type { Scalar } from '../scalar/scalar.js'
import { EXTENSIONS } from './extensions/index.js'
import { unpack, Writing } from './write.js'

/** Checks a value, and adds it to `out` or gives its JSON form. */
export type Write<Out> = (value: unknown, depth: number, out: Out) => unknown

/** Holds a struct's slots: a flat value itself, or else a list of them. */
export type Bag = Record<string | number, unknown>

/** A member that is written. `write` takes the bag's `key` or, if there is none, the whole bag. */
export interface Step<Out> {
  readonly name: string
  readonly omit: Omission | undefined
  readonly key: string | number | undefined
  readonly write: Write<Out>
}

/** Whether a wire has a computed member, a `rest`, or a key that comes twice. */
const isRare = (wire: Wire): boolean =>
  wire.kind === 'object' &&
  (typeof wire.others === 'object' || !!wire.first || wire.members.some(({ field }) => field?.get))

/** Whether a property can be loaded as it is. */
const isFlat = ([key, { kind }]: readonly [string, Shape]): boolean => !(key in Object.prototype) && kind !== 'array'

export abstract class WriteClosures<Out> {
  readonly #made = new Map<Node, Write<Out>>()

  constructor(protected readonly settings: Settings) {}

  /** Leaves a node to the interpreter. */
  protected abstract general(node: Node): Write<Out>
  protected abstract scalar(scalar: Scalar): Write<Out>
  protected abstract constant(value: unknown): Write<Out>
  /** Whether what was just written, with this result, is null. */
  protected abstract isNull(result: unknown, out: Out): boolean
  protected abstract list(list: List, item: Write<Out>): Write<Out>
  protected abstract entries(entries: Entries, key: Write<Out>, item: Write<Out>): Write<Out>
  protected abstract array(items: readonly Write<Out>[]): Write<Out>
  protected abstract object(steps: readonly Step<Out>[]): Write<Out>

  of(node: Node): Write<Out> {
    let write = this.#made.get(node)
    if (write) return write
    // What a node that holds itself sees.
    this.#made.set(node, (value, depth, out) => (write as Write<Out>)(value, depth, out))
    write = this.#make(node) ?? this.general(node)
    this.#made.set(node, write)
    return write
  }

  /** The depth inside an array or an object. */
  protected deeper(depth: number): number {
    return depth < this.settings.maxDepth ? depth + 1 : giveUp()
  }

  protected interpret(root: Node, value: unknown, depth: number, sink: Sink, purpose: 'text' | 'value'): void {
    const settings = { ...this.settings, maxIssues: 1, maxDepth: this.settings.maxDepth - depth }
    if (new Writing({ root, settings }, EXTENSIONS, sink, purpose).run(value, () => undefined).issues) giveUp()
  }

  #make(node: Node): Write<Out> | undefined {
    if (node.kind === 'scalar') return this.scalar(node.scalar)
    if (node.kind === 'struct') return isRare(node.wire) ? undefined : this.#struct(node)
    if (node.kind === 'choice') {
      const cases = new Map<unknown, Write<Out>>([...node.cases].map(([tag, struct]) => [tag, this.of(struct)]))
      return (value, depth, out) => (cases.get(tagOf(node, value)) ?? giveUp)(value, depth, out)
    }
    if (node.kind === 'list' && !node.keys) return this.list(node, this.of(node.item))
    if (node.kind === 'entries' && !node.keys && !node.mayCollide) {
      return this.entries(node, this.of(node.key), this.of(node.value))
    }
    if (!('inner' in node)) return undefined
    const [inner, nothing] = [this.of(node.inner), this.constant(null)]
    if (node.kind === 'upgrade') return inner
    if (node.kind === 'convert') return (value, depth, out) => inner(convertOut(node.conversion, value), depth, out)
    return (value, depth, out) => {
      if (node.kind === 'optional' && isEmpty(node.empty, value)) return nothing(value, depth, out)
      const result = inner(node.kind === 'optional' && node.empty === 'none' ? valueOfSome(value) : value, depth, out)
      if (node.kind === 'refine') applyRules(node.rules, value)
      else if (node.innerNull && this.isNull(result, out)) giveUp()
      return result
    }
  }

  #struct({ wire, shape }: Struct): Write<Out> {
    if (shape.kind !== 'object' || needsNoProperty(shape) || !shape.properties.every(isFlat)) {
      const write = this.#wire(wire, [])
      return (value, depth, out) => {
        const slots: unknown[] = []
        unpack(shape, value, slots, '')
        return slots.some((slot) => slot instanceof Unreadable) ? giveUp() : write(slots, depth, out)
      }
    }
    const keys: string[] = []
    for (const [key, each] of shape.properties) if (each.kind === 'slot') keys[each.index] = key
    const write = this.#wire(wire, keys)
    // The only constant of an object is a union's tag.
    const [discriminant, first] = shape.properties[0]
    return (value, depth, out) => {
      if (typeof value !== 'object' || Array.isArray(value)) giveUp()
      return first.kind === 'constant' && (value as Bag)[discriminant] !== first.value
        ? giveUp()
        : write(value, depth, out)
    }
  }

  /** Takes a bag. `keys` has each slot's key there, where that is not its index. */
  #wire(wire: Wire, keys: readonly string[]): Write<Out> {
    if (wire.kind === 'constant') return this.constant(wire.values[0])
    if (wire.kind === 'array') return this.array(wire.items.map((item) => this.#wire(item, keys)))
    if (wire.kind === 'slot') {
      const [write, key] = [this.of(wire.node), keys[wire.index] ?? wire.index]
      return (bag, depth, out) => write((bag as Bag)[key], depth, out)
    }
    return this.object(
      wire.members.flatMap(({ names: [name], value, written, omit }): Step<Out> | [] => {
        if (!written || !value) return []
        return value.kind === 'slot'
          ? { name, omit, key: keys[value.index] ?? value.index, write: this.of(value.node) }
          : { name, omit, key: undefined, write: this.#wire(value, keys) }
      }),
    )
  }
}
