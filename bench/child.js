import { execFileSync, fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** Runs a script of this folder in a process of its own, so that no JIT state is shared, and gives the JSON it prints. */
export function inChild(script, args, nodeFlags = []) {
  const path = fileURLToPath(new URL(script, import.meta.url))
  return JSON.parse(
    execFileSync(process.execPath, [...nodeFlags, path, ...args.map(String)], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  )
}

/** Starts a script that stays to answer messages. `ready` is its first one. */
export function startChild(script, args, execArgv = []) {
  const child = fork(fileURLToPath(new URL(script, import.meta.url)), args, { execArgv })
  const answer = () =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`${args.join(', ')} failed`))
      child.once('exit', fail).once('message', (message) => {
        child.off('exit', fail)
        resolve(message)
      })
    })
  const ask = (message) => {
    child.send(message)
    return answer()
  }
  return { ready: answer(), ask, stop: () => child.kill() }
}
