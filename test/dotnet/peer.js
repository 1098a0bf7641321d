import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('peer/', import.meta.url))

export function buildPeer() {
  try {
    execFileSync('dotnet', ['build', '-c', 'Release', '-o', 'bin/out', '--disable-build-servers'], {
      cwd: folder,
      encoding: 'utf8',
    })
  } catch (error) {
    throw new Error(`The F# program did not build; it needs the .NET 10 SDK.\n${error.stdout ?? error.message}`)
  }
}

/**
 * Sends requests to the F# program, and gives its answers. A request is one of:
 * - `{ command: 'echo', preset, options, documents: [{ type, json }] }`: reads each document and writes it again, or
 *   writes the type's sample when `json` is null. Each answer is `{ json }` or `{ error }`.
 * - `{ command: 'names', policy, names }`, `{ command: 'orderLog', preset, options }`, `{ command: 'versions' }`.
 */
export function ask(requests) {
  const input = requests.map((request) => JSON.stringify(request)).join('\n')
  const output = execFileSync('dotnet', ['bin/out/Peer.dll'], {
    cwd: folder,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: { ...process.env, TZ: 'UTC' },
  })
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}
