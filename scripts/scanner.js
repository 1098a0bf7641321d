/** Builds `src/tape/binary.ts` from `src/tape/assembly/`. */
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

const folder = fileURLToPath(new URL('../src/tape/', import.meta.url))
// Without a low `memoryBase`, the optimiser takes the first kilobyte to be unused, and makes loads from it trap.
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --memoryBase 8'.split(' ')

export async function scannerModule() {
  let binary
  const writeFile = (_, contents) => {
    binary = contents
  }
  const { error, stderr } = await asc.main(['assembly/scan.ts', '--baseDir', folder, '-o', 'scan.wasm', ...FLAGS], {
    writeFile,
  })
  if (error) throw new Error(stderr.toString())
  return `/** \`assembly/\` as WebAssembly, built by \`npm run build:scanner\`. Hex compresses better than base64. */
export const BINARY: string =
  '${Buffer.from(binary).toString('hex')}'
`
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(`${folder}binary.ts`, await scannerModule())
