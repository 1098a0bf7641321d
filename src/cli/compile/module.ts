/** Prints the compiled module. It must be loaded as the user's module is, so that both have one copy of the library. */
import { isCodec } from '../../codec/codec.js'
import * as library from '../../compiled/index.js'
import { Engine } from '../../engine.js'
import { engineOf } from '../../internals.js'
import { recordRecipes } from '../../recipes.js'
import { isSerializer } from '../../serializer.js'
import { VERSION } from '../../version.js'
import { Failure } from '../failure.js'
import { quote } from '../print/syntax.js'
import { printBackend } from './backend.js'
import { nearby, Places, step } from './places.js'
import { LIBRARY, Values } from './values.js'

/** A module of the user's, and how the compiled one refers to it. */
export interface Source {
  readonly specifier: string
  readonly exports: Record<string, unknown>
}

export interface Compiled {
  readonly text: string
  readonly names: readonly string[]
  /** Whether a function could be reached only through the module that makes the serializers. */
  readonly importsSource: boolean
}

const recipes = recordRecipes()

/** Functions are taken from the library, else made again, else from `imported`, and only then from `source`. */
function valuesFor(source: Source, imported: readonly Source[], use: (source: Source) => string): Values {
  const [own, others] = [new Places(), new Places()]
  const values = new Values(own, others)
  const { presets, ...parts } = library
  for (const group of [parts, { presets }]) {
    own.add(Object.entries(group).map(([name, value]) => [value, () => `${LIBRARY}.${name}`]))
  }
  for (const recipe of recipes) {
    const [result, maker, args] = recipe
    const given = new Set(nearby(args, 3))
    const callee = (): string => (typeof maker === 'string' ? `${LIBRARY}.${maker}` : values.of(maker))
    const call = (): string =>
      values.shared(recipe, () => `${callee()}(${args.map((each) => values.of(each)).join(', ')})`)
    own.add([[result, call]], (value) => !given.has(value) && !isCodec(value))
  }
  const exportsOf = (each: Source) =>
    Object.entries(each.exports).map(([name, value]) => [value, () => use(each) + step(name)] as const)
  for (const each of [...imported, source]) others.add(exportsOf(each), (value) => !isSerializer(value))
  others.add(exportsOf(source))
  return values
}

export function compileModule(
  source: Source,
  imported: readonly Source[],
  language: 'ts' | 'js',
  hasWasm = false,
): Compiled {
  const serializers = Object.entries(source.exports).filter(([, value]) => isSerializer(value))
  if (serializers.length === 0) {
    throw new Failure('The module exports no serializer. Export one: export const json = c.serializer(codec, options)')
  }
  const used = new Map<Source, string>()
  const use = (each: Source): string => used.get(each) ?? (used.set(each, `source${used.size}`).get(each) as string)
  const values = valuesFor(source, imported, use)

  const declarations = serializers.map(([name, serializer], index) => {
    const engine = engineOf(serializer)
    if (!(engine instanceof Engine)) {
      throw new Failure(
        `${name} was made by another copy of casewire. Run the command of the copy that the module imports.`,
      )
    }
    const backend = printBackend(engine.plan, values, hasWasm)
    const type = `(typeof import(${quote(source.specifier)}))[${quote(name)}]`
    const start =
      language === 'ts'
        ? `const serializer${index}: ${type}`
        : `/** @type {${type.replaceAll('*/', '*\\/')}} */\nconst serializer${index}`
    return `${start} = /* @__PURE__ */ ${LIBRARY}.compiled(${values.named(engine.plan)}, ${backend})`
  })
  const [constants, body] = values.finish(declarations.join('\n\n'))
  const exported = serializers.map(
    ([name], index) => `serializer${index} as ${step(name).startsWith('.') ? name : quote(name)}`,
  )
  const text = `// Written by casewire compile. Do not edit it: change the serializers, and run the command again.
// @ts-nocheck
import * as ${LIBRARY} from 'casewire/compiled'
${[...used].map(([{ specifier }, name]) => `import * as ${name} from ${quote(specifier)}\n`).join('')}
${LIBRARY}.checkVersion(${quote(VERSION)})

${constants.join('\n')}

${body}

export { ${exported.join(', ')} }
`
  return { text, names: serializers.map(([name]) => name), importsSource: used.has(source) }
}
