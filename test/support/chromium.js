import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

export function launch() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
      .find(existsSync)
  if (!executablePath) throw new Error('Put Chromium on the PATH, or its path in CHROMIUM')
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}

export const POLICIES = {
  strict: "script-src 'self'",
  wasm: "script-src 'self' 'wasm-unsafe-eval'",
  lax: "script-src 'self' 'unsafe-eval'",
}

/** Serves each script at `/NAME.js`. The page at `/POLICY/NAME/...` runs those scripts in turn, under that policy. */
export async function serveScripts(scripts) {
  const server = createServer(({ url }, response) => {
    const [first, ...names] = url.slice(1).split('/')
    const script = first.endsWith('.js') && scripts[first.slice(0, -3)]
    if (script) return response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(script)
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICIES[first] ?? '' })
    response.end(names.map((name) => `<script type="module" src="/${name}.js"></script>`).join(''))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() }
}
