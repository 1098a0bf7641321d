import * as c from 'casewire'
import * as client from 'casewire/graphql-client'
import * as noda from 'casewire/nodatime'
import { buildSchema, parse } from 'graphql'
import { generate } from '../../src/cli/graphql/module.js'

/** The exports of the module that is generated for a schema and a document. `own` has the user's codecs. */
export function generated(schema, document, { own, ...settings } = {}) {
  const built = typeof schema === 'string' ? buildSchema(schema) : schema
  const { text } = generate(built, parse(document).definitions, { ...settings, language: 'js' })
  const names = [...text.matchAll(/^export const (\w+)/gm)].map(([, name]) => name)
  const body = text
    .replace(/^import \* as c.*/m, '')
    .replace(
      /^import (\{.*\}) from ('.*')$/gm,
      (_, list, from) => `const ${list.replaceAll(' as ', ': ')} = modules[${from}]`,
    )
    .replace(/^export const/gm, 'const')
  const modules = { 'casewire/graphql-client': client, 'casewire/nodatime': noda, own }
  return new Function('c', 'modules', `${body}\nreturn { ${names} }`)(c, modules)
}

/** A `fetch` that answers with this text. */
export const answering = (text, init) => ({
  url: 'http://127.0.0.1/graphql',
  fetch: async () => new Response(text, init),
})
