import { isRefusal, type Refusal } from '../error.js'
import { call } from './callbacks.js'
import type { Upgrade } from './plan.js'

/** A value and the place after it, or why each form did not fit. */
export type Outcome = { readonly value: unknown; readonly end: unknown } | { readonly refusals: readonly Refusal[] }

/**
 * Tries the forms of an upgrade in turn. Each form of an outer upgrade may hold the same inner one; remembering the
 * inner outcomes until the outermost is done keeps that from taking exponential time.
 */
export class Attempts {
  private nesting = 0
  private readonly outcomes = new Map<Upgrade, Map<unknown, Outcome>>()

  /** `place` tells one value from another, and is `undefined` for those that are not worth remembering. */
  firstThatFits(node: Upgrade, place: unknown, read: (form: number) => unknown, end: () => unknown): Outcome {
    const known = this.outcomes.get(node)?.get(place)
    if (known) return known
    this.nesting++
    try {
      const outcome = attempt(node, read, end)
      if (this.nesting > 1 && place !== undefined) {
        this.outcomes.set(node, (this.outcomes.get(node) ?? new Map()).set(place, outcome))
      }
      return outcome
    } finally {
      if (--this.nesting === 0 && this.outcomes.size > 0) this.outcomes.clear()
    }
  }
}

function attempt({ forms }: Upgrade, read: (form: number) => unknown, end: () => unknown): Outcome {
  const refusals: Refusal[] = []
  for (let form = 0; form < forms.length; form++) {
    try {
      const value = read(form)
      return { value: form === 0 ? value : call(forms[form].lift, value), end: end() }
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown
      refusals.push(thrown)
    }
  }
  return { refusals }
}
