import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { ROOT } from '../support/child.js'

/** A folder that goes with the test file. Its name has a space. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'case wire-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  return folder
}

/** Runs the command from its source. */
export function casewire(args, { cwd = ROOT, env } = {}) {
  const program = ['--import', import.meta.resolve('tsx'), `${ROOT}src/cli/main.ts`, ...args]
  const environment = { ...process.env, TSX_TSCONFIG_PATH: `${ROOT}test/tsconfig.json`, ...env }
  const { status, stdout, stderr } = spawnSync(process.execPath, program, { cwd, env: environment, encoding: 'utf8' })
  return { status, stdout, stderr }
}
