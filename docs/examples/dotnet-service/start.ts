import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

/** Starts the service that the import has built, on a free port of the loopback address. */
export async function start(): Promise<{ url: string; stop: () => void }> {
  const program = fileURLToPath(new URL('bin/Debug/net10.0/Shop.dll', import.meta.url))
  const child = spawn('dotnet', [program, '--urls', 'http://127.0.0.1:0'], { stdio: ['ignore', 'pipe', 'inherit'] })
  for await (const line of createInterface({ input: child.stdout })) {
    const url = /listening on: (\S+)/.exec(line)?.[1]
    if (url) return { url, stop: () => child.kill() }
  }
  throw new Error('The service did not start.')
}
