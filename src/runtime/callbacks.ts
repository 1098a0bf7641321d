/** Calls a user's functions for either engine. What one throws becomes a refusal that carries it as its cause. */
import type { Conversion } from '../codec/codec.js'
import type { Rule, Violation } from '../codec/rule.js'
import { callbackRefusal, isRefusal, type Path, Refusal } from '../error.js'
import { describeValue } from '../json/value.js'
import { refuseValue } from '../scalar/scalar.js'

/** A refusal with reasons at paths inside the value. */
export class Violations extends Refusal {
  /** Never empty. It is as a user's callback gave it, and may be very long: take it through `violationsOf`. */
  readonly list: readonly Violation[]

  constructor(given: readonly Violation[]) {
    super('rule', given[0]?.message ?? 'the value was refused')
    this.list = given.length > 0 ? given : [{ path: [], message: this.message }]
  }

  *each(): Generator<[Refusal, Path]> {
    for (const violation of this.list) {
      const { code = 'rule', message = this.message, path, reason = message, rule, params } = violation ?? {}
      const words = { reason, ...(rule && { rule, params }) }
      yield [new Refusal(code, message, undefined, undefined, words), [path ?? []].flat()]
    }
  }
}

/** Each reason in a refusal, with its path inside the value. */
export function violationsOf(refusal: Refusal): Iterable<[Refusal, Path]> {
  return (refusal as Partial<Violations>).each?.() ?? [[refusal, []]]
}

export function call<A, B>(callback: (value: A) => B, value: A): B {
  try {
    return callback(value)
  } catch (cause) {
    throw isRefusal(cause) ? cause : callbackRefusal(cause, 'a callback')
  }
}

function listOf(reason: unknown): readonly Violation[] {
  if (Array.isArray(reason)) return reason
  if (typeof reason === 'string') return [{ path: [], message: reason }]
  throw new Refusal(
    'callback',
    `a check or a conversion gave ${describeValue(reason)}, not a message or a list of { path, message }`,
  )
}

export function applyRules(rules: readonly Rule<unknown>[], value: unknown): unknown {
  let broken: readonly Violation[] | undefined
  for (const rule of rules) {
    const reason = call(rule.check, value)
    if (reason !== undefined && reason !== null) broken = broken?.concat(listOf(reason)) ?? listOf(reason)
  }
  if (broken?.length) throw new Violations(broken)
  return value
}

export function convertIn(conversion: Conversion<unknown, unknown>, value: unknown): unknown {
  const result = call(conversion.decode, value)
  if (result?._tag === 'Right') return result.right
  if (result?._tag === 'Left') throw new Violations(listOf(result.left))
  throw new Refusal('callback', "a conversion's decode gave no Either")
}

export function convertOut(conversion: Conversion<unknown, unknown>, value: unknown): unknown {
  if (conversion.is && !call(conversion.is, value)) refuseValue('a value of the converted type', value)
  return call(conversion.encode, value)
}
