import { nearest } from '../spelling.js'

/** A fault of the user's input or machine. Its message is shown as it is, with no stack. */
export class Failure extends Error {}

/** The end of a message that offers the names nearest to a wrong one. */
export function offer(name: string, candidates: readonly string[]): string {
  const last = (text: string): string => text.slice(text.lastIndexOf('.') + 1)
  const near = candidates.filter((each) => nearest(name, [each]) ?? nearest(last(name), [last(each)]))
  const shown = (near.length > 0 ? near : candidates).slice(0, 8)
  if (shown.length === 0) return ''
  return `\n${near.length > 0 ? 'Did you mean' : 'There is'}:${shown.map((each) => `\n  ${each}`).join('')}`
}

/** Progress and notices go to standard error, so that standard output holds only the result. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`)
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`
