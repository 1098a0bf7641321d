/** JavaScript source. It is a type apart from text, so a name, tag or default can never become code by mistake. */
export class Code {
  constructor(readonly source: string) {}
}

type Part = Code | readonly (Code | false | undefined)[] | string | number | boolean | null | undefined

/** Builds code. Strings and other plain values are quoted; a list of code goes on a line each, without its gaps. */
export function js(template: TemplateStringsArray, ...parts: readonly Part[]): Code {
  let source = template[0]
  for (let i = 0; i < parts.length; i++) source += sourceOf(parts[i]) + template[i + 1]
  return new Code(source)
}

function sourceOf(part: Part): string {
  if (part instanceof Code) return part.source
  if (typeof part === 'string') return JSON.stringify(part)
  if (!Array.isArray(part)) return Object.is(part, -0) ? '-0' : String(part)
  return part.flatMap((line) => (line ? line.source : [])).join('\n')
}

export function joined(items: readonly Code[], separator: ', ' | ' && ' | ' || ' = ', '): Code {
  return new Code(items.map((item) => item.source).join(separator))
}

/** An identifier made of a hint, with all but its ASCII letters and digits dropped, and a number to keep it apart. */
export function identifier(hint: string, number: number): Code {
  return new Code(
    `${hint
      .replace(/[^A-Za-z\d]+/g, '_')
      .replace(/^(?=\d)/, '_')
      .slice(0, 48)}_${number}`,
  )
}

/** A property of an object literal. A quoted `__proto__` would set the prototype; a computed one does not. */
export function property(key: string, value: Code): Code {
  return key === '__proto__' ? js`[${key}]: ${value}` : js`${key}: ${value}`
}
