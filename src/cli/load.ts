/** Loads modules of the user's. TypeScript needs a Node that strips types, or `tsx` in their project. */
import { existsSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Failure } from './failure.js'

type Load = (file: string) => Promise<Record<string, unknown>>

/** The file that an import of this path means. */
export function fileOf(path: string): string | undefined {
  const candidates = [
    path,
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    ...['.ts', '.js', '/index.ts'].map((end) => path + end),
  ]
  return candidates.find((each) => statSync(each, { throwIfNoEntry: false })?.isFile())
}

function isCommonJs(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c.s$/.test(file)
  let folder = dirname(file)
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder)
  const manifest = join(folder, 'package.json')
  return !existsSync(manifest) || !/"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'))
}

/** Loads any file in the way that this one needs, so that all share one copy of each module. */
export async function loaderFor(file: string): Promise<Load> {
  const require = createRequire(file)
  const isTypeScript = /\.[cm]?tsx?$/.test(file)
  let load: Load = (each) => import(pathToFileURL(each).href)
  let advice = ''
  try {
    if (isTypeScript && isCommonJs(file)) {
      require('tsx/cjs/api').register()
      load = async (each) => require(each)
    } else if (isTypeScript)
      ((await load(require.resolve('tsx/esm/api').replace(/\.cjs$/, '.mjs'))) as { register(): void }).register()
  } catch {
    advice = '\nTo load TypeScript, install tsx in that project.'
  }
  return (each) =>
    load(each).catch((error) => {
      throw new Failure(`Cannot load ${each}: ${Object(error).message ?? error}${advice}`)
    })
}

export async function loadModule(path: string): Promise<Record<string, unknown>> {
  const file = fileOf(path)
  if (!file) throw new Failure(`There is no file ${path}.`)
  return (await loaderFor(file))(file)
}
