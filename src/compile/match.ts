/** Code that recognises constant text in the bytes at the offset `at`, without making a string. */
import { isPlain, wordsOf } from '../json/names.js'
import type { TagPlace, WireObject } from '../plan/plan.js'
import { type Code, joined, js } from './code.js'

/** Whether this ASCII text stands there. It is compared four bytes at a time. */
export function standsAt(text: string): Code {
  const last = text.length - 4
  if (last < 0) {
    return joined(
      [...text].map((letter, index) => js`r.bytes[at + ${index}] === ${letter.charCodeAt(0)}`),
      ' && ',
    )
  }
  const offsets = [...Array.from({ length: Math.ceil(last / 4) }, (_, word) => word * 4), last]
  const words = offsets.map(
    (offset) => js`view.getInt32(at + ${offset}, true) === ${wordsOf(text.slice(offset, offset + 4))[0]}`,
  )
  return joined([js`at + ${last} <= r.lastWord`, ...words], ' && ')
}

/** A member's key and colon as we write them, if they are plain ASCII. */
export function keyText({ members }: WireObject, index: number): string | undefined {
  const name = members[index]?.names[0]
  return name !== undefined && isPlain(name) ? `"${name}":` : undefined
}

/** A statement that moves past the key there and sets `member` to its index, or leaves both as they are. */
export function matchKey(object: WireObject, member: Code): Code {
  const byLetter = new Map<number, Code[]>()
  for (const index of object.members.keys()) {
    const key = keyText(object, index)
    if (key === undefined) continue
    const test = js`if (${standsAt(key)}) { ${member} = ${index}; r.passSpace(at + ${key.length}); break }`
    byLetter.set(key.charCodeAt(1), [...(byLetter.get(key.charCodeAt(1)) ?? []), test])
  }
  // Among very many keys, the reader's hash table is quicker than tests in a row.
  const cases = [...byLetter].map(([letter, tests]) => tests.length <= 8 && js`case ${letter}:\n${tests}\nbreak`)
  return js`switch (r.bytes[at + 1]) {\n${cases}\n}`
}

/** The text before a tag, up to its opening quote, when the tag comes first and there is no white space. */
export function textBeforeTag({ path, asKey }: TagPlace): string | undefined {
  let text = ''
  for (const step of path) {
    const [key] = typeof step === 'number' ? [] : step.exact.keys()
    if (step !== 0 && (key === undefined || !isPlain(key))) return undefined
    text += step === 0 ? '[' : `{"${key}":`
  }
  return `${text}${asKey ? '{' : ''}"`
}
