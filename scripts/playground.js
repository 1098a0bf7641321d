/** npm run playground: builds `docs/playground/dist/`, a static site, and serves it on loopback. */
import { fileURLToPath } from 'node:url'
import { context } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))

export async function servePlayground(port) {
  const outdir = `${root}docs/playground/dist`
  const site = await context({
    entryPoints: ['index.html', 'style.css', 'main.ts', 'worker.ts'].map((name) => `${root}docs/playground/${name}`),
    loader: { '.html': 'copy' },
    tsconfig: `${root}test/tsconfig.json`,
    bundle: true,
    minify: true,
    format: 'esm',
    outdir,
  })
  await site.rebuild()
  const served = await site.serve({ host: '127.0.0.1', port, servedir: outdir })
  return { url: `http://127.0.0.1:${served.port}/`, close: () => site.dispose() }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await servePlayground(process.env.PORT ? Number(process.env.PORT) : undefined)
  console.log(`The playground is at ${url}`)
}
