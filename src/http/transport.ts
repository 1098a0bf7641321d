/** One exchange over `fetch`, with each way in which it can fail told apart. */
import { type Either, left, right } from '../fp.js'
import { decodeLoosely } from '../json/utf8.js'
import { readBody } from './body.js'
import { HttpError, type HttpFailure } from './error.js'
import { problemIn } from './problem.js'

export type HeadersOption = HeadersInit | (() => HeadersInit | PromiseLike<HeadersInit>)

export interface Transport {
  /** Default the global one. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** For every call. A function is asked each time, as for a token. */
  readonly headers?: HeadersOption
}

export interface Exchange {
  readonly response: Response
  readonly bytes: Uint8Array
  /** An error about this answer, with the start of its body. */
  readonly failure: (kind: HttpFailure, what: string, body?: unknown) => Either<HttpError, never>
}

/** How much of an unexpected body an error keeps. */
const SHOWN = 4096

/** `label` names the call in messages, where the URL might show a secret. Later headers win. */
export async function exchange(
  label: string,
  url: string,
  init: RequestInit,
  { fetch: send = fetch, headers: common }: Transport,
  own: HeadersInit | undefined,
  maxBytes: number,
): Promise<Either<HttpError, Exchange>> {
  const headers = new Headers(init.headers)
  for (const more of [typeof common === 'function' ? await common() : common, own]) {
    for (const [name, value] of new Headers(more)) headers.set(name, value)
  }
  const broken = (kind: HttpFailure, what: string, cause: unknown, details?: object): Either<HttpError, never> => {
    const isAborted = init.signal?.aborted || /^(Abort|Timeout)Error$/.test(Object(cause).name)
    return left(
      new HttpError(isAborted ? 'aborted' : kind, `${label} ${isAborted ? 'was aborted' : what}`, details, {
        cause,
      }) as HttpError,
    )
  }
  let response: Response
  try {
    response = await send(url, { ...init, headers })
  } catch (cause) {
    return broken('network', 'got no answer; see the cause', cause)
  }
  const details = { status: response.status, headers: response.headers }
  const body = await readBody(response, maxBytes)
  if ('fault' in body) {
    return broken(
      body.fault,
      `answered ${response.status} with a body that is ${body.fault === 'cutOff' ? 'cut off' : 'past maxBytes'}`,
      body.cause,
      details,
    )
  }
  const failure: Exchange['failure'] = (kind, what, decoded) => {
    const text = decodeLoosely(body.bytes)
    const problem = problemIn(text)
    const title = problem?.title ? `: ${problem.title.slice(0, 200)}` : ''
    const shown = { ...details, body: decoded, text: text.slice(0, SHOWN), problem }
    return left(new HttpError(kind, `${label} answered ${response.status}${what}${title}`, shown))
  }
  return right({ response, bytes: body.bytes, failure })
}
