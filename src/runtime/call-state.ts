/**
 * What the helpers of one call remember between them. A call that a callback makes has a state of its own, and none
 * outlives its call, since values may change between calls.
 */
let current: Map<unknown, unknown> | null | undefined

export function inOwnCall<A>(work: () => A): A {
  const outer = current
  current = null
  try {
    return work()
  } finally {
    current = outer
  }
}

/** This call's one instance of a class. */
export function stateOf<T>(State: new () => T): T {
  if (current === undefined) return new State()
  current ??= new Map()
  if (!current.has(State)) current.set(State, new State())
  return current.get(State) as T
}
