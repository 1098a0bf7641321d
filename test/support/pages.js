import { readFileSync } from 'node:fs'
import { ROOT } from './child.js'

/** A page's `ts` blocks as one program, and the output that its `// →` comments show. */
export function programOf(page, blockCount = undefined) {
  const blocks = [...readFileSync(ROOT + page, 'utf8').matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code)
  const code = blocks.slice(0, blockCount).join('\n')
  return { code, output: oneLine([...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n')) }
}

/** Node wraps what it prints by width, so white space does not count. */
export const oneLine = (text) => text.replace(/\s+/g, ' ').trim()
