import { isRefusal, type Path, type Refusal } from '../error.js'
import { readJson, refuseDuplicate } from '../json/copy.js'
import { type Source, ValueSource } from '../json/source.js'
import { setOwn } from '../json/value.js'
import { call } from './callbacks.js'
import type { Node, Upgrade } from './plan.js'

/** A value and the place after it, or why each form did not fit. */
export type Outcome = { readonly value: unknown; readonly end: unknown } | { readonly refusals: readonly Refusal[] }

/**
 * Tries the forms of an upgrade in turn. Each form of an outer upgrade may hold the same inner one, or another type
 * that recurs. Remembering what those gave until the outermost is done keeps the time linear.
 */
export class Attempts {
  private nesting = 0
  private readonly outcomes = new Map<Node, Map<unknown, Outcome>>()
  /** The whole path at which each remembered refusal was first thrown. */
  private readonly paths = new WeakMap<Refusal, Path>()

  /** The value of the first form that fits what is at the cursor, or the reason of each. */
  firstThatFits(node: Upgrade, source: Source, read: (form: number) => unknown): Outcome {
    const start = source.mark()
    const known = this.outcomes.get(node)?.get(start)
    if (known) return known
    this.nesting++
    try {
      const outcome = attempt(node, source, read)
      if (this.nesting > 1) this.remember(node, source, start, outcome)
      return outcome
    } finally {
      if (--this.nesting === 0 && this.outcomes.size > 0) this.outcomes.clear()
    }
  }

  /** Reads a node, unless an earlier try has read it at this place. A refusal leaves `path` at the fault. */
  recall(node: Node, source: Source, path: (string | number)[], read: () => unknown): unknown {
    if (this.nesting === 0) return read()
    const start = source.mark()
    const known = this.outcomes.get(node)?.get(start)
    if (known && 'refusals' in known) {
      path.push(...(this.paths.get(known.refusals[0]) ?? []).slice(path.length))
      throw known.refusals[0]
    }
    if (known) {
      source.reset(known.end)
      return known.value
    }
    try {
      const value = read()
      this.remember(node, source, start, { value, end: source.mark() })
      return value
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown
      if (!this.paths.has(thrown)) this.paths.set(thrown, [...path])
      this.remember(node, source, start, { refusals: [thrown] })
      throw thrown
    }
  }

  /** As `readJson`, with each array and object inside recalled. */
  recallJson(node: Node & { kind: 'json' }, source: Source, depth: number, path: (string | number)[]): unknown {
    const kind = source.kind()
    if (this.nesting === 0 || (kind !== 'array' && kind !== 'object')) return readJson(source, depth, node.unique, path)
    return this.recall(node, source, path, () => {
      const result = (kind === 'array' ? [] : {}) as Record<string, unknown>
      const readPart = (step: string | number, keyOffset?: number): void => {
        path.push(step)
        if (node.unique && Object.hasOwn(result, step)) refuseDuplicate('key', keyOffset)
        setOwn(result, step as string, this.recallJson(node, source, depth + 1, path))
        path.pop()
      }
      if (kind === 'array') source.items(depth, readPart)
      else source.members(depth, readPart)
      return result
    })
  }

  /** Short text is read again at less cost than it is kept, and a parsed scalar has no place of its own. */
  private remember(node: Node, source: Source, start: unknown, outcome: Outcome): void {
    const isWorthIt =
      source instanceof ValueSource
        ? typeof start === 'object'
        : node.kind === 'upgrade' || (source.mark() as number) - (start as number) > 32
    if (isWorthIt) this.outcomes.set(node, (this.outcomes.get(node) ?? new Map()).set(start, outcome))
  }
}

function attempt({ forms }: Upgrade, source: Source, read: (form: number) => unknown): Outcome {
  const refusals: Refusal[] = []
  const start = source.mark()
  for (let form = 0; form < forms.length; form++) {
    try {
      source.reset(start)
      const value = read(form)
      return { value: form === 0 ? value : call(forms[form].lift, value), end: source.mark() }
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown
      refusals.push(thrown)
    }
  }
  return { refusals }
}
