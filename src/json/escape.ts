// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are what JSON escapes

/** Which characters of a string are written as escapes. */
export type Escape = 'minimal' | 'dotnet' | 'dotnetRelaxed' | 'newtonsoft'

export interface Escaper {
  /** 1 for each ASCII code that is written as it is. */
  readonly safe: Uint8Array
  /** A string's content as it stands between the quotes. */
  readonly apply: (text: string) => string
}

/** Each finds lone surrogates, which UTF-8 cannot hold. The first two find pairs too: the `u` flag would halve their speed. */
const PATTERNS: Record<Escape, RegExp> = {
  minimal: /["\\\0-\x1f\ud800-\udfff]/g,
  newtonsoft: /["\\\0-\x1f\x85\u2028\u2029\ud800-\udfff]/g,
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

const isPairAt = (text: string, at: number): boolean => (text.codePointAt(at) as number) > 0xffff

const escapers: Partial<Record<Escape, Escaper>> = {}

export function escaperOf(mode: Escape): Escaper {
  escapers[mode] ??= createEscaper(mode)
  return escapers[mode]
}

function createEscaper(mode: Escape): Escaper {
  const [pattern, isDotnet] = [PATTERNS[mode], mode.startsWith('dotnet')]
  const spell = (unit: string): string => {
    const short = mode === 'dotnet' && unit === '"' ? undefined : SHORT[unit]
    if (short) return short
    const digits = unit.charCodeAt(0).toString(16).padStart(4, '0')
    return `\\u${isDotnet ? digits.toUpperCase() : digits}`
  }
  // `replace` with a function takes twice as long.
  const apply = (text: string): string => {
    let result = ''
    let from = 0
    for (pattern.lastIndex = 0; pattern.test(text); ) {
      const at = pattern.lastIndex - 1
      if (!isDotnet && isPairAt(text, at)) pattern.lastIndex++
      else {
        const start = at > from && isPairAt(text, at - 1) ? at - 1 : at
        result += text.slice(from, start) + (start < at ? spell(text[start]) : '') + spell(text[at])
        from = at + 1
      }
    }
    return from === 0 ? text : result + text.slice(from)
  }
  return { apply, safe: new Uint8Array(128).map((_, code) => (apply(String.fromCharCode(code)).length > 1 ? 0 : 1)) }
}
