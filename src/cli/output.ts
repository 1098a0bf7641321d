import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { Failure, tell } from './failure.js'

export interface Output {
  /** Standard output, if absent. */
  readonly out?: string | undefined
  readonly check?: boolean | undefined
}

/** A flag wins over its setting. */
export function outputOf({ out, check }: Output, config: Pick<Output, 'out'>): Output {
  return { out: out === undefined ? config.out : resolve(out), check }
}

/** Prints a command's last line, apart from the module if that goes to standard output. */
export function conclude({ out }: Output, summary: string): void {
  if (out === undefined) tell(summary)
  else console.log(summary)
}

/** The file as it stands, with the line ends that we write. */
export function previous({ out }: Output): string | undefined {
  return out !== undefined && existsSync(out) ? readFileSync(out, 'utf8').replaceAll('\r\n', '\n') : undefined
}

export function languageOf(file: string | undefined): 'ts' | 'js' {
  return /\.[cm]?jsx?$/.test(file ?? '') ? 'js' : 'ts'
}

/** How the module that is written refers to another file. */
export function specifierOf(file: string, { out }: Output): string {
  const path = relative(out === undefined ? '.' : dirname(out), file).replaceAll('\\', '/')
  return (path.startsWith('../') ? path : `./${path}`).replace(/\.([cm]?)tsx?$/, '.$1js')
}

/** Writes the module whole or not at all. Under `check` it writes nothing, and fails if the file differs. */
export function deliver(text: string, output: Output): void {
  const { out, check } = output
  if (out === undefined) {
    if (check) throw new Failure('--check needs --out, the file to compare with.')
    process.stdout.write(text)
    return
  }
  const old = previous(output)
  if (old === text) return
  if (check)
    throw new Failure(`${relative('.', out)} is out of date; run this again without --check.\n${diff(old ?? '', text)}`)
  const temporary = `${out}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(out), { recursive: true })
    writeFileSync(temporary, text)
    renameSync(temporary, out)
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary)
    throw new Failure(`Cannot write ${out}: ${(error as Error).message}`)
  }
}

const MOST_LINES = 200

/** The lines that differ. After a difference it goes on from the nearest place where three lines agree. */
function diff(before: string, after: string): string {
  const [a, b] = [before.split('\n'), after.split('\n')]
  const lines: string[] = []
  const agree = (i: number, j: number): boolean => [0, 1, 2].every((step) => a[i + step] === b[j + step])
  for (let [i, j] = [0, 0]; (i < a.length || j < b.length) && lines.length < MOST_LINES; i++, j++) {
    if (a[i] === b[j]) continue
    let [gone, added] = [1, 0]
    while (!agree(i + gone, j + added) && gone + added < MOST_LINES)
      [gone, added] = gone > 0 ? [gone - 1, added + 1] : [added + 1, 0]
    if (!agree(i + gone, j + added)) [gone, added] = [MOST_LINES / 2, MOST_LINES / 2]
    lines.push(
      `@@ line ${i + 1}`,
      ...a.slice(i, i + gone).map((line) => `-${line}`),
      ...b.slice(j, j + added).map((line) => `+${line}`),
    )
    i += gone - 1
    j += added - 1
  }
  return lines.join('\n')
}
