// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are what JSON escapes

/** Which characters of a string are written as escapes. */
export type Escape = 'minimal' | 'dotnet' | 'dotnetRelaxed' | 'newtonsoft'

export interface Escaper {
  /** 1 for each ASCII code that is written as it is. */
  readonly safe: Uint8Array
  /** A string's content as it stands between the quotes. */
  readonly apply: (text: string) => string
}

/** Each escapes lone surrogates (`Cs`), which UTF-8 cannot hold. */
const PATTERNS: Record<Escape, RegExp> = {
  minimal: /["\\\0-\x1f\p{Cs}]/gu,
  newtonsoft: /["\\\0-\x1f\x85\u2028\u2029\p{Cs}]/gu,
  dotnet: /[^ -~]|["&'+<>`\\]/g,
  dotnetRelaxed: /["\\\p{Cc}\p{Co}\p{Cn}\p{Cs}\ufeff\u{10000}-\u{10ffff}]|(?! )\p{Z}/gu,
}

const SHORT: Record<string, string | undefined> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
}

const escapers: Partial<Record<Escape, Escaper>> = {}

export function escaperOf(mode: Escape): Escaper {
  escapers[mode] ??= createEscaper(mode)
  return escapers[mode]
}

function createEscaper(mode: Escape): Escaper {
  const hex = (unit: string): string => {
    const digits = unit.charCodeAt(0).toString(16).padStart(4, '0')
    return `\\u${mode.startsWith('dotnet') ? digits.toUpperCase() : digits}`
  }
  const spell = (character: string): string =>
    (mode === 'dotnet' && character === '"' ? undefined : SHORT[character]) ?? character.split('').map(hex).join('')
  // A pattern with the `u` flag scans at half the speed, and only text with a lone surrogate needs it.
  const isSound = (text: string): boolean => (text as { isWellFormed?(): boolean }).isWellFormed?.() === true
  const quick = { minimal: /["\\\0-\x1f]/g, newtonsoft: /["\\\0-\x1f\x85\u2028\u2029]/g }[mode as string]
  const apply = (text: string): string => text.replace(quick && isSound(text) ? quick : PATTERNS[mode], spell)
  return { apply, safe: new Uint8Array(128).map((_, code) => (apply(String.fromCharCode(code)).length > 1 ? 0 : 1)) }
}
