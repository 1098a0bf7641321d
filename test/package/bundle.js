import { build } from 'esbuild'
import { ROOT } from '../support/child.js'
import { programOf } from '../support/pages.js'

export const example = programOf('README.md', 1)

/** The README's example, minified for a browser, against the `casewire` that `folder` resolves. */
export async function bundleExample(folder = ROOT) {
  const stdin = { contents: example.code, loader: 'ts', resolveDir: folder }
  const { outputFiles, metafile } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) }
}
