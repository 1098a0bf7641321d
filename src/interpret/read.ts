import { type Path, quote, Refusal, refuse } from '../error.js'
import { Reader } from '../json/reader.js'
import { type Source, ValueSource } from '../json/source.js'
import { type Kind, withArticle } from '../json/value.js'
import type { Attempts } from '../runtime/attempts.js'
import { REFERENCE_HANDLING, referenceHint } from '../runtime/metadata.js'
import type {
  ByMembers,
  Choice,
  Constant,
  Entries,
  Node,
  Plan,
  Struct,
  Wire,
  WireArray,
  WireObject,
} from '../runtime/plan.js'
import { select } from '../runtime/select.js'
import { builderOf, take } from '../runtime/values.js'
import { describeSource, readScalar } from '../scalar/scalar.js'
import { absenceHint, listNames, missingMemberHint } from './hints.js'
import { type ExplainCycle, Issues, type Result } from './issues.js'
import { refuseUnion } from './no-case.js'

interface Extension {
  read(reading: Reading, node: Node): unknown
}

/** The readers of what not every plan has, by the kind of node; see `extensions/`. */
export type ReadExtensions = Record<'optional' | 'json' | 'list' | 'refine' | 'convert', Extension> & {
  entries: Extension & { readOther(reading: Reading, entries: Entries, rest: unknown, key: string): void }
  upgrade: Extension & { recall(reading: Reading, node: Node, attempts: Attempts): unknown }
  array: { read(reading: Reading, wire: WireArray, slots: unknown[], owner: string): void }
  untagged(choice: Choice, dispatch: ByMembers, source: Source, depth: number): never
  unknown(object: WireObject, owner: string, key: string, keyOffset?: number): never
  duplicate(what: 'key', keyOffset?: number): never
  nullForDefault(): never
  cycle: ExplainCycle
}

/** Reads an item of a list or a map in some quicker way. Gives nothing, having taken nothing, if it cannot. */
export type PartReader = (node: Node, depth: number) => { readonly value: unknown } | undefined

/** Reads one whole document, from text or a parsed value, and finds all its issues. */
export function interpretRead(
  { root, settings, isShallow }: Plan,
  extensions: ReadExtensions,
  source: Source,
  readPart?: PartReader,
): Result<unknown> {
  const issues = new Issues(settings.maxIssues, settings.messages)
  const reader = source instanceof Reader ? source : undefined
  const start = reader ? undefined : source.mark()
  const work = (): unknown => {
    const reading = new Reading(extensions, source, issues, readPart)
    const value = reading.guarded(undefined, () => reading.node(root))
    reader?.finish()
    return value
  }
  return issues.run(work, (limit) => (isShallow ? limit : extensions.cycle(limit, issues.path, [start], 0)), reader)
}

/** Each method takes one value from the source. One that throws leaves the path at the fault, and the cursor anywhere. */
export class Reading {
  readonly path: (string | number)[]
  attempts: Attempts | undefined
  /** Set while a form of an upgrade is tried, where the first fault ends the try. */
  trying = false
  /** Where the key stands in text, while a map's key is read from a source of its own. */
  keyOffset: number | undefined

  constructor(
    private readonly extensions: ReadExtensions,
    public source: Source,
    readonly issues: Issues,
    private readonly readPart: PartReader | undefined,
  ) {
    this.path = issues.path
  }

  /** Reads a value one step down the path. If it is refused, notes that and skips it, to find the next issue too. */
  guarded(step: string | number | undefined, read: (step: never) => unknown): unknown {
    const { source, path } = this
    const outer = path.length
    if (step !== undefined) path.push(step)
    const depth = path.length
    const start = source.mark()
    let value: unknown
    try {
      value = read(step as never)
    } catch (thrown) {
      this.source = source
      if (this.trying) throw thrown
      this.issues.add(this.issues.recoverable(thrown), this.offsetOf(start))
      path.length = depth
      source.reset(start)
      source.skip(depth)
    }
    if (path.length > outer) path.pop()
    return value
  }

  node(node: Node, isRecalled = false): unknown {
    const { source, path } = this
    if (node.remembered && this.attempts && !isRecalled)
      return this.extensions.upgrade.recall(this, node, this.attempts)
    node.guard?.(source, path.length)
    if (node.kind === 'list' && node.into === 'array') {
      const array: unknown[] = []
      this.items(node.item, '', (item) => array.push(item))
      return array
    }
    switch (node.kind) {
      case 'scalar':
        return source instanceof ValueSource && node.scalar.same?.(source.mark())
          ? source.mark()
          : readScalar(node.scalar, source)
      case 'struct':
      case 'choice': {
        const { wire, shape, name } = node.kind === 'struct' ? node : this.caseOf(node)
        const slots: unknown[] = []
        // Each call saved here lets a document nest deeper before the stack runs out.
        if (wire.kind === 'object') this.object(wire, slots, name)
        else this.wire(wire, slots, name)
        return builderOf(shape)(slots)
      }
      default:
        return this.extensions[node.kind].read(this, node)
    }
  }

  private caseOf(choice: Node & Choice): Struct {
    const { source, path } = this
    const struct = select(choice, source, path.length)
    if (struct) return struct
    const dispatch = choice.dispatch[source.kind() as Kind]
    if (dispatch?.by === 'members') this.extensions.untagged(choice, dispatch, source, path.length)
    return refuseUnion(choice, source, path)
  }

  /** Reads an item of a list or a map. */
  part(node: Node): unknown {
    const known = this.trying ? undefined : this.readPart?.(node, this.path.length)
    return known ? known.value : this.node(node)
  }

  wire(wire: Wire, slots: unknown[], owner: string): void {
    if (wire.kind === 'slot') slots[wire.index] = this.node(wire.node)
    else if (wire.kind === 'object') this.object(wire, slots, owner)
    else if (wire.kind === 'constant') this.constant(wire)
    else this.extensions.array.read(this, wire, slots, owner)
  }

  private constant({ table, values, isTag }: Constant): void {
    const found = describeSource(this.source)
    if (table.read(this.source) >= 0) return
    if (isTag) refuse('duplicate', 'this tag contradicts the one before it')
    refuse('type', `expected exactly ${listNames(values.map(quote))}, found ${found}`)
  }

  private object(object: WireObject, slots: unknown[], owner: string): void {
    this.expect('object', owner)
    const { source, path, extensions } = this
    const { members, others, table } = object
    const start = source.mark()
    const seen: boolean[] = []
    const unknownKeys: string[] = []
    const rest = typeof others === 'object' ? {} : undefined

    let keyOffset: number | undefined
    const readMember = (key: string): void => {
      const index = table.find(key)
      if (index >= 0) {
        const { read, value, refusesNull } = members[index]
        if (refusesNull && source.kind() === 'null') extensions.nullForDefault()
        if (seen[index] && object.unique) extensions.duplicate('key', keyOffset)
        seen[index] = true
        if (read && value?.kind === 'slot') slots[value.index] = this.node(value.node)
        else if (read && value) this.wire(value, slots, owner)
        else source.skip(path.length)
        return
      }
      if (unknownKeys.length < 50) unknownKeys.push(key)
      if (typeof others === 'object') extensions.entries.readOther(this, others.node as Entries, rest, key)
      else if (others === 'ignore') source.skip(path.length)
      else extensions.unknown(object, owner, key, keyOffset)
    }
    source.members(path.length, (key, offset) => {
      keyOffset = offset
      this.guarded(key, readMember)
    })

    if (typeof others === 'object') slots[others.index] = rest
    for (let index = 0; index < members.length; index++) {
      if (seen[index]) continue
      const { value, required, fallback, names } = members[index]
      if (value?.kind === 'slot') slots[value.index] = fallback && take(fallback)
      if (!required) continue
      const hint =
        (unknownKeys[0] === '$ref' && `; ${REFERENCE_HANDLING}`) ||
        missingMemberHint(names[0], unknownKeys) ||
        (value?.kind === 'slot' ? absenceHint(value.node) : '')
      this.report(new Refusal('missing', `missing member of ${owner}${hint}`), start, [names[0]])
    }
  }

  /** Takes an array, and adds each item that has no fault. */
  items(node: Node, hint: string, add: (item: unknown) => void): void {
    this.expect('array', hint)
    const readItem = (): void => {
      const before = this.issues.count
      const item = this.part(node)
      if (this.issues.count === before) add(item)
    }
    this.source.items(this.path.length, (index) => this.guarded(index, readItem))
  }

  expect(kind: Kind, owner: string): void {
    const { source } = this
    if (source.kind() === kind) return
    const hint = referenceHint(source, this.path.length)
    refuse('type', `expected ${withArticle(kind)}${owner && ` (${owner})`}, found ${describeSource(source)}${hint}`)
  }

  /** Notes a fault in a value that has been taken whole. */
  report(refusal: Refusal, mark: unknown, steps: Path = []): void {
    if (!this.trying) this.issues.add(refusal, this.offsetOf(mark), steps)
    else {
      this.path.push(...steps)
      throw refusal
    }
  }

  private offsetOf(mark: unknown): number | undefined {
    return this.source instanceof Reader ? (mark as number) : this.keyOffset
  }
}
