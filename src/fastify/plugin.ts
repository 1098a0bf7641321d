/** Serializers as the schemas of Fastify's routes. It goes by the shape of Fastify, and does not load it. */
import { CodecError } from '../error.js'
import { decodeParams, type Params } from '../http/params.js'
import { problemDetails } from '../http/problem.js'
import { Components } from '../json-schema/components.js'
import { isSerializer, type Serializer } from '../serializer.js'

type ValueOf<S> = S extends { readonly parseOrThrow: (input: never) => infer A } ? A : unknown

/** For `app.withTypeProvider<CasewireTypeProvider>()`. */
export interface CasewireTypeProvider {
  readonly schema: unknown
  readonly validator: ValueOf<this['schema']>
  readonly serializer: ValueOf<this['schema']>
}

type Hooks =
  | 'getDefaultJsonParser'
  | 'removeContentTypeParser'
  | 'addContentTypeParser'
  | 'setValidatorCompiler'
  | 'setSerializerCompiler'
  | 'setErrorHandler'

// biome-ignore lint/suspicious/noExplicitAny: Fastify's own types are no dependency of ours
type Loose = any

function serializerIn(schema: unknown): Serializer<unknown> {
  if (isSerializer(schema)) return schema
  throw new TypeError('a schema here must be a serializer; put routes with other schemas in another plugin')
}

/**
 * Has the routes of this scope take serializers as their schemas. A body is read from its bytes, and bad input gets a
 * 400 with every issue. Routes with no schema read their JSON as before.
 */
export function useSerializers(app: Record<Hooks, (...args: Loose[]) => Loose>): void {
  const parseAsUsual = app.getDefaultJsonParser('error', 'error')
  app.removeContentTypeParser('application/json')
  app.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    (request: Loose, bytes: Uint8Array, done: Loose) =>
      isSerializer(request.routeOptions.schema?.body) ? done(null, bytes) : parseAsUsual(request, String(bytes), done),
  )
  app.setValidatorCompiler(({ schema, httpPart }: { schema: unknown; httpPart: string }) => {
    const serializer = serializerIn(schema)
    return (data: unknown) => {
      const result =
        httpPart === 'body'
          ? serializer.parse((data ?? '') as string)
          : decodeParams(serializer, (data ?? {}) as Params)
      return result._tag === 'Right' ? { value: result.right } : { error: result.left }
    }
  })
  app.setSerializerCompiler(({ schema }: { schema: unknown }) => {
    const { stringify } = serializerIn(schema)
    return (value: unknown): string => {
      try {
        return stringify(value)
      } catch (cause) {
        // Fastify sends an error's message to the caller.
        throw new Error('Internal Server Error', { cause })
      }
    }
  })
  app.setErrorHandler((error: Loose, _request: unknown, reply: Loose) => {
    if (!(error instanceof CodecError && 'validationContext' in error)) throw error
    return reply
      .code(400)
      .type('application/problem+json')
      .send(JSON.stringify(problemDetails(error)))
  })
}

/**
 * The `transform` and `transformObject` of @fastify/swagger, for an OpenAPI 3.1 document.
 *
 * @example app.register(swagger, { openapi: { openapi: '3.1.0' }, ...swaggerTransforms() })
 */
export function swaggerTransforms(): {
  transform: (route: Loose) => Loose
  transformObject: (document: Loose) => Loose
} {
  const components = new Components()
  const schemas: object[] = []
  // @fastify/swagger rewrites schemas for older drafts, so it gets a number in the place of each.
  const MARK = 'x-casewire-schema'
  const marked = (schema: object): object => ({ [MARK]: schemas.push(schema) - 1 })
  const asObject = (serializer: unknown): object => {
    const members = components.membersOf(serializer)
    const required = members.filter((each) => each.required && each.schema.type !== 'array').map(({ name }) => name)
    return {
      type: 'object',
      required,
      properties: Object.fromEntries(members.map(({ name, schema }) => [name, marked(schema)])),
    }
  }
  const convert = ([part, schema]: [string, unknown]): [string, unknown] => {
    if (part === 'response') return [part, Object.fromEntries(Object.entries(schema as object).map(convert))]
    if (!isSerializer(schema)) return [part, schema]
    if (/^(params|query|querystring|headers)$/.test(part)) return [part, asObject(schema)]
    return [part, marked(components.schemaOf(schema, part === 'body' ? 'request' : 'response'))]
  }
  const restore = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part
    if (Array.isArray(part)) return part.map(restore)
    return MARK in part
      ? schemas[part[MARK] as number]
      : Object.fromEntries(Object.entries(part).map(([key, each]) => [key, restore(each)]))
  }
  return {
    transform: ({ schema, url }) => ({
      url,
      schema: schema && Object.fromEntries(Object.entries(schema).map(convert)),
    }),
    transformObject: ({ openapiObject }) => components.finish(restore(openapiObject) as object),
  }
}
