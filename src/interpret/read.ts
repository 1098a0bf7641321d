import { isRefusal, type Path, quote, Refusal, refuse } from '../error.js'
import { some } from '../fp.js'
import { readJson, refuseDuplicate } from '../json/copy.js'
import { Reader } from '../json/reader.js'
import { type Source, ValueSource } from '../json/source.js'
import { type Kind, withArticle } from '../json/value.js'
import { Attempts } from '../runtime/attempts.js'
import { applyRules, convertIn, violationsOf } from '../runtime/callbacks.js'
import { formsOf } from '../runtime/forms.js'
import { REFERENCE_HANDLING, referenceHint } from '../runtime/metadata.js'
import type { Constant, Entries, List, Node, Plan, Upgrade, Wire, WireObject } from '../runtime/plan.js'
import { select } from '../runtime/select.js'
import { addEntry, addItem, builderOf, EMPTY_VALUES, emptyCollection, take } from '../runtime/values.js'
import { describeSource, readScalar, type Scalar } from '../scalar/scalar.js'
import { absenceHint, listNames, missingMemberHint, noFormFits, reasonOfForm, unknownNameHint } from './hints.js'
import { Issues, type Result, valuesAlong } from './issues.js'
import { refuseUnion } from './no-case.js'
import { markAt, wirePath } from './wire-path.js'

/** Reads an item of a list or a map in some quicker way. Gives nothing, having taken nothing, if it cannot. */
export type PartReader = (node: Node, depth: number) => { readonly value: unknown } | undefined

/** Reads one whole document, from text or a parsed value, and finds all its issues. */
export function interpretRead({ root, settings }: Plan, source: Source, readPart?: PartReader): Result<unknown> {
  const issues = new Issues(settings.maxIssues, settings.messages)
  const reader = source instanceof Reader ? source : undefined
  const start = reader ? undefined : source.mark()
  const work = (): unknown => {
    const reading = new Reading(source, issues, readPart)
    const value = reading.guarded(undefined, () => reading.node(root))
    reader?.finish()
    return value
  }
  return issues.run(work, () => valuesAlong(start, issues.path), reader)
}

/** Each method takes one value from the source. One that throws leaves the path at the fault, and the cursor anywhere. */
class Reading {
  private readonly path: (string | number)[]
  private attempts: Attempts | undefined
  /** Set while a form of an upgrade is tried, where the first fault ends the try. */
  private trying = false
  /** Where the key stands in text, while a map's key is read from a source of its own. */
  private keyOffset: number | undefined

  constructor(
    private source: Source,
    private readonly issues: Issues,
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
    if (node.remembered && this.attempts && !isRecalled) return this.recall(node, this.attempts)
    node.guard?.(source, path.length)
    switch (node.kind) {
      case 'scalar':
        return this.scalar(node.scalar)
      case 'json':
        return readJson(source, path.length, node.unique, path)
      case 'list':
        return this.list(node)
      case 'entries':
        return this.entries(node)
      case 'optional':
        if (source.kind() !== 'null') return node.empty === 'none' ? some(this.node(node.inner)) : this.node(node.inner)
        source.token()
        return EMPTY_VALUES[node.empty]
      case 'struct':
      case 'choice': {
        const { wire, shape, name } =
          node.kind === 'struct' ? node : (select(node, source, path.length) ?? refuseUnion(node, source, path))
        const slots: unknown[] = []
        // Each call saved here lets a document nest deeper before the stack runs out.
        if (wire.kind === 'object') this.object(wire, slots, name)
        else this.wire(wire, slots, name)
        return builderOf(shape)(slots)
      }
      case 'upgrade':
        return node.byKind ? this.ofKind(node) : this.upgrade(node)
      default:
        return this.checked(node)
    }
  }

  private recall(node: Node, attempts: Attempts): unknown {
    const { source, path } = this
    if (node.kind === 'json') return attempts.recallJson(node, source, path.length, path)
    return attempts.recall(node, source, path, () => this.node(node, true))
  }

  private scalar(scalar: Scalar): unknown {
    const { source } = this
    return source instanceof ValueSource && scalar.same?.(source.mark()) ? source.mark() : readScalar(scalar, source)
  }

  private part(node: Node): unknown {
    const known = this.trying ? undefined : this.readPart?.(node, this.path.length)
    return known ? known.value : this.node(node)
  }

  private wire(wire: Wire, slots: unknown[], owner: string): void {
    if (wire.kind === 'slot') slots[wire.index] = this.node(wire.node)
    else if (wire.kind === 'object') this.object(wire, slots, owner)
    else if (wire.kind === 'constant') this.constant(wire)
    else {
      this.expect('array', owner)
      const { source, path } = this
      const start = source.mark()
      let count = 0
      source.items(path.length, (index) => {
        count++
        if (index < wire.items.length) this.guarded(index, () => this.wire(wire.items[index], slots, owner))
        else source.skip(path.length + 1)
      })
      const expected = wire.items.length
      if (count !== expected) {
        this.report(
          new Refusal('type', `expected ${expected} item${expected === 1 ? '' : 's'} (${owner}), found ${count}`),
          start,
        )
      }
    }
  }

  private constant({ table, values, isTag }: Constant): void {
    const found = describeSource(this.source)
    if (table.read(this.source) >= 0) return
    if (isTag) refuse('duplicate', 'this tag contradicts the one before it')
    refuse('type', `expected exactly ${listNames(values.map(quote))}, found ${found}`)
  }

  private object(object: WireObject, slots: unknown[], owner: string): void {
    this.expect('object', owner)
    const { source, path } = this
    const { members, others, table } = object
    const start = source.mark()
    const seen: boolean[] = []
    const unknownKeys: string[] = []
    const rest = typeof others === 'object' ? {} : undefined

    let keyOffset: number | undefined
    const readMember = (key: string): void => {
      const index = table.find(key)
      if (index >= 0) {
        const { read, value, field } = members[index]
        if (read && field?.fallback) this.hintAtDefault(value)
        if (seen[index] && object.unique) refuseDuplicate('key', keyOffset)
        seen[index] = true
        if (read && value?.kind === 'slot') slots[value.index] = this.node(value.node)
        else if (read && value) this.wire(value, slots, owner)
        else source.skip(path.length)
        return
      }
      if (unknownKeys.length < 50) unknownKeys.push(key)
      if (typeof others === 'object') {
        addEntry(others.node as Entries, rest, key, this.node((others.node as Entries).value))
      } else if (others === 'ignore') source.skip(path.length)
      else {
        const hint =
          (/^\$(id|ref)$/.test(key) && `; ${REFERENCE_HANDLING}`) ||
          unknownNameHint(key, [...table.exact.keys()], 'propertyCaseInsensitive') ||
          (others === 'reject' ? "; set unknownMembers: 'ignore' to skip it" : '')
        refuse('unknownMember', `${owner} has no such member${hint}`, keyOffset)
      }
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

  private list(list: List): unknown {
    this.expect('array', list.into === 'map' ? 'of pairs; see the option mapFormat' : '')
    const collection = emptyCollection(list)
    const readItem = (): void => {
      const before = this.issues.count
      const item = this.part(list.item)
      if (this.issues.count === before) addItem(list, collection, item)
    }
    this.source.items(this.path.length, (index) => this.guarded(index, readItem))
    return collection
  }

  private entries(entries: Entries): unknown {
    this.expect('object', entries.into === 'map' ? 'a map; see the option mapFormat' : '')
    const { source } = this
    const collection = emptyCollection(entries)
    source.members(this.path.length, (text, keyOffset) =>
      this.guarded(text, () => {
        const before = this.issues.count
        this.keyOffset = keyOffset
        this.source = new ValueSource(text, source.limits)
        const key = this.node(entries.key)
        this.source = source
        const value = this.part(entries.value)
        if (this.issues.count === before) addEntry(entries, collection, key, value)
      }),
    )
    return collection
  }

  /** Rules and conversions see only values that were read whole. */
  private checked(node: Node & { kind: 'refine' | 'convert' }): unknown {
    const { source } = this
    const [start, before] = [source.mark(), this.issues.count]
    const value = this.node(node.inner)
    if (this.issues.count > before) return value
    try {
      return node.kind === 'refine' ? applyRules(node.rules, value) : convertIn(node.conversion, value)
    } catch (thrown) {
      const end = source.mark()
      for (const [refusal, inside] of violationsOf(this.issues.recoverable(thrown))) {
        const steps = wirePath(node.inner, value, inside)
        this.report(refusal, markAt(source, start, steps, this.path.length), steps)
      }
      source.reset(end)
      return value
    }
  }

  private ofKind({ forms, byKind }: Upgrade): unknown {
    const before = this.issues.count
    const { node, lift } = forms[byKind?.get(this.source.kind()) ?? 0]
    const value = this.node(node)
    return this.issues.count === before ? lift(value) : value
  }

  private upgrade(node: Upgrade): unknown {
    const { source, path, trying } = this
    const [start, depth] = [source.mark(), path.length]
    const tryForm = (form: number): unknown => {
      this.trying = true
      try {
        return this.node(node.forms[form].node)
      } catch (thrown) {
        if (!isRefusal(thrown)) throw thrown
        throw reasonOfForm(thrown, path.splice(depth))
      } finally {
        this.source = source
        this.trying = trying
      }
    }
    this.attempts ??= new Attempts()
    const outcome = this.attempts.firstThatFits(node, source, tryForm)
    if ('value' in outcome) {
      source.reset(outcome.end)
      return outcome.value
    }
    // Text that is not JSON fits no form; skipping it finds the real fault.
    source.reset(start)
    if (!trying) source.skip(depth)
    throw noFormFits(outcome.refusals)
  }

  private expect(kind: Kind, owner: string): void {
    const { source } = this
    if (source.kind() === kind) return
    const hint = referenceHint(source, this.path.length)
    refuse('type', `expected ${withArticle(kind)}${owner && ` (${owner})`}, found ${describeSource(source)}${hint}`)
  }

  /** Refuses a null that `nullAsDefault` would read, and says so. */
  private hintAtDefault(wire: Wire | undefined): void {
    if (wire && this.source.kind() === 'null' && !formsOf(wire).some(({ kind }) => kind === 'null')) {
      refuse('type', "expected a value, found null; set nullAsDefault to read it as the member's default")
    }
  }

  /** Notes a fault in a value that has been taken whole. */
  private report(refusal: Refusal, mark: unknown, steps: Path = []): void {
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
