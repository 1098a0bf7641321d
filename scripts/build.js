/** Builds `dist/`: the library as ES modules and as CommonJS, and the command with the sources that it ships. */
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs'

const tsc = (...args) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], { stdio: 'inherit' })

rmSync('dist', { recursive: true, force: true })
tsc('-p', 'src/cli')
tsc()
tsc('--module', 'commonjs', '--moduleResolution', 'bundler', '--outDir', 'dist/cjs')
writeFileSync(
  'dist/cjs/package.json',
  JSON.stringify({ type: 'commonjs', sideEffects: ['./node.js', './fast/index.js'] }),
)
cpSync('src/cli/import/helper', 'dist/esm/cli/import/helper', { recursive: true })
chmodSync('dist/esm/cli/main.js', 0o755)
