import { checkKeys } from '../codec/keys.js'
import type { Simplify } from '../codec/types.js'
import { CodecError } from '../error.js'
import { type Either, left, right } from '../fp.js'
import { DEFAULTS } from '../plan/settings.js'
import { isJson, maxBytesOf } from './body.js'
import { type AnyEndpoint, type Wiring, wiringOf } from './endpoint.js'
import type { EndpointError, HttpError } from './error.js'
import { type Exchange, exchange, type Transport } from './transport.js'

/** A part of a call, which may be left out if nothing in it is needed. */
type Part<Key extends string, A, Nothing> = Nothing extends A ? { readonly [K in Key]?: A } : { readonly [K in Key]: A }

type Call<T extends AnyEndpoint['~types']> = Simplify<
  Part<'params', T['params'], Record<never, never>> &
    Part<'query', T['query'], Record<never, never>> &
    Part<'body', T['body'], undefined> & { readonly signal?: AbortSignal; readonly headers?: HeadersInit }
>

/** A function for each endpoint. None throws for a failed call. */
export type Client<Endpoints extends Record<string, AnyEndpoint>> = {
  readonly [Name in keyof Endpoints]: (
    ...call: Record<never, never> extends Call<Endpoints[Name]['~types']>
      ? [call?: Call<Endpoints[Name]['~types']>]
      : [call: Call<Endpoints[Name]['~types']>]
  ) => Promise<
    Either<EndpointError<Endpoints[Name]['~types']['errors']> | CodecError, Endpoints[Name]['~types']['result']>
  >
}

interface Erased {
  readonly params?: Record<string, unknown>
  readonly query?: Record<string, unknown>
  readonly body?: unknown
  readonly signal?: AbortSignal
  readonly headers?: HeadersInit
}

/**
 * Calls endpoints, and checks each answer. A `CodecError` is for input or an answer that is not of its type.
 *
 * @example await client({ getOrder }, { baseUrl: '/api' }).getOrder({ params: { id: 5n } })
 */
export function client<Endpoints extends Record<string, AnyEndpoint>>(
  endpoints: Endpoints,
  options: Transport & { /** What stands before each path. Default nothing. */ readonly baseUrl?: string | URL } = {},
): Client<Endpoints> {
  checkKeys('client', options, ['baseUrl', 'fetch', 'headers'])
  const base = String(options.baseUrl ?? '').replace(/\/$/, '')
  if (/[?#]/.test(base)) throw new TypeError('baseUrl can have no query and no fragment')

  async function call(
    wiring: Wiring,
    { params, query, body, signal, headers }: Erased = {},
  ): Promise<Either<HttpError | CodecError, unknown>> {
    const { method, path, template, response } = wiring
    let [url, bytes]: [string, Uint8Array<ArrayBuffer> | undefined] = [base, undefined]
    try {
      const search = wiring.query.encode(query).map((pair) => pair.map(encodeURIComponent).join('='))
      url += template.fill(wiring.params.encode(params)) + (search.length > 0 ? `?${search.join('&')}` : '')
      if (body !== undefined || !wiring.isBodyOptional) bytes = wiring.body?.toBytes(body)
    } catch (error) {
      if (error instanceof CodecError) return left(error)
      throw error
    }
    const init = {
      method,
      signal,
      body: bytes,
      headers: { accept: 'application/json', ...(bytes && { 'content-type': 'application/json' }) },
    }
    const sent = await exchange(
      `${method} ${path}`,
      url,
      init,
      options,
      headers,
      response ? maxBytesOf(response) : DEFAULTS.maxBytes,
    )
    return sent._tag === 'Left' ? sent : resultOf(wiring, sent.right)
  }

  const calls = Object.entries(endpoints).map(([name, each]) => [
    name,
    async (input?: Erased) => call(wiringOf(each), input),
  ])
  return Object.fromEntries(calls)
}

function resultOf(
  { response: expected, errors }: Wiring,
  { response, bytes, failure }: Exchange,
): Either<HttpError | CodecError, unknown> {
  if (!response.ok) {
    const declared = errors.get(response.status)?.parse(bytes)
    return declared?._tag === 'Right' ? failure('declared', '', declared.right) : failure('status', '')
  }
  const type = response.headers.get('content-type')
  const notJson = (): Either<HttpError, never> =>
    failure('notJson', ` with ${type?.split(';')[0] ?? 'something else'}, not JSON`)
  // A page in the place of no content is a login form, or a fallback for a path that the server does not have.
  if (!expected) return bytes.length > 0 && /html/i.test(type ?? '') ? notJson() : right(undefined)
  if (bytes.length === 0) {
    // ASP.NET Core answers a null with no content.
    const nothing = response.status === 204 ? expected.decode(null) : undefined
    return nothing?._tag === 'Right' ? nothing : failure('empty', ' with no body')
  }
  const result = expected.parse(bytes)
  const fault =
    result._tag === 'Left' ? result.left.issues.find(({ code }) => code === 'syntax' || code === 'encoding') : undefined
  if (!fault) return result
  return isJson(response) && /cut off/.test(fault.message)
    ? failure('cutOff', ' with a body that is cut off')
    : notJson()
}
