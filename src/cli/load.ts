import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Failure } from './failure.js'

/** Loads a module of the user's. TypeScript needs a Node that strips types, or `tsx` in their project. */
export async function loadModule(path: string): Promise<Record<string, unknown>> {
  const file = [path, path.replace(/\.([cm]?)js$/, '.$1ts')].find(existsSync)
  if (!file) throw new Failure(`There is no file ${path}.`)
  const url = pathToFileURL(file).href
  const isTypeScript = /\.[cm]?tsx?$/.test(file)
  try {
    const tsx = isTypeScript ? findTsx(file) : undefined
    return await (tsx ? (await import(tsx)).tsImport(url, import.meta.url) : import(url))
  } catch (error) {
    const advice = isTypeScript && !findTsx(file) ? '\nTo load TypeScript, install tsx in that project.' : ''
    throw new Failure(`Cannot load ${file}: ${Object(error).message ?? error}${advice}`)
  }
}

function findTsx(file: string): string | undefined {
  try {
    return pathToFileURL(
      createRequire(file)
        .resolve('tsx/esm/api')
        .replace(/\.cjs$/, '.mjs'),
    ).href
  } catch {
    return undefined
  }
}
