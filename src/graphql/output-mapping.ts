import { GraphQLNonNull, type GraphQLOutputType } from 'graphql'

/** How a codec's values go out. */
export interface Output {
  /** Without the non-null wrapper. */
  readonly type: GraphQLOutputType
  readonly nullable: boolean
  /** From a domain value to what graphql-js expects of a resolver. Absent when those are the same. */
  readonly write?: Write | undefined
}

export type Write = (value: unknown) => unknown

export function outputTypeOf({ type, nullable }: Output): GraphQLOutputType {
  return nullable ? type : new GraphQLNonNull(type as never)
}

/** Applies `write` to a value or, later, to what a promise gives. A plain value stays synchronous. */
export function settle(value: unknown, write: Write | undefined): unknown {
  if (write === undefined) return value
  return isPromise(value) ? value.then(write) : write(value)
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'
}
