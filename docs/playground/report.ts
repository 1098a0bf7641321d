/** All that the page shows of one declaration and one document. */
import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'
import { toJsonSchema } from 'casewire/json-schema'
import * as nodatime from 'casewire/nodatime'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { printSchema } from 'graphql'
import inspect from 'object-inspect'
import { transform } from 'sucrase'

export interface Question {
  readonly declaration: string
  readonly json: string
  /** A preset's name, or empty for the declared options. */
  readonly form: string
  readonly seed: number
}

/** Some text, or why there is none. */
export interface Shown {
  readonly text: string
  readonly isFault?: boolean
}

export interface Report {
  readonly value?: string
  readonly issues: readonly Pick<c.Issue, 'message' | 'line' | 'column'>[]
  /** The presets that read the document. */
  readonly readers: readonly string[]
  readonly presets: readonly (readonly [name: string, written: Shown])[]
  readonly schema: Shown
  readonly graphql: Shown
  readonly samples: readonly Shown[]
}

export type Answer = Report | { readonly fault: string; readonly line?: number | undefined }

const MODULES = new Map<string, unknown>([
  ['casewire', c],
  ['casewire/nodatime', nodatime],
])

const PRESETS: Record<string, c.Options> = c.presets

const messageOf = (thrown: unknown): string => String(Object(thrown).message ?? thrown)

function shown(make: () => string): Shown {
  try {
    return { text: make() }
  } catch (thrown) {
    return { text: messageOf(thrown), isFault: true }
  }
}

function declared(source: string): { codec: c.AnyCodec; options: c.Options } {
  const exports: { default?: c.AnyCodec; options?: c.Options } = {}
  const require = (name: string): unknown => {
    if (MODULES.has(name)) return MODULES.get(name)
    throw new Error(`Only ${[...MODULES.keys()].join(' and ')} can be imported here.`)
  }
  new Function('require', 'exports', transform(source, { transforms: ['typescript', 'imports'] }).code)(
    require,
    exports,
  )
  if (exports.default?.['~codec'] !== true) throw new Error('Say which codec to read: export default Order')
  return { codec: exports.default, options: exports.options ?? {} }
}

function graphqlOf(codec: c.AnyCodec): string {
  const gql = graphqlTypes()
  const echo = gql.field({ args: { value: codec }, returns: codec, resolve: (_source, { value }) => value })
  return printSchema(gql.schema({ query: { echo } }))
}

function samplesOf(codec: c.AnyCodec, json: c.Serializer<unknown>, seed: number): Shown[] {
  try {
    return fc.sample(arbitrary(codec), { seed, numRuns: 4 }).map((value) => shown(() => json.stringify(value)))
  } catch (thrown) {
    return [{ text: messageOf(thrown), isFault: true }]
  }
}

function report({ declaration, json: text, form, seed }: Question): Report {
  const { codec, options } = declared(declaration)
  const json = c.serializer(codec, PRESETS[form] ?? options)
  const result = json.parse(text)
  const under = (name: string): c.Serializer<unknown> => c.serializer(codec, PRESETS[name])
  const names = Object.keys(PRESETS)
  return {
    ...(result._tag === 'Right' && { value: inspect(result.right, { indent: 2, depth: 100 }) }),
    issues:
      result._tag === 'Left' ? result.left.issues.map(({ message, line, column }) => ({ message, line, column })) : [],
    readers: names.filter((name) => shown(() => under(name).parse(text)._tag).text === 'Right'),
    presets:
      result._tag === 'Right' ? names.map((name) => [name, shown(() => under(name).stringify(result.right))]) : [],
    schema: shown(() => JSON.stringify(toJsonSchema(json), null, 2)),
    graphql: shown(() => graphqlOf(codec)),
    samples: samplesOf(codec, json, seed),
  }
}

export function answer(question: Question): Answer {
  try {
    return report(question)
  } catch (thrown) {
    return { fault: messageOf(thrown), line: Object(thrown).loc?.line }
  }
}
