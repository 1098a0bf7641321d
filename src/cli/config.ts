import { existsSync, readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import * as c from '../index.js'
import { Failure } from './failure.js'

export const CONFIG = 'casewire.config.json'

const names = c.array(c.string)
/** `"./money.ts#Money"`, by the name of what it is the codec of. */
const codecs = c.dictionary(
  c.refine(
    c.string,
    c.pattern(/^[^#]+#[\p{ID_Start}_$][\p{ID_Continue}$]*$/u, {
      message: 'expected a module and its export, such as "./money.ts#Money"',
    }),
  ),
)

function schemaOf(folder: string) {
  const path = c.convert(c.string, { decode: (text) => c.ok(resolve(folder, text)), encode: String })
  const Import = c.record(
    'import',
    c.partial({
      project: path,
      out: path,
      namespaces: names,
      types: names,
      exclude: names,
      options: c.string,
      preset: c.string,
      host: c.boolean,
      routes: c.string,
      timeout: c.float64,
      proof: c.boolean,
      names: c.dictionary(c.string),
      codecs,
    }),
  )
  const scalar = c.pattern(/^(\w+|[^#]+#[\p{ID_Start}_$][\p{ID_Continue}$]*)$/u, {
    message: 'expected the name of a codec, or a module and its export, such as "./money.ts#Money"',
  })
  const GraphQL = c.record(
    'graphql',
    c.partial({
      schema: c.string,
      documents: c.array(path),
      out: path,
      scalars: c.dictionary(c.refine(c.string, scalar)),
      largeNumbers: c.enumeration('largeNumbers', ['strings', 'bare']),
    }),
  )
  const Compile = c.record('compile', c.partial({ module: path, out: path, wasm: c.boolean }))
  return c.record(
    'the configuration',
    c.partial({ $schema: c.string, import: Import, graphql: GraphQL, compile: Compile }),
  )
}

export type Config = c.Infer<ReturnType<typeof schemaOf>> & { readonly folder: string }

/** The named file, or the usual one if it is there. Its paths are from its own folder. */
export function readConfig(named: string | undefined): Config {
  const file = resolve(named ?? CONFIG)
  const folder = dirname(file)
  if (!existsSync(file)) {
    if (named !== undefined) throw new Failure(`There is no file ${named}.`)
    return { folder }
  }
  const options = {
    unknownMembers: 'reject',
    duplicateKeys: 'reject',
    allowComments: true,
    allowTrailingCommas: true,
  } as const
  const result = c.serializer(schemaOf(folder), options).parse(readFileSync(file))
  if (result._tag === 'Right') return { ...result.right, folder }
  const lines = result.left.issues.map(
    ({ path, reason, line, column }) =>
      `${named ?? CONFIG}:${line}:${column}: ${path.length > 0 ? `${path.join('.')}: ` : ''}${reason}`,
  )
  throw new Failure(lines.join('\n'))
}
