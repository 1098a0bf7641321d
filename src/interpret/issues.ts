import { type Issue, isRefusal, issueOf, type Path, Refusal } from '../error.js'
import { locate } from '../json/position.js'
import type { Reader } from '../json/reader.js'
import { Violations } from '../plan/callbacks.js'
import type { Node } from '../plan/plan.js'
import { explainSyntax } from './syntax.js'
import { wirePath } from './wire-path.js'

/** The value that a run made, or its issues. */
export type Result<A> = { readonly value: A; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** Thrown to end a run that has found all the issues it may. */
const ENOUGH = /* @__PURE__ */ Symbol()

/** Whether a run cannot go on past this refusal. */
function isFatal({ code }: Refusal): boolean {
  return code === 'syntax' || code === 'encoding' || code === 'limit'
}

/** The path of a run, and the faults that it has found. */
export class Issues {
  readonly path: (string | number)[] = []
  private readonly found: { refusal: Refusal; path: Path; at: number | undefined }[] = []

  constructor(private readonly maxIssues: number) {}

  get count(): number {
    return this.found.length
  }

  add(refusal: Refusal, at?: number, steps: Path = []): void {
    this.found.push({ refusal, path: [...this.path, ...steps], at: refusal.at ?? at })
    if (this.found.length >= this.maxIssues) throw ENOUGH
  }

  /** What was thrown, if the run can go on past it. Anything else is thrown on. */
  recoverable(thrown: unknown): Refusal {
    if (!isRefusal(thrown) || isFatal(thrown)) throw thrown
    return thrown
  }

  /** Each broken rule in what was thrown, with its path on the wire. Anything else is thrown on. */
  violations(thrown: unknown, node: Node, value: unknown): [Refusal, Path][] {
    if (!(thrown instanceof Violations)) throw thrown
    return thrown.list.map(({ path, message }) => [new Refusal('rule', message), wirePath(node, value, path)])
  }

  /** Runs a whole read or write. `trail` gives the objects along the path, which show whether a deep value is a cycle. */
  run<A>(work: () => A, trail: () => readonly unknown[], reader?: Reader): Result<A> {
    try {
      const value = work()
      if (this.found.length === 0) return { value }
    } catch (thrown) {
      if (thrown !== ENOUGH) this.end(thrown, trail(), reader)
    }
    const positions =
      reader &&
      locate(
        reader,
        this.found.map(({ at }) => at ?? 0),
      )
    return { issues: this.found.map(({ refusal, path, at }) => issueOf(refusal, path, positions?.get(at ?? 0))) }
  }

  private end(thrown: unknown, trail: readonly unknown[], reader: Reader | undefined): void {
    let refusal = isRefusal(thrown) ? thrown : engineLimit(thrown)
    let path = this.path
    if (refusal.code === 'syntax' && reader) refusal = explainSyntax(refusal, reader)
    const seen = new Set<unknown>()
    const repeat = trail.findIndex((value) => typeof value === 'object' && seen.size === seen.add(value).size)
    if (refusal.code === 'limit' && repeat >= 0) {
      refusal = new Refusal('cycle', 'this value holds itself, and JSON has no way to say so; refer to it by an id')
      path = path.slice(0, repeat)
    }
    this.found.push({ refusal, path: [...path], at: refusal.at ?? reader?.pos })
  }
}

/** The engine's own limits, which only raised options can reach: the call stack, and the size of a string or a map. */
function engineLimit(thrown: unknown): Refusal {
  const { name, message } = Object(thrown)
  if (name !== 'RangeError' && name !== 'InternalError') throw thrown
  return new Refusal('limit', `the value is too deep or too large for this JavaScript engine (${message})`)
}

/** The values that a path leads through, the first one included. */
export function valuesAlong(start: unknown, path: Path): unknown[] {
  const values = [start]
  for (const step of path) values.push(Object(values.at(-1))[step])
  return values
}
