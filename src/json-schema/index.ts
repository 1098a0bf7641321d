export { toJsonSchema, toOpenApiSchemas, withJsonSchema } from './documents.js'
export type { JsonSchema } from './schema.js'
