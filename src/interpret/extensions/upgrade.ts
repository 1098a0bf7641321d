/** A type with several forms on the wire. */
import { formatPath, isRefusal, type Path, Refusal, shorten } from '../../error.js'
import { Attempts } from '../../runtime/attempts.js'
import type { Node, Upgrade } from '../../runtime/plan.js'
import type { Reading } from '../read.js'
import type { Writing } from '../write.js'

/** Why one form did not fit. It is cut short, since it may hold the reasons of upgrades inside. */
function reasonOfForm(refusal: Refusal, inside: Path): Refusal {
  const { code, message, cause } = refusal
  if (code === 'limit') return refusal
  const reason = inside.length > 0 ? `${formatPath(inside).slice(1)}: ${message}` : message
  return new Refusal(code, shorten(reason, 300), undefined, cause)
}

function noFormFits(refusals: readonly Refusal[]): Refusal {
  const reasons = refusals.map(
    ({ message }, form) => `${form === 0 ? 'as the current form' : `as old form ${form}`}, ${message}`,
  )
  const cause = refusals.find((refusal) => refusal.cause !== undefined)?.cause
  return (
    refusals.find(({ code }) => code === 'limit') ??
    new Refusal('noMatch', `no form fits: ${reasons.join('; ')}`, undefined, cause)
  )
}

function readByKind(reading: Reading, { forms, byKind }: Upgrade): unknown {
  const before = reading.issues.count
  const { node, lift } = forms[byKind?.get(reading.source.kind()) ?? 0]
  const value = reading.node(node)
  return reading.issues.count === before ? lift(value) : value
}

export const upgradeExtension = {
  read(reading: Reading, node: Upgrade): unknown {
    if (node.byKind) return readByKind(reading, node)
    const { source, path, trying } = reading
    const [start, depth] = [source.mark(), path.length]
    const tryForm = (form: number): unknown => {
      reading.trying = true
      try {
        return reading.node(node.forms[form].node)
      } catch (thrown) {
        if (!isRefusal(thrown)) throw thrown
        throw reasonOfForm(thrown, path.splice(depth))
      } finally {
        reading.source = source
        reading.trying = trying
      }
    }
    reading.attempts ??= new Attempts()
    const outcome = reading.attempts.firstThatFits(node, source, tryForm)
    if ('value' in outcome) {
      source.reset(outcome.end)
      return outcome.value
    }
    // Text that is not JSON fits no form; skipping it finds the real fault.
    source.reset(start)
    if (!trying) source.skip(depth)
    throw noFormFits(outcome.refusals)
  },

  /** Reads a node that an earlier form may have read at this place. */
  recall(reading: Reading, node: Node, attempts: Attempts): unknown {
    const { source, path } = reading
    if (node.kind === 'json') return attempts.recallJson(node, source, path.length, path)
    return attempts.recall(node, source, path, () => reading.node(node, true))
  },

  write(writing: Writing, node: Upgrade, value: unknown): void {
    writing.node(node.inner, value)
  },
}
