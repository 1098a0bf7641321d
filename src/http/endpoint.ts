import { describe } from '../codec/codec.js'
import type { Fields, Properties } from '../codec/field.js'
import { checkKeys } from '../codec/keys.js'
import type { Options } from '../codec/options.js'
import type { AnyCodec, Infer, Simplify } from '../codec/types.js'
import { isSerializer, type Serializer, serializer } from '../serializer.js'
import { jsonResponse } from './body.js'
import { Parameters, Template } from './route.js'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const

type None = Record<never, never>

/** A body's type: a codec, which is written under the endpoint's options, or a serializer, such as a compiled one. */
type Content = AnyCodec | { readonly parseOrThrow: (input: string) => unknown }
type ValueOf<C> = C extends AnyCodec
  ? Infer<C>
  : C extends { readonly parseOrThrow: (input: string) => infer A }
    ? A
    : undefined

/** One operation of an API. `Errors` has the type of the body by each declared status. */
export interface Endpoint<Params = unknown, Query = unknown, Body = unknown, Result = unknown, Errors = unknown> {
  readonly method: (typeof METHODS)[number]
  readonly path: string
  /** A response with one of the declared `errors`, for a handler to return. */
  error<Status extends keyof Errors>(status: Status, body: Errors[Status]): Response
  /** Exists in the type system only. */
  readonly '~types': { params: Params; query: Query; body: Body; result: Result; errors: Errors }
}

export interface AnyEndpoint {
  readonly '~types': { params: unknown; query: unknown; body: unknown; result: unknown; errors: unknown }
}

/** What the handler, the client and the document need of an endpoint. */
export interface Wiring {
  readonly method: string
  readonly path: string
  readonly description: string | undefined
  readonly status: number
  readonly template: Template
  readonly params: Parameters
  readonly query: Parameters
  readonly body: Serializer<unknown> | undefined
  readonly isBodyOptional: boolean
  readonly response: Serializer<unknown> | undefined
  readonly errors: ReadonlyMap<number, Serializer<unknown>>
}

const WIRING = /* @__PURE__ */ Symbol.for('casewire.endpoint')

export function wiringOf(endpoint: unknown): Wiring {
  const wiring = Object(endpoint)[WIRING]
  if (!wiring) throw new TypeError('expected an endpoint; make one with endpoint({ method, path })')
  return wiring()
}

/**
 * Declares an operation once, for its handler, its client and its OpenAPI document.
 *
 * @example endpoint({ method: 'GET', path: '/orders/{id}', params: { id: c.int64 }, response: Order })
 */
export function endpoint<
  Params extends Fields = None,
  Query extends Fields = None,
  Body extends Content | undefined = undefined,
  Result extends Content | undefined = undefined,
  Errors extends { readonly [status: number]: Content } = None,
>(config: {
  readonly method: (typeof METHODS)[number]
  /** With `{name}` for each of `params`. */
  readonly path: string
  readonly params?: Params
  readonly query?: Query
  /** A `skippable` one may be left out. */
  readonly body?: Body
  /** Without one, the answer is an empty 204. */
  readonly response?: Result
  /** The status of a success, if it is not 200 or 204. */
  readonly status?: number
  /** The body of each error that the caller should know, by its status. */
  readonly errors?: Errors
  /** The JSON form of the bodies. */
  readonly options?: Options
  readonly description?: string
}): Endpoint<
  Simplify<Properties<Params>>,
  Simplify<Properties<Query>>,
  ValueOf<Body>,
  ValueOf<Result>,
  { [Status in keyof Errors]: ValueOf<Errors[Status]> }
> {
  checkKeys('endpoint', config, [
    'method',
    'path',
    'params',
    'query',
    'body',
    'response',
    'status',
    'errors',
    'options',
    'description',
  ])
  const { method, path, body, response, description, options = {}, status = response ? 200 : 204 } = config
  const where = `${method} ${path}`
  if (!METHODS.includes(method)) throw new TypeError(`${where}: the method is one of ${METHODS.join(', ')}`)
  if (body && (method === 'GET' || method === 'HEAD')) throw new TypeError(`${where} cannot have a body`)
  if (!(status >= 200 && status < 300) || (response && (status === 204 || status === 205))) {
    throw new TypeError(`${where}: status is that of a success, and one with a body if there is a response`)
  }
  const template = new Template(path)
  const params = new Parameters('path', config.params ?? {}, options)
  if (template.names.toSorted().join() !== params.names.toSorted().join()) {
    throw new TypeError(`${where} has the parameters [${template.names}], and params declares [${params.names}]`)
  }

  // An API has hundreds of endpoints and a page calls few, so each is set up when it is first used.
  let made: Wiring | undefined
  const serializerFor = (content: Content): Serializer<unknown> =>
    isSerializer(content) ? content : serializer(content as AnyCodec, options)
  const wiring = (): Wiring => {
    made ??= {
      method,
      path,
      description,
      status,
      template,
      params,
      query: new Parameters('query', config.query ?? {}, options),
      body: body && serializerFor(body),
      isBodyOptional: body !== undefined && !isSerializer(body) && describe(body).kind === 'skippable',
      response: response && serializerFor(response),
      errors: new Map(Object.entries(config.errors ?? {}).map(([code, codec]) => [Number(code), serializerFor(codec)])),
    }
    return made
  }
  const error = (code: number, value: unknown): Response => {
    const declared = wiring().errors.get(code)
    if (!declared) throw new TypeError(`${where} declares no error ${code}`)
    return jsonResponse(declared, value, { status: code })
  }
  return { method, path, error, [WIRING]: wiring } as never
}
