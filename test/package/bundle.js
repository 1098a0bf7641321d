import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { ROOT } from '../support/child.js'
import { programOf } from '../support/pages.js'

export const example = programOf('README.md', 1)

/** A program, minified, against the `casewire` that `folder` resolves. */
export async function bundle(contents, folder = ROOT, platform = 'browser') {
  const stdin = { contents, loader: 'ts', resolveDir: folder }
  const options = { stdin, platform, bundle: true, minify: true, format: 'esm', write: false, metafile: true }
  const { outputFiles, metafile } = await build(options)
  const [{ inputs }] = Object.values(metafile.outputs)
  return { code: outputFiles[0].text, inputs: Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0) }
}

/** The README's example with its serializers compiled by the command at `main`. It leaves its files in `folder`. */
export function compiledExample(folder, main, ...flags) {
  const calls = example.code.match(/c\.serializer\(.*?\)/g)
  const declarations = example.code.slice(0, example.code.search(/^type /m))
  const exported = calls.map((call, index) => `export const json${index} = ${call}`)
  writeFileSync(join(folder, 'serializers.mjs'), [declarations, ...exported].join('\n'))
  execFileSync(process.execPath, [main, 'compile', 'serializers.mjs', '--out', 'compiled.mjs', ...flags], {
    cwd: folder,
  })
  const code = calls.reduce((text, call, index) => text.replace(call, `compiled.json${index}`), example.code)
  return `import * as compiled from './compiled.mjs'\n${code}`
}
