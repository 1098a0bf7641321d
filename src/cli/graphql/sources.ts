/** Reads a schema and documents, with the place of each fault. */
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import {
  buildClientSchema,
  buildSchema,
  type DefinitionNode,
  GraphQLError,
  type GraphQLSchema,
  getIntrospectionQuery,
  parse,
  Source,
  validateSchema,
} from 'graphql'
import { exchange } from '../../http/transport.js'
import { decodeUtf16, encodingOf } from '../../json/input.js'
import { Failure } from '../failure.js'

/** `file:line:column: message`, as editors read it. */
export function located({ message, nodes, source = nodes?.[0]?.loc?.source, locations }: GraphQLError): string {
  return source && locations ? `${source.name}:${locations[0].line}:${locations[0].column}: ${message}` : message
}

function textOf(bytes: Uint8Array, name: string): string {
  try {
    const encoding = encodingOf(bytes)
    const text =
      encoding === 'utf-8' ? new TextDecoder('utf-8', { fatal: true }).decode(bytes) : decodeUtf16(bytes, encoding)
    return text.replace(/^\ufeff/, '')
  } catch {
    throw new Failure(`${name} is neither UTF-8 nor UTF-16. Save it as UTF-8.`)
  }
}

function sourceOf(file: string): Source {
  const name = relative('.', file)
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Failure(`There is no file ${name}.`)
  return new Source(textOf(readFileSync(file), name), name)
}

function schemaIn(source: Source): GraphQLSchema {
  let schema: GraphQLSchema
  try {
    const answer = /^\s*\{/.test(source.body) ? JSON.parse(source.body) : undefined
    if (answer && !(answer.data ?? answer).__schema)
      throw new Error(answer.errors?.[0]?.message ?? 'it has no __schema')
    // A server's own directives need not concern a client.
    schema = answer ? buildClientSchema(answer.data ?? answer) : buildSchema(source, { assumeValidSDL: true })
  } catch (error) {
    throw new Failure(
      error instanceof GraphQLError ? located(error) : `${source.name} is no schema: ${(error as Error).message}`,
    )
  }
  if (!schema.getQueryType()) throw new Failure(`${source.name} is no schema: ${validateSchema(schema)[0]?.message}`)
  return schema
}

/** Asks for `@oneOf` and `specifiedBy`, and again without what an older server does not know. */
async function introspect(url: string, headers: Record<string, string>): Promise<GraphQLSchema> {
  const { origin, pathname } = new URL(url)
  const name = origin + pathname
  let failure: unknown
  for (const [oneOf, specifiedByUrl] of [
    [true, true],
    [false, true],
    [false, false],
  ]) {
    const query = getIntrospectionQuery({ oneOf, specifiedByUrl, inputValueDeprecation: specifiedByUrl })
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json' },
      body: JSON.stringify({ query }),
      signal: AbortSignal.timeout(60_000),
    }
    const answer = await exchange(name, url, init, { headers }, undefined, 2 ** 28)
    if (answer._tag === 'Left') {
      const { message, cause } = answer.left
      throw new Failure(`${message.replace('; see the cause', '')}: ${Object(Object(cause).cause ?? cause).message}`)
    }
    const { response, bytes } = answer.right
    const text = textOf(bytes, name)
    if (!/^\s*\{/.test(text))
      throw new Failure(`${name} answered ${response.status} with no JSON. If it needs a token, add --header.`)
    try {
      return schemaIn(new Source(text, name))
    } catch (error) {
      failure = error
    }
  }
  throw failure
}

export const isUrl = (schema: string): boolean => /^https?:\/\//.test(schema)

/** From SDL, introspection JSON or a URL. */
export async function readSchema(schema: string, headers: Record<string, string>): Promise<GraphQLSchema> {
  if (!isUrl(schema)) return schemaIn(sourceOf(schema))
  if (!URL.canParse(schema)) throw new Failure('The schema is not a sound URL.')
  return introspect(schema, headers)
}

/** The definitions of files, and of the `.graphql` and `.gql` files under folders. */
export function readDocuments(paths: readonly string[], schemaFile: string): DefinitionNode[] {
  const under = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : under(path)
      return /\.(graphql|gql)$/.test(entry.name) ? [path] : []
    })
  const files = paths.flatMap((path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() ? under(path) : [path],
  )
  const faults: string[] = []
  const definitions = [...new Set(files)]
    .filter((file) => file !== schemaFile)
    .sort()
    .flatMap((file) => {
      try {
        return parse(sourceOf(file)).definitions
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error
        faults.push(located(error))
        return []
      }
    })
  if (faults.length > 0) throw new Failure(faults.join('\n'))
  return definitions
}
