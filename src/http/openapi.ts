import { checkKeys } from '../codec/keys.js'
import { Components } from '../json-schema/components.js'
import type { JsonSchema } from '../json-schema/schema.js'
import { type AnyEndpoint, type Wiring, wiringOf } from './endpoint.js'

const TEXT = { type: 'string' }

const PROBLEM = {
  description: 'The input has issues',
  content: {
    'application/problem+json': {
      schema: {
        type: 'object',
        properties: {
          type: TEXT,
          title: TEXT,
          status: { type: 'integer' },
          detail: TEXT,
          errors: { type: 'object', additionalProperties: { type: 'array', items: TEXT } },
        },
      },
    },
  },
}

/** A parameter is absent where a member would be null. */
function withoutNull(schema: JsonSchema): JsonSchema {
  const { type, anyOf, ...others } = schema
  if (Array.isArray(type)) return { ...schema, type: type[0] }
  const forms = Array.isArray(anyOf)
    ? anyOf.filter((each) => each.type !== 'null' && each.enum?.[0] !== 'NaN')
    : undefined
  return !forms ? schema : forms.length === 1 ? { ...others, ...forms[0] } : { ...schema, anyOf: forms }
}

function operationOf(name: string, wiring: Wiring, components: Components): object {
  const { description, body, response, status, errors } = wiring
  const content = (serializer: unknown, use: 'request' | 'response'): object => ({
    'application/json': { schema: components.schemaOf(serializer, use) },
  })
  const parameters = (['params', 'query'] as const).flatMap((part) =>
    components.membersOf(wiring[part].serializer).map(({ name, required, schema }) => ({
      name,
      in: part === 'params' ? 'path' : 'query',
      required: part === 'params' || (required && schema.type !== 'array'),
      description: schema.description,
      schema: withoutNull(schema),
    })),
  )
  const failures = [...errors].map(([code, each]) => [
    code,
    { description: `Error ${code}`, content: content(each, 'response') },
  ])
  const responses = {
    [status]: { description: 'Success', content: response && content(response, 'response') },
    ...Object.fromEntries(failures),
  }
  if (body || parameters.length > 0)
    responses[400] = { ...PROBLEM, content: { ...responses[400]?.content, ...PROBLEM.content } }
  return {
    operationId: name,
    description,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: body && { required: !wiring.isBodyOptional, content: content(body, 'request') },
    responses,
  }
}

/**
 * A whole OpenAPI 3.1 document. A type that is sent in another form than it is answered in also has an `Input` form.
 *
 * @example toOpenApi({ getOrder, placeOrder }, { title: 'Orders', version: '1' })
 */
export function toOpenApi(
  endpoints: Record<string, AnyEndpoint>,
  info: { readonly title: string; readonly version: string; readonly description?: string },
): {
  openapi: string
  info: typeof info
  paths: Record<string, Record<string, JsonSchema>>
  components: { schemas: Record<string, JsonSchema> }
} {
  checkKeys('toOpenApi', info, ['title', 'version', 'description'])
  const components = new Components()
  const paths: Record<string, Record<string, object>> = {}
  for (const [name, endpoint] of Object.entries(endpoints)) {
    const wiring = wiringOf(endpoint)
    const { path, method } = wiring
    if (paths[path]?.[method.toLowerCase()]) throw new Error(`two endpoints are ${method} ${path}`)
    paths[path] = { ...paths[path], [method.toLowerCase()]: operationOf(name, wiring, components) }
  }
  return components.finish({ openapi: '3.1.0', info, paths }) as never
}
