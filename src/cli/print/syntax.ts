/** The pieces of TypeScript. Whatever these are given as a name, a string or a comment stays that. */
import type { Doc, Group } from './doc.js'

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (each) => (each === "'" ? "\\'" : each === '\\"' ? '"' : each))
  // These would end a line, or reorder one before a reader's eyes.
  return `'${escaped.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, codePoint)}'`
}

/** Text of several lines. Those after the first are indented, so the text must not depend on that. */
export function template(text: string): string {
  const escaped = text.replace(/[\\`]|\$(?=\{)/g, '\\$&')
  return `\`\n${escaped.replace(/(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, codePoint).replace(/^(?=.)/gm, '  ')}\n\``
}

const codePoint = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`

export function literal(value: string | number | bigint | boolean | null): string {
  return typeof value === 'string' ? quote(value) : typeof value === 'bigint' ? `${value}n` : String(value)
}

const RESERVED = new Set(
  'any arguments as asserts await bigint boolean break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in infer instanceof interface keyof let never new null number object package private protected public readonly return static string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield'.split(
    ' ',
  ),
)

/** A name with all that an identifier cannot have left out, and the letter after it raised. */
export function word(name: string): string {
  const joined = name.replace(/[^\p{L}\p{Nd}_$]+(.?)/gu, (_, next: string, at: number) =>
    at === 0 ? next : next.toUpperCase(),
  )
  return /^[\p{L}_$]/u.test(joined) ? joined.replace(/[^\p{ID_Continue}$]/gu, '_') : `_${joined}`
}

export function identifier(name: string): string {
  return RESERVED.has(word(name)) ? `${word(name)}_` : word(name)
}

export const capitalized = (name: string): string => name.replace(/^./u, (first) => first.toUpperCase())

/** The name, or the first with a number after it that is free. It is then taken. */
export function unique(name: string, taken: Set<string>): string {
  let free = name
  for (let number = 2; taken.has(free); number++) free = name + number
  taken.add(free)
  return free
}

/** Any other spelling of `__proto__` in an object literal would set its prototype. */
export function key(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : /^([A-Za-z_$][\w$]*|[1-9]\d{0,8})$/.test(name) ? name : quote(name)
}

export function property(name: string, value: Doc): Doc {
  return value === name && key(name) === name ? name : [key(name), ': ', value]
}

export const object = (items: readonly Doc[], isTall = false): Group => ({ open: '{', items, close: '}', isTall })
export const objectType = (items: readonly Doc[], isTall = false): Group => ({
  ...object(items, isTall),
  separator: ';',
})
export const unionType = (items: readonly Doc[]): Group => ({ open: '', items, close: '', separator: ' |' })
export const list = (items: readonly Doc[]): Group => ({ open: '[', items, close: ']' })
export const typed = (...parts: readonly Doc[]): Doc => ({ typed: parts })

const joined = (items: readonly Doc[]): Doc[] => items.flatMap((each, index) => (index > 0 ? [', ', each] : [each]))

export const generic = (name: string, args: readonly Doc[]): Doc =>
  args.length > 0 ? [name, '<', joined(args), '>'] : name

/** A call that is too long breaks inside its last argument, if that is its only object or list, and else between them. */
export function call(callee: Doc, ...args: readonly Doc[]): Doc {
  const first = args.findIndex((each) => typeof each === 'object' && 'open' in each)
  const hugs =
    args.length <= 1 || (first === args.length - 1 && args.slice(0, -1).every((each) => typeof each === 'string'))
  return hugs ? [callee, '(', joined(args), ')'] : [callee, { open: '(', items: args, close: ')' }]
}

export type Settings = { readonly [name: string]: Doc | undefined | false }

/** An object of those settings that are given. */
export function settings(given: Settings): Group {
  return object(
    Object.entries(given).flatMap(([name, value]) =>
      value === undefined || value === false ? [] : [property(name, value)],
    ),
  )
}

/** As `settings`, in a list to spread into a call's arguments; it is empty if none is given. */
export function ifAny(given: Settings): Group[] {
  return [settings(given)].filter(({ items }) => items.length > 0)
}

/** Puts TSDoc above something. No text can end the comment, nor pass for a tag or a directive; `tags` are our own. */
export function documented(
  text: string | undefined,
  doc: Doc,
  ...tags: readonly (readonly [tag: string, text: string] | undefined | false)[]
): Doc {
  const safe = (raw: string): string =>
    raw
      .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
      .trim()
      .replaceAll('*/', '*\\/')
      .replaceAll('@', '\\@')
  const wrapped = (paragraph: string): string[] => paragraph.match(/\S.{0,108}(?=\s|$)|\S+/gu) ?? []
  const paragraphs = (text ?? '')
    .split(/\n\s*\n/)
    .map(safe)
    .filter(Boolean)
    .map(wrapped)
  const comment = [
    ...paragraphs.flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines)),
    ...tags.flatMap((each) => (each ? wrapped(`@${each[0]} ${safe(each[1])}`) : [])),
  ]
  return comment.length > 0 ? { comment, doc } : doc
}

/** Declarations, with a blank line between them. */
export function module(parts: readonly Doc[]): Doc {
  return [...parts.flatMap((each, index) => (index > 0 ? ['\n\n', each] : [each])), '\n']
}
