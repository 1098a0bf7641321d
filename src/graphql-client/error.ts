import type { FoundIssue } from '../error.js'
import type { ServerError } from './envelope.js'

/** Why a request gave no result: it was not sent, no whole answer came, the answer is no GraphQL, or its data is wrong. */
export type RequestFailure = 'variables' | 'transport' | 'notGraphQL' | 'data'

/** A request that gave no result. Its `cause` is the `CodecError`, the `HttpError` or what a transport threw. */
export class RequestError extends Error {
  override readonly name = 'RequestError'
  /** For `'variables'` and `'data'`, what is not of its type. */
  readonly issues: readonly FoundIssue[] = []
  /** What the server said beside data that is wrong. */
  readonly errors: readonly ServerError[] = []
  /** Present when an answer came over HTTP. */
  declare readonly status?: number

  constructor(
    readonly kind: RequestFailure,
    message: string,
    cause?: unknown,
    details: Partial<Pick<RequestError, 'issues' | 'errors' | 'status'>> = {},
  ) {
    super(message, { cause })
    Object.assign(this, details)
  }
}
