import type { Settings } from '../codec/options.js'
import { type Path, quote, type Refusal, refuse } from '../error.js'
import { type Sink, ValueSink } from '../json/sink.js'
import { exceed } from '../json/source.js'
import { kindOf, tryGet, Unreadable } from '../json/value.js'
import { call, violationsOf } from '../runtime/callbacks.js'
import type { Choice, Node, Plan, Shape, Struct, Wire, WireArray, WireObject } from '../runtime/plan.js'
import { isEmpty, needsNoProperty, tagOf, writtenMembers } from '../runtime/values.js'
import { encodeScalar, putScalar, refuseValue } from '../scalar/scalar.js'
import { didYouMean } from '../spelling.js'
import { type ExplainCycle, Issues, type Result } from './issues.js'

interface Extension {
  write(writing: Writing, node: Node, value: unknown): void
}

/** The writers of what not every plan has, by the kind of node; see `extensions/`. */
export type WriteExtensions = Record<'optional' | 'json' | 'list' | 'refine' | 'convert' | 'upgrade', Extension> & {
  entries: Extension & { writeOthers(writing: Writing, object: WireObject, rest: unknown): void }
  array: { write(writing: Writing, wire: WireArray, struct: Unpacked): void }
  cycle: ExplainCycle
  besideTag(object: WireObject, name: string, value: unknown): void
}

/**
 * What a write is for. A `check` asks only whether the value is of the type, not whether JSON can hold it.
 * A `form` is a check that finds all issues, with their paths in memory.
 */
type Purpose = 'text' | 'value' | 'check' | 'form'

/** Says why a value is not of a plan's type, or nothing if it is. */
export function faultOf(plan: Plan, extensions: WriteExtensions, value: unknown): string | undefined {
  return new Writing(plan, extensions, new ValueSink(Number), 'check').run(value, () => undefined).issues?.[0].message
}

/** Takes a value apart into slots, by its shape. */
export function unpack(shape: Shape, value: unknown, slots: unknown[], owner: string): void {
  if (shape.kind === 'slot') slots[shape.index] = value
  else if (value instanceof Unreadable && shape.kind !== 'ignored') throw value.refusal
  else if (shape.kind === 'constant') {
    if (value !== shape.value) refuseValue(`exactly ${quote(shape.value)}`, value)
  } else if (shape.kind === 'array') {
    if (!Array.isArray(value) || value.length !== shape.items.length) {
      refuseValue(`an array of ${shape.items.length} items (${owner})`, value)
    }
    for (const [index, item] of shape.items.entries()) unpack(item, tryGet(value, index), slots, owner)
  } else if (shape.kind === 'object') {
    const isObject = needsNoProperty(shape)
      ? kindOf(value) === 'object'
      : typeof value === 'object' && value !== null && !Array.isArray(value)
    if (!isObject) refuseValue(`an object (${owner})`, value)
    for (const [key, property] of shape.properties) unpack(property, tryGet(value as object, key), slots, owner)
  }
}

/** A struct that is being written. */
export interface Unpacked {
  readonly wire: Wire
  readonly shape: Shape
  readonly value: unknown
  readonly slots: readonly unknown[]
}

export class Writing {
  readonly settings: Settings
  readonly issues: Issues
  readonly path: (string | number)[]
  /** By depth, the object that is being written there. */
  private readonly trail: unknown[] = []
  /** The depth of the `json` value that is being written, inside which the trail is the value itself. */
  private jsonDepth: number | undefined

  constructor(
    private readonly plan: Plan,
    private readonly extensions: WriteExtensions,
    public sink: Sink,
    readonly purpose: Purpose,
  ) {
    this.settings = plan.settings
    this.issues = new Issues(purpose === 'check' ? 1 : plan.settings.maxIssues, plan.settings.messages)
    this.path = this.issues.path
  }

  /** Writes one whole value, and finds all its issues. `finish` takes the result from the sink. */
  run<A>(value: unknown, finish: () => A): Result<A> {
    const { issues, path, trail } = this
    const work = (): A => {
      this.guarded(undefined, () => this.node(this.plan.root, value))
      return issues.count === 0 ? finish() : (undefined as A)
    }
    return issues.run(work, (limit) =>
      this.plan.isShallow ? limit : this.extensions.cycle(limit, path, trail, this.jsonDepth ?? path.length),
    )
  }

  /** Writes a value one step down the path. If it is refused, notes that and goes on, to find the next issue too. */
  guarded(step: string | number | undefined, write: () => void): void {
    const { path, sink } = this
    const outer = path.length
    if (step !== undefined) path.push(step)
    this.trail[path.length] = undefined
    try {
      write()
    } catch (thrown) {
      for (const [refusal, steps] of violationsOf(this.issues.recoverable(thrown))) this.report(refusal, steps)
      this.sink = sink
      this.jsonDepth = undefined
    }
    path.length = outer
  }

  /** The methods that recur keep few variables and calls, so that the call stack outlasts the default `maxDepth`. */
  node(node: Node, value: unknown): void {
    if (value instanceof Unreadable) throw value.refusal
    if (node.kind === 'struct' || node.kind === 'choice') {
      const struct = this.unpack(node, value)
      if (struct.wire.kind === 'object') this.object(struct.wire, struct)
      else this.wire(struct.wire, struct)
    } else if (node.kind === 'scalar') {
      if (this.purpose === 'value') encodeScalar(node.scalar, value, this.settings)
      putScalar(node.scalar, value, this.sink, this.settings)
    } else if (node.kind === 'list' && node.into === 'array') {
      this.items(node.item, Array.isArray(value) ? value : refuseValue('an array', value), value)
    } else this.extensions[node.kind].write(this, node, value)
  }

  items(node: Node, items: readonly unknown[], collection: unknown): void {
    this.open('[', collection)
    for (let index = 0; index < items.length; index++) this.guarded(index, () => this.node(node, items[index]))
    this.sink.close(']')
  }

  protected unpack(node: Struct | Choice, value: unknown): Unpacked {
    const { wire, shape, name } =
      node.kind === 'struct' ? node : (node.cases.get(tagOf(node, value) as string) ?? refuseTag(node, value))
    const slots: unknown[] = []
    unpack(shape, value, slots, name)
    if (shape.kind !== 'slot') this.trail[this.path.length] = value
    return { wire, shape, value, slots }
  }

  wire(wire: Wire, struct: Unpacked): void {
    if (wire.kind === 'slot') this.node(wire.node, struct.slots[wire.index])
    else if (wire.kind === 'object') this.object(wire, struct)
    else if (wire.kind === 'array') this.extensions.array.write(this, wire, struct)
    else if (typeof wire.values[0] === 'string') this.sink.putString(wire.values[0])
    else this.sink.putBare(String(wire.values[0]))
  }

  private object(object: WireObject, struct: Unpacked): void {
    const { sink } = this
    this.open('{')
    const members = writtenMembers(object)
    for (let index = 0; index < members.length; index++) {
      const { names, value: wire, written, omit } = members[index]
      if (!written || !wire) continue
      this.guarded(names[0], () => {
        const isSlot = wire.kind === 'slot'
        const value = isSlot && (wire.get ? call(wire.get, struct.value as never) : struct.slots[wire.index])
        if (omit && isEmpty(omit, value)) return
        sink.putString(names[0])
        sink.colon()
        if (isSlot && object.first && this.purpose === 'value') this.extensions.besideTag(object, names[0], value)
        if (isSlot) this.node(wire.node, value)
        else this.wire(wire, struct)
      })
    }
    if (typeof object.others === 'object')
      this.extensions.entries.writeOthers(this, object, struct.slots[object.others.index])
    sink.close('}')
  }

  /** Runs a write of a value that has no type but JSON. */
  asJson(value: unknown, write: () => void): void {
    this.jsonDepth = this.path.length
    this.trail[this.jsonDepth] = value
    write()
    this.jsonDepth = undefined
  }

  open(bracket: '[' | '{', collection?: unknown): void {
    if (collection) this.trail[this.path.length] = collection
    if (this.path.length >= this.settings.maxDepth) exceed('maxDepth', this.settings)
    this.sink.open(bracket)
  }

  report(refusal: Refusal, steps: Path): void {
    if (refusal.code !== 'lossy' || this.purpose !== 'check') this.issues.add(refusal, undefined, steps)
  }
}

function refuseTag(choice: Choice, value: unknown): never {
  const tag = tagOf(choice, value)
  if (typeof tag !== 'string') refuseValue(`a case of ${choice.name}`, value)
  return refuse('unknownCase', `unknown case ${quote(tag)} of ${choice.name}${didYouMean(tag, choice.cases.keys())}`)
}
