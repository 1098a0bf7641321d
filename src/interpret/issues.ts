import { type FoundIssue, issueOf, type Messages, type Path, Refusal, refusalOf } from '../error.js'
import { locate } from '../json/position.js'
import type { Reader } from '../json/reader.js'
import { tryGet } from '../json/value.js'
import { inOwnCall } from '../runtime/call-state.js'
import { explainSyntax } from './syntax.js'

/** The value that a run made, or its issues. */
export type Result<A> = { readonly value: A; readonly issues?: undefined } | { readonly issues: readonly FoundIssue[] }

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

  constructor(
    private readonly maxIssues: number,
    private readonly messages?: Messages,
  ) {}

  get count(): number {
    return this.found.length
  }

  add(refusal: Refusal, at?: number, steps: Path = []): void {
    this.found.push({ refusal, path: [...this.path, ...steps], at: refusal.at ?? at })
    if (this.found.length >= this.maxIssues) throw ENOUGH
  }

  /** What was thrown, if the run can go on past it. Anything else is thrown on. */
  recoverable(thrown: unknown): Refusal {
    const refusal = thrown === ENOUGH ? undefined : refusalOf(thrown)
    if (!refusal || isFatal(refusal)) throw thrown
    return refusal
  }

  /** Runs a whole read or write. `trail` gives the objects along the path, which show whether a deep value is a cycle. */
  run<A>(work: () => A, trail: () => readonly unknown[], reader?: Reader): Result<A> {
    try {
      const value = inOwnCall(work)
      if (this.found.length === 0) return { value }
    } catch (thrown) {
      if (thrown !== ENOUGH) this.end(thrown, trail(), reader)
    }
    const positions =
      reader &&
      locate(
        reader.bytes,
        this.found.map(({ at }) => at ?? 0),
      )
    return {
      issues: this.found.map(({ refusal, path, at }) => issueOf(refusal, path, positions?.get(at ?? 0), this.messages)),
    }
  }

  private end(thrown: unknown, trail: readonly unknown[], reader: Reader | undefined): void {
    let refusal = refusalOf(thrown)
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

/** The values that a path leads through, the first one included. */
export function valuesAlong(start: unknown, path: Path): unknown[] {
  const values = [start]
  for (const step of path) values.push(tryGet(Object(values.at(-1)), step))
  return values
}
