/** Closures that write text where no code is generated. Like those that read, they leave rare nodes to the interpreter. */
import type { Settings } from '../codec/options.js'
import { giveUp } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { doublesOf, quotedAscii } from '../json/packed.js'
import { Unreadable } from '../json/value.js'
import type { Writer } from '../json/writer.js'
import { applyRules, convertOut } from '../runtime/callbacks.js'
import type { Node, Plan, Shape, Struct, Wire, WireObject } from '../runtime/plan.js'
import { isEmpty, itemsOf, needsNoProperty, tagOf, valueOfSome, writtenMembers } from '../runtime/values.js'
import { putScalar } from '../scalar/scalar.js'
import { EXTENSIONS } from './extensions/index.js'
import { unpack, Writing } from './write.js'

type Write<A = unknown> = (writer: Writer, value: A, depth: number) => unknown

/** Holds a struct's slots: a flat value itself, or else a list of them. */
type Bag = Record<string | number, unknown>

export function quickWriter({ root, settings }: Plan): (writer: Writer, value: unknown) => void {
  const write = new WriteClosures(settings).of(root)
  return (writer, value) => write(writer, value, 0)
}

/** Whether a wire has a computed member or a `rest`. */
const isSpecial = (wire: Wire | undefined): boolean =>
  wire?.kind === 'object' &&
  (typeof wire.others === 'object' || wire.members.some(({ value }) => value?.kind === 'slot' && value.get))

/** Whether a property can be loaded as it is. */
const isFlat = ([key, { kind }]: readonly [string, Shape]): boolean => !(key in Object.prototype) && kind !== 'array'

class WriteClosures {
  readonly #made = new Map<Node, Write>()
  readonly #settings: Settings

  constructor(settings: Settings) {
    this.#settings = settings
  }

  of(node: Node): Write {
    let write = this.#made.get(node)
    if (write) return write
    // What a node that holds itself sees.
    this.#made.set(node, (writer, value, depth) => (write as Write)(writer, value, depth))
    write = this.#make(node) ?? this.#general(node)
    this.#made.set(node, write)
    return write
  }

  #general(root: Node): Write {
    return (writer, value, depth) => {
      const settings = { ...this.#settings, maxIssues: 1, maxDepth: this.#settings.maxDepth - depth }
      if (new Writing({ root, settings }, EXTENSIONS, writer, 'text').run(value, () => undefined).issues) giveUp()
    }
  }

  #make(node: Node): Write | undefined {
    if (node.kind === 'scalar') {
      const { scalar } = node
      return (writer, value) => scalar.emit?.(writer, value) || putScalar(scalar, value, writer, writer.limits)
    }
    if (node.kind === 'struct') return isSpecial(node.wire) ? undefined : this.#struct(node)
    if (node.kind === 'choice') {
      const cases = new Map<unknown, Write>([...node.cases].map(([tag, struct]) => [tag, this.of(struct)]))
      return (writer, value, depth) => (cases.get(tagOf(node, value)) ?? giveUp)(writer, value, depth)
    }
    if (node.kind === 'list' && !node.keys) {
      const item = this.of(node.item)
      return (writer, value, depth) => {
        const items = itemsOf(node, value)
        open(writer, Ascii.OpenArray, depth)
        for (let index = 0; index < items.length; index++) {
          if (index > 0) writer.byte(Ascii.Comma)
          item(writer, items[index], depth + 1)
        }
        writer.byte(Ascii.CloseArray)
      }
    }
    if (node.kind === 'entries' && !node.keys && !node.mayCollide) {
      const [key, item] = [this.of(node.key), this.of(node.value)]
      return (writer, value, depth) => {
        open(writer, Ascii.OpenObject, depth)
        for (const pair of itemsOf(node, value) as unknown[][]) {
          writer.separate()
          key(writer, pair[0], depth + 1)
          writer.colon()
          item(writer, pair[1], depth + 1)
        }
        writer.byte(Ascii.CloseObject)
      }
    }
    if (!('inner' in node)) return undefined
    const inner = this.of(node.inner)
    if (node.kind === 'upgrade') return inner
    return (writer, value, depth) => {
      if (node.kind === 'convert') inner(writer, convertOut(node.conversion, value), depth)
      else if (node.kind === 'refine') {
        inner(writer, value, depth)
        applyRules(node.rules, value)
      } else if (isEmpty(node.empty, value)) writer.null()
      else {
        inner(writer, node.empty === 'none' ? valueOfSome(value) : value, depth)
        if (node.innerNull && writer.endsWithNull()) giveUp()
      }
    }
  }

  #struct({ wire, shape }: Struct): Write {
    if (shape.kind !== 'object' || needsNoProperty(shape) || !shape.properties.every(isFlat)) {
      const write = this.#wire(wire, [])
      return (writer, value, depth) => {
        const slots: unknown[] = []
        unpack(shape, value, slots, '')
        if (slots.some((slot) => slot instanceof Unreadable)) giveUp()
        write(writer, slots as unknown as Bag, depth)
      }
    }
    const keys: string[] = []
    for (const [key, each] of shape.properties) if (each.kind === 'slot') keys[each.index] = key
    const write = this.#wire(wire, keys)
    // The only constant of an object is a union's tag.
    const [discriminant, first] = shape.properties[0]
    const tag = first.kind === 'constant' ? first.value : undefined
    return (writer, value, depth) => {
      if (typeof value !== 'object' || Array.isArray(value)) giveUp()
      if (tag !== undefined && (value as Bag)[discriminant] !== tag) giveUp()
      write(writer, value as Bag, depth)
    }
  }

  /** `keys` has each slot's key in the bag, where that is not its index. */
  #wire(wire: Wire, keys: readonly string[]): Write<Bag> {
    if (wire.kind === 'object') return this.#object(wire, keys)
    if (wire.kind === 'slot') {
      const [write, key] = [this.of(wire.node), keys[wire.index] ?? wire.index]
      return (writer, bag, depth) => write(writer, bag[key], depth)
    }
    if (wire.kind === 'constant') {
      const [value] = wire.values
      return (writer) => (typeof value === 'string' ? writer.string(value) : writer.ascii(String(value)))
    }
    const items = wire.items.map((item) => this.#wire(item, keys))
    return (writer, bag, depth) => {
      open(writer, Ascii.OpenArray, depth)
      for (const item of items) {
        writer.separate()
        item(writer, bag, depth + 1)
      }
      writer.byte(Ascii.CloseArray)
    }
  }

  #object(object: WireObject, keys: readonly string[]): Write<Bag> {
    const members = writtenMembers(object).flatMap(({ names: [name], value, written, omit }) => {
      if (!written || !value) return []
      const quoted = quotedAscii(this.#settings.escaper, name) ?? ''
      const isSlot = value.kind === 'slot'
      return {
        name,
        omit,
        size: quoted && quoted.length + 1,
        doubles: doublesOf(`${quoted}:`),
        key: isSlot ? (keys[value.index] ?? value.index) : undefined,
        write: (isSlot ? this.of(value.node) : this.#wire(value, keys)) as Write,
      }
    })
    return (writer, bag, depth) => {
      open(writer, Ascii.OpenObject, depth)
      let count = 0
      for (const { name, omit, size, doubles, key, write } of members) {
        const item = key === undefined ? bag : bag[key]
        if (omit !== undefined && isEmpty(omit, item)) continue
        if (count++ > 0) writer.byte(Ascii.Comma)
        if (size) {
          const at = writer.reserve(size)
          for (let index = 0; index < doubles.length; index++)
            writer.view.setFloat64(at + 8 * index, doubles[index], true)
          writer.pos = at + size
        } else {
          writer.string(name)
          writer.colon()
        }
        write(writer, item, depth + 1)
      }
      writer.byte(Ascii.CloseObject)
    }
  }
}

function open(writer: Writer, bracket: Ascii, depth: number): void {
  if (depth >= writer.limits.maxDepth) giveUp()
  writer.byte(bracket)
}
