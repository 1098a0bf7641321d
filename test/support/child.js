import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** What a Node process needs to run the sources as they are. */
export const FROM_SOURCE = {
  flags: ['--import', 'tsx'],
  env: { ...process.env, TSX_TSCONFIG_PATH: `${ROOT}test/tsconfig.json` },
}

/** Runs a file of the project in a Node process of its own, and gives what it prints. */
export function runNode(file, args = [], flags = [], env = {}) {
  return execFileSync(process.execPath, [...flags, ...FROM_SOURCE.flags, file, ...args], {
    cwd: ROOT,
    env: { ...FROM_SOURCE.env, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: 100_000,
  })
}

/** What one of the two TypeScript versions says of a project; empty when it compiles. */
export function typeErrors(compiler, args, cwd = ROOT) {
  try {
    return execFileSync(process.execPath, [`${ROOT}node_modules/${compiler}/bin/tsc`, '--pretty', 'false', ...args], {
      cwd,
      encoding: 'utf8',
    })
  } catch (error) {
    return error.stdout || error.message
  }
}

/** TypeScript 7 and 5. */
export const COMPILERS = ['typescript', 'typescript5']
