import { resolve } from 'node:path'
import type { Config } from '../config.js'
import { count, Failure, offer, tell } from '../failure.js'
import type { Command } from '../main.js'
import { conclude, deliver, languageOf, type Output, outputOf, specifierOf } from '../output.js'

const help = `Usage: casewire graphql SCHEMA DOCUMENTS...

Checks operations against a schema, and writes a module that exports each with the codecs of its variables and its data.
SCHEMA is SDL, introspection JSON or a URL. DOCUMENTS are files, or folders of .graphql files.

  --header "N: V"      Send a header when the schema is a URL. May be repeated`

const flags = { header: { type: 'string', multiple: true } } as const

function headersOf(lines: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    lines.map((line) => {
      const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([ -~]*)$/.exec(line) ?? []
      if (name === undefined) throw new Failure('A --header is a name, a colon and a value, on one line.')
      return [name, value]
    }),
  )
}

async function run(
  [named, ...files]: readonly string[],
  given: Output & { readonly header?: string[] },
  { graphql: config = {}, folder }: Config,
): Promise<void> {
  await import('graphql').catch(() => {
    throw new Failure('This command needs the graphql package: npm install --save-dev graphql')
  })
  const [{ isUrl, readDocuments, readSchema }, { generate }] = [
    await import('./sources.js'),
    await import('./module.js'),
  ]
  const [location, documents] = [
    named ?? config.schema,
    files.length > 0 ? files.map((file) => resolve(file)) : config.documents,
  ]
  if (location === undefined || documents === undefined)
    throw new Failure('Name a schema and its documents. See casewire graphql --help.')
  const where = isUrl(location) ? location : resolve(named === undefined ? folder : '.', location)
  const output = outputOf(given, config)

  const definitions = readDocuments(documents, where)
  const schema = await readSchema(where, headersOf(given.header ?? []))
  const scalars = new Map(
    Object.entries(config.scalars ?? {}).map(([scalar, reference]) => {
      const [path, name] = reference.split('#')
      if (!schema.getType(scalar))
        tell(`Note: the schema has no scalar ${scalar}.${offer(scalar, Object.keys(schema.getTypeMap()))}`)
      return [scalar, name === undefined ? path : { name, specifier: specifierOf(resolve(folder, path), output) }]
    }),
  )
  const { text, operations, unmapped } = generate(schema, definitions, {
    scalars,
    largeNumbers: config.largeNumbers,
    language: languageOf(output.out),
  })
  for (const name of unmapped) {
    tell(
      `Note: ${name} is read as any JSON. Give it a codec in casewire.config.json: "graphql": { "scalars": { "${name}": "string" } }`,
    )
  }
  deliver(text, output)
  conclude(output, `Wrote ${count(operations.length, 'operation')}.`)
}

export const command: Command = { help, flags, run }
