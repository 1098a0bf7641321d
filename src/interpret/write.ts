import type { Settings } from '../codec/options.js'
import type { Rule } from '../codec/rule.js'
import { type IssueCode, type Path, quote, type Refusal, refuse } from '../error.js'
import { copyJson } from '../json/copy.js'
import { type Sink, ValueSink } from '../json/sink.js'
import { exceed, ValueSource } from '../json/source.js'
import { kindOf, tryGet, Unreadable } from '../json/value.js'
import { applyRules, call, convertOut, violationsOf } from '../runtime/callbacks.js'
import type {
  Choice,
  Entries,
  List,
  Node,
  Optional,
  Plan,
  Shape,
  Slot,
  Struct,
  Wire,
  WireObject,
} from '../runtime/plan.js'
import {
  checkBesideTag,
  distinctOf,
  isEmpty,
  itemsOf,
  needsNoProperty,
  noteKey,
  putRest,
  refuseHiddenNull,
  tagOf,
  valueOfSome,
  writtenMembers,
} from '../runtime/values.js'
import { encodeScalar, putScalar, refuseValue } from '../scalar/scalar.js'
import { didYouMean } from '../spelling.js'
import { Issues, type Result, valuesAlong } from './issues.js'
import { wirePath } from './wire-path.js'

/**
 * What a write is for. A `check` asks only whether the value is of the type, not whether JSON can hold it.
 * A `form` is a check that finds all issues, with their paths in memory.
 */
export type Purpose = 'text' | 'value' | 'check' | 'form'

/** Writes one whole value to a sink, and finds all its issues. `finish` takes the result from the sink. */
export function interpretWrite<A>(
  { root, settings }: Plan,
  value: unknown,
  sink: Sink,
  purpose: Purpose,
  finish: () => A,
): Result<A> {
  const issues = new Issues(purpose === 'check' ? 1 : settings.maxIssues, settings.messages)
  const writing = new Writing(sink, purpose, settings, issues)
  const work = (): A => {
    writing.guarded(undefined, () => writing.node(root, value))
    return issues.count === 0 ? finish() : (undefined as A)
  }
  return issues.run(work, () => writing.trailToFault())
}

/** Takes a value apart into slots, by its shape. */
function unpack(shape: Shape, value: unknown, slots: unknown[], owner: string): void {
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
interface Unpacked {
  readonly wire: Wire
  readonly shape: Shape
  readonly value: unknown
  readonly slots: readonly unknown[]
}

class Writing {
  private readonly path: (string | number)[]
  /** By depth, the object that is being written there. */
  private readonly trail: unknown[] = []
  private readonly ignored: IssueCode | undefined
  /** The depth of the `json` value that is being written, inside which the trail is the value itself. */
  private jsonDepth: number | undefined

  constructor(
    private sink: Sink,
    private readonly purpose: Purpose,
    private readonly settings: Settings,
    private readonly issues: Issues,
  ) {
    this.path = issues.path
    this.ignored = purpose === 'check' ? 'lossy' : undefined
  }

  trailToFault(): unknown[] {
    const depth = this.jsonDepth ?? this.path.length
    return [...this.trail.slice(0, depth), ...valuesAlong(this.trail[depth], this.path.slice(depth))]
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
    if (this.purpose === 'form' && this.inMemory(node, value)) return
    if (node.kind === 'struct' || node.kind === 'choice') {
      const struct = this.unpack(node, value)
      if (struct.wire.kind === 'object') this.object(struct.wire, struct)
      else this.wire(struct.wire, struct)
    } else if (node.kind === 'optional') this.optional(node, value)
    else if (node.kind === 'list') this.list(node, value)
    else if (node.kind === 'entries') this.entries(node, value)
    else if (node.kind === 'refine') this.refined(node, value)
    else if (node.kind === 'scalar' || node.kind === 'json') this.leaf(node, value)
    else this.node(node.inner, node.kind === 'convert' ? convertOut(node.conversion, value) : value)
  }

  /** Checks the nodes whose parts lie elsewhere in memory than on the wire, and tells whether this was one. */
  private inMemory(node: Node, value: unknown): boolean {
    if (node.kind === 'optional' && node.empty === 'none' && !isEmpty('none', value)) {
      const inner = valueOfSome(value)
      this.guarded('value', () => this.node(node.inner, inner))
    } else if (node.kind === 'optional') {
      if (!isEmpty(node.empty, value)) this.node(node.inner, value)
    } else if (node.kind === 'convert' && node.inner.origin?.kind === 'union' && node.inner.origin.role) {
      const { wire, slots } = this.unpack(node.inner as Choice, convertOut(node.conversion, value))
      this.node((wire as Slot).node, slots[0])
    } else if (node.kind === 'struct' || node.kind === 'choice') {
      this.parts(this.unpack(node, value).shape, value)
    } else return false
    return true
  }

  private parts(shape: Shape, value: unknown): void {
    if (shape.kind === 'slot') {
      if (value !== undefined || !shape.optional) this.node(shape.node, value)
    } else if (shape.kind === 'array' || shape.kind === 'object') {
      if (this.path.length >= this.settings.maxDepth) exceed('maxDepth', this.settings)
      for (const [key, part] of shape.kind === 'array' ? shape.items.entries() : shape.properties) {
        this.guarded(key, () => this.parts(part, tryGet(value as object, key)))
      }
    }
  }

  private leaf(node: Node & { kind: 'scalar' | 'json' }, value: unknown): void {
    const { sink, settings, path } = this
    if (node.kind === 'json') {
      this.json(value, () => copyJson(new ValueSource(value, settings), sink, path.length, false, path))
    } else {
      if (this.purpose === 'value') encodeScalar(node.scalar, value, settings)
      putScalar(node.scalar, value, sink, settings)
    }
  }

  private list(list: List, value: unknown): void {
    const items = itemsOf(list, value)
    const before = this.issues.count
    this.open('[', value)
    for (let index = 0; index < items.length; index++) this.guarded(index, () => this.node(list.item, items[index]))
    this.sink.close(']')
    if (this.issues.count === before) this.checkDistinct(list, items)
  }

  private checkDistinct(collection: List | Entries, items: readonly unknown[], steps?: readonly string[]): void {
    const note = this.purpose === 'check' ? undefined : distinctOf(collection)
    if (note) for (const [index, item] of items.entries()) this.guarded(steps?.[index] ?? index, () => note(item))
  }

  private unpack(node: Struct | Choice, value: unknown): Unpacked {
    const { wire, shape, name } =
      node.kind === 'struct' ? node : (node.cases.get(tagOf(node, value) as string) ?? refuseTag(node, value))
    const slots: unknown[] = []
    unpack(shape, value, slots, name)
    if (shape.kind !== 'slot') this.trail[this.path.length] = value
    return { wire, shape, value, slots }
  }

  private wire(wire: Wire, struct: Unpacked): void {
    if (wire.kind === 'slot') this.node(wire.node, struct.slots[wire.index])
    else if (wire.kind === 'object') this.object(wire, struct)
    else if (wire.kind === 'array') {
      this.open('[')
      for (let index = 0; index < wire.items.length; index++) {
        this.guarded(index, () => this.wire(wire.items[index], struct))
      }
      this.sink.close(']')
    } else if (typeof wire.values[0] === 'string') this.sink.putString(wire.values[0])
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
        if (isSlot && this.purpose === 'value') checkBesideTag(object, names[0], value)
        if (isSlot) this.node(wire.node, value)
        else this.wire(wire, struct)
      })
    }
    if (typeof object.others === 'object') this.rest(object, struct.slots[object.others.index])
    sink.close('}')
  }

  private rest(object: WireObject, rest: unknown): void {
    this.json(rest, () => putRest(object, rest, this.sink, this.settings, this.path.length, this.path))
  }

  private json(value: unknown, write: () => void): void {
    this.jsonDepth = this.path.length
    this.trail[this.jsonDepth] = value
    write()
    this.jsonDepth = undefined
  }

  private entries(entries: Entries, collection: unknown): void {
    const { sink, issues } = this
    const pairs = itemsOf(entries, collection) as [unknown, unknown][]
    const seen = new Set<unknown>()
    const [found, texts] = [issues.count, [] as string[]]
    this.open('{', collection)
    for (const [index, [key, value]] of pairs.entries()) {
      // The key is written aside first, since its text is the step of the path.
      const aside = new ValueSink(Number)
      const before = issues.count
      this.guarded(typeof key === 'string' ? key : index, () => {
        this.sink = aside
        this.node(entries.key, key)
        this.sink = sink
      })
      if (issues.count > before) continue
      texts.push(aside.value as string)
      this.guarded(aside.value as string, () => {
        if (entries.mayCollide && this.purpose !== 'check') noteKey(seen, aside.value)
        this.node(entries.key, key)
        sink.colon()
        this.node(entries.value, value)
      })
    }
    sink.close('}')
    if (issues.count === found) this.checkDistinct(entries, pairs, texts)
  }

  private optional(node: Optional, value: unknown): void {
    const before = this.issues.count
    if (isEmpty(node.empty, value)) this.sink.putBare('null')
    else {
      this.node(node.inner, node.empty === 'none' ? valueOfSome(value) : value)
      if (node.innerNull && this.purpose !== 'check' && this.issues.count === before && this.sink.endsWithNull()) {
        refuseHiddenNull(node)
      }
    }
  }

  /** Rules see only values that are known to be of their type. */
  private refined({ inner, rules }: Node & { kind: 'refine' }, value: unknown): void {
    const before = this.issues.count
    this.node(inner, value)
    if (this.issues.count === before) this.check(inner, rules, value)
  }

  private check(inner: Node, rules: readonly Rule<unknown>[], value: unknown): void {
    try {
      applyRules(rules, value)
    } catch (thrown) {
      for (const [refusal, path] of violationsOf(this.issues.recoverable(thrown))) {
        this.report(refusal, this.purpose === 'form' ? path : wirePath(inner, value, path))
      }
    }
  }

  private open(bracket: '[' | '{', collection?: unknown): void {
    if (collection) this.trail[this.path.length] = collection
    if (this.path.length >= this.settings.maxDepth) exceed('maxDepth', this.settings)
    this.sink.open(bracket)
  }

  private report(refusal: Refusal, steps: Path): void {
    if (refusal.code !== this.ignored) this.issues.add(refusal, undefined, steps)
  }
}

function refuseTag(choice: Choice, value: unknown): never {
  const tag = tagOf(choice, value)
  if (typeof tag !== 'string') refuseValue(`a case of ${choice.name}`, value)
  return refuse('unknownCase', `unknown case ${quote(tag)} of ${choice.name}${didYouMean(tag, choice.cases.keys())}`)
}
