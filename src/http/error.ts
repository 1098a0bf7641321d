import type { ProblemDetails } from './problem.js'

/** Why a call gave no value. */
export type HttpFailure = 'declared' | 'status' | 'notJson' | 'empty' | 'cutOff' | 'tooLarge' | 'aborted' | 'network'

/** A call that gave no value. */
export class HttpError extends Error {
  override readonly name = 'HttpError'
  /** Absent when no answer came. */
  declare readonly status?: number
  declare readonly headers?: Headers
  /** The decoded body of a declared error. */
  declare readonly body?: unknown
  /** The start of a body that was not the expected one. */
  declare readonly text?: string
  /** That body, if it is a problem by RFC 9457. */
  declare readonly problem?: ProblemDetails | undefined

  constructor(
    readonly kind: HttpFailure,
    message: string,
    details: Pick<HttpError, 'status' | 'headers' | 'body' | 'text' | 'problem'> = {},
    options?: { readonly cause?: unknown },
  ) {
    super(message, options)
    Object.assign(this, details)
  }
}

/** An endpoint's `HttpError`. Where `kind` is `'declared'`, `status` tells the type of `body`. */
export type EndpointError<Errors> = HttpError &
  (
    | { readonly kind: Exclude<HttpFailure, 'declared'> }
    | {
        [Status in keyof Errors]: { readonly kind: 'declared'; readonly status: Status; readonly body: Errors[Status] }
      }[keyof Errors]
  )
