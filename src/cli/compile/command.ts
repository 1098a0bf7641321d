import { readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Config } from '../config.js'
import { Failure, tell } from '../failure.js'
import { fileOf, loaderFor } from '../load.js'
import type { Command } from '../main.js'
import { conclude, deliver, languageOf, type Output, outputOf, specifierOf } from '../output.js'
import type { Source } from './module.js'

const help = `Usage: casewire compile MODULE

Runs a module that exports serializers, and writes one that exports the same serializers, compiled ahead of time.
They need no eval, and leave the planner and the compiler out of a bundle.

  --wasm               Keep the WebAssembly scanner in a bundle for browsers too. Node always has it`

/** The files that a module imports by a relative path, at any depth, the deepest first. */
function importsOf(file: string, seen = new Set([file])): string[] {
  const statements = readFileSync(file, 'utf8').matchAll(
    /^\s*(?:import|export)\s(?!type\s)[^'"=()]*?\bfrom\s*['"](\.[^'"]*)['"]/gm,
  )
  return [...statements].flatMap(([, path]) => {
    const found = fileOf(resolve(dirname(file), path))
    if (!found || seen.has(found) || !/\.[cm]?[jt]sx?$/.test(found)) return []
    return [...importsOf(found, seen.add(found)), found]
  })
}

async function run(
  [named, ...surplus]: readonly string[],
  given: Output & { readonly wasm?: boolean },
  { compile: config = {} }: Config,
): Promise<void> {
  const path = named === undefined ? config.module : resolve(named)
  if (path === undefined || surplus.length > 0) throw new Failure('Name one module. See casewire compile --help.')
  const file = fileOf(path)
  if (!file) throw new Failure(`There is no file ${path}.`)
  const output = outputOf(given, config)
  if (output.out === file) throw new Failure('--out names the module itself. Choose another file.')

  const load = await loaderFor(file)
  const printer = fileOf(fileURLToPath(new URL('module.js', import.meta.url))) as string
  const { compileModule } = (await load(printer)) as unknown as typeof import('./module.js')
  const sourceOf = async (each: string): Promise<Source> => ({
    specifier: specifierOf(each, output),
    exports: await load(each),
  })
  const source = await sourceOf(file)
  const imported = await Promise.all(importsOf(file).map(sourceOf))
  const hasWasm = given.wasm ?? config.wasm
  const { text, names, importsSource } = compileModule(source, imported, languageOf(output.out ?? file), hasWasm)
  deliver(text, output)
  if (importsSource) {
    tell(
      `Note: the module imports ${relative('.', file)} for a function that nothing else leads to, so a bundle keeps the planner. If it is a check or a conversion of yours, export its codec from a module that makes no serializer.`,
    )
  }
  conclude(output, `Compiled ${names.join(', ')}.`)
}

export const command: Command = { help, flags: { wasm: { type: 'boolean' } }, run }
