import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('peer/', import.meta.url))

/** The program is built twice: on the SDK's own System.Text.Json, and on version 11. */
export function buildPeer() {
  for (const configuration of ['Release', 'Eleven']) {
    try {
      const args = ['build', '-c', configuration, '-o', `bin/${configuration}`, '--disable-build-servers']
      execFileSync('dotnet', args, { cwd: folder, encoding: 'utf8' })
    } catch (error) {
      throw new Error(`The F# program did not build; it needs the .NET 10 SDK.\n${error.stdout ?? error.message}`)
    }
  }
}

export const programOf = ({ preset }) =>
  `${folder}bin/${preset?.startsWith('systemTextJson') ? 'Eleven' : 'Release'}/Peer.dll`

/**
 * Sends requests to the F# program, and gives its answers. A request is one of:
 * - `{ command: 'echo', preset, options, documents: [{ type, json }] }`: reads each document and writes it again, or
 *   writes the type's sample when `json` is null. Each answer is `{ json }` or `{ error }`.
 * - `{ command: 'names', policy, names }`, `{ command: 'orderLog', preset, options }`, `{ command: 'versions' }`, and
 *   `{ command: 'settings' }` for the names of all settings.
 */
export function ask(requests, programFor = programOf) {
  const answers = new Map()
  for (const program of new Set(requests.map(programFor))) {
    const own = requests.filter((request) => programFor(request) === program)
    const output = execFileSync('dotnet', [program], {
      input: own.map((request) => JSON.stringify(request)).join('\n'),
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      env: { ...process.env, TZ: 'UTC' },
    })
    for (const [index, line] of output.trim().split('\n').entries()) answers.set(own[index], JSON.parse(line))
  }
  return requests.map((request) => answers.get(request))
}

/** Requests with their answers, one a line. */
export function recordingOf(versions, requests, answers) {
  const brief = ({ json, error }) =>
    error ? { error: error.replace(/\[\[.*\]\]/, '').replace(/ Path: .*/, '') } : { json }
  const lines = requests.map((request, index) => JSON.stringify({ ...request, answers: answers[index].map(brief) }))
  return `{"versions":${JSON.stringify(versions)},"requests":[\n${lines.join(',\n')}\n]}\n`
}
