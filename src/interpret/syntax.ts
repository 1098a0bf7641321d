import { Refusal } from '../error.js'
import type { Reader } from '../json/reader.js'
import { decodeLoosely } from '../json/utf8.js'

/** Words a syntax error. The reader says only what it expected; the text around the place shows the likely cause. */
export function explainSyntax(
  { message: expected, at = 0 }: Refusal,
  { bytes, end }: Pick<Reader, 'bytes' | 'end'>,
): Refusal {
  const decode = (from: number, to: number): string =>
    decodeLoosely(bytes.subarray(Math.max(0, from), Math.min(to, end)))
  const before = decode(at - 200, at)
  const next = decode(at, at + 16)
  const [character = ''] = next
  const found = /[!-~]/.test(character)
    ? JSON.stringify(character)
    : `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
  const atStart = before.trim() === '' && at <= 200
  const say = (message: string): Refusal => new Refusal('syntax', message, at)

  if (next === '' && atStart) return say('the document is empty')
  if (['', 'true', 'false', 'null'].some((word) => word.startsWith(next) && (expected === 'a value' || next === ''))) {
    return say(`the document is cut off; expected ${expected}`)
  }
  if (expected === 'a closing quote') {
    return say(`a string holds the control character ${found}; escape it, or add the missing quote`)
  }
  if (expected.startsWith('an escape')) return say(`expected ${expected}`)
  if (/^\/[/*]/.test(next)) return say('JSON has no comments; set allowComments to read them')
  if (/^[\]}]/.test(next) && /,\s*$/.test(before)) {
    return say('found a trailing comma; set allowTrailingCommas to read it')
  }
  if (atStart && character === '<') return say('found HTML or XML, not JSON; a server may have sent an error page')
  if (expected === 'the end of the document' && /^[[{"\d]/.test(next) && /[\s\]}]$/.test(before)) {
    return say("found a second value; for JSON Lines, use parseLines from 'casewire/stream'")
  }
  const hints: [boolean, string][] = [
    [/^['‘’“”„]/.test(next), 'JSON takes straight double quotes only'],
    [next.startsWith('```'), 'take the JSON out of its Markdown fence'],
    [/^(NaN|Infinity)/.test(next), 'JSON has no such number: quote it, and set namedFloats'],
    [/^\d/.test(next) && /(^|\D)0$/.test(before), 'a number cannot start with 0'],
    [character === '\ufffd', 'the text may be in a legacy code page, or not be text: save it as UTF-8'],
    [character === '\ufeff', 'that is a byte-order mark, as left by joining files'],
    [/\p{Zs}/u.test(character), 'replace it with a plain space'],
  ]
  const hint = hints.find(([applies]) => applies)?.[1]
  return say(`expected ${expected}, found ${found}${hint ? `; ${hint}` : ''}`)
}
