import { internalsOf } from '../internals.js'
import { Definitions } from './definitions.js'
import type { JsonSchema } from './schema.js'
import { SchemaWriter } from './writer.js'

/** The schemas of one OpenAPI document. Each named type is a component, once for each form that it has. */
export class Components {
  private readonly definitions = new Definitions()

  /** Its references are not final until `finish`. */
  schemaOf(serializer: unknown, use: 'request' | 'response'): JsonSchema {
    const { plan } = internalsOf(serializer).engine
    return new SchemaWriter(this.definitions, plan, 'openapi-3.1', 'write', use === 'request').node(plan.root)
  }

  /** Each member of a record that is sent, whether it must be, and its schema. */
  membersOf(serializer: unknown): { name: string; required: boolean; schema: JsonSchema }[] {
    const { plan } = internalsOf(serializer).engine
    const writer = new SchemaWriter(this.definitions, plan, 'openapi-3.1', 'write', true)
    let { root } = plan
    while (root.kind === 'refine' || root.kind === 'convert' || root.kind === 'upgrade') root = root.inner
    const { properties = {}, required = [] } = writer.body(root) as { properties?: object; required?: string[] }
    return Object.entries(properties).map(([name, schema]) => ({ name, required: required.includes(name), schema }))
  }

  /** The document as plain data, with the components added. */
  finish<T extends object>(document: T & { components?: { schemas?: object } }): T {
    const schemas = { ...document.components?.schemas, ...this.definitions.settle('#/components/schemas/') }
    return JSON.parse(JSON.stringify({ ...document, components: { ...document.components, schemas } }))
  }
}
