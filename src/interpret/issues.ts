import { type FoundIssue, issueOf, type Messages, type Path, type Refusal, refusalOf } from '../error.js'
import { locate } from '../json/position.js'
import type { Reader } from '../json/reader.js'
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

/** See `extensions/cycle.ts`. */
export type ExplainCycle = (
  refusal: Refusal,
  path: (string | number)[],
  trail: readonly unknown[],
  depth: number,
) => Refusal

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

  /** Runs a whole read or write. `explainLimit` may reword a limit that has ended it. */
  run<A>(work: () => A, explainLimit: (refusal: Refusal) => Refusal, reader?: Reader): Result<A> {
    try {
      const value = inOwnCall(work)
      if (this.found.length === 0) return { value }
    } catch (thrown) {
      if (thrown !== ENOUGH) this.end(refusalOf(thrown), explainLimit, reader)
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

  private end(thrown: Refusal, explainLimit: (refusal: Refusal) => Refusal, reader: Reader | undefined): void {
    let refusal = thrown
    if (thrown.code === 'syntax' && reader) refusal = explainSyntax(thrown, reader)
    if (thrown.code === 'limit') refusal = explainLimit(thrown)
    this.found.push({ refusal, path: [...this.path], at: refusal.at ?? reader?.pos })
  }
}
