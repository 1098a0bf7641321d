import { checkKeys } from '../codec/keys.js'
import type { CodecError } from '../error.js'
import { type Either, right } from '../fp.js'
import { isJson, jsonResponse, maxBytesOf, readBody } from './body.js'
import { type AnyEndpoint, type Wiring, wiringOf } from './endpoint.js'
import { problemDetails, problemResponse } from './problem.js'

type Later<A> = A | PromiseLike<A>

// biome-ignore lint/suspicious/noConfusingVoidType: lets a handler with no response end without a return
type Answer<A> = (A extends undefined ? void : A) | Response

/**
 * Serves an endpoint on web-standard requests. Bad input is answered with every issue, before `handle` runs. What
 * `handle` throws, or a result that fails its codec, goes to `onError`; the caller gets a bare 500.
 *
 * @example const serve = handler(getOrder, ({ params }) => orders.get(params.id) ?? getOrder.error(404, { id: params.id }))
 */
export function handler<E extends AnyEndpoint>(
  endpoint: E,
  handle: (
    input: {
      readonly params: E['~types']['params']
      readonly query: E['~types']['query']
      readonly body: E['~types']['body']
    },
    request: Request,
  ) => Later<Answer<E['~types']['result']>>,
  options: { /** Default `console.error`. */ readonly onError?: (error: unknown, request: Request) => void } = {},
): (request: Request) => Promise<Response> {
  checkKeys('handler', options, ['onError'])
  const { onError = (error: unknown) => console.error(error) } = options
  const wiring = wiringOf(endpoint)
  const { method, template, response, status } = wiring

  async function answer(request: Request): Promise<Response> {
    const url = new URL(request.url)
    const matched = template.match(url.pathname)
    if (!matched) return problemResponse({ title: 'Not Found', status: 404 })
    if (request.method !== method && !(request.method === 'HEAD' && method === 'GET')) {
      return problemResponse({ title: 'Method Not Allowed', status: 405 }, { allow: method })
    }
    const body = await bodyOf(wiring, request)
    if ('status' in body) return body
    const params = matched._tag === 'Left' ? matched : wiring.params.decode(matched.right)
    const query = wiring.query.decodeQuery(url.search)
    if (params._tag === 'Left' || query._tag === 'Left' || body._tag === 'Left') {
      const issues = [params, query, body].flatMap((each) => (each._tag === 'Left' ? each.left.issues : []))
      for (const { code, cause } of issues) if (code === 'callback') onError(cause, request)
      return problemResponse(problemDetails({ issues }))
    }
    const result = await handle({ params: params.right, query: query.right, body: body.right }, request)
    // Servers swap the global class for one of their own, so this goes by what a response is.
    if (result instanceof Response || Object.prototype.toString.call(result) === '[object Response]')
      return result as Response
    return response ? jsonResponse(response, result, { status }) : new Response(null, { status })
  }

  return (request) =>
    answer(request).catch((error: unknown) => {
      onError(error, request)
      return problemResponse({ title: 'Internal Server Error', status: 500 })
    })
}

async function bodyOf(
  { body, isBodyOptional }: Wiring,
  request: Request,
): Promise<Either<CodecError, unknown> | Response> {
  if (!body) return right(undefined)
  const unsupported = (): Response =>
    problemResponse({ title: 'Unsupported Media Type', status: 415, detail: 'Send application/json.' })
  if (!isJson(request) && (request.headers.has('content-type') || !isBodyOptional)) return unsupported()
  const maxBytes = maxBytesOf(body)
  const read = await readBody(request, maxBytes)
  if ('bytes' in read) {
    if (isBodyOptional && read.bytes.length === 0) return right(undefined)
    return isJson(request) ? body.parse(read.bytes) : unsupported()
  }
  return read.fault === 'tooLarge'
    ? problemResponse({ title: 'Content Too Large', status: 413, detail: `Send at most ${maxBytes} bytes.` })
    : problemResponse({ title: 'Bad Request', status: 400, detail: 'The body is cut off.' })
}
