// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are what JSON escapes

/** Which characters of a string are written as escapes. */
export type Escape = 'minimal' | 'dotnet' | 'dotnetRelaxed' | 'newtonsoft'

export interface Escaper {
  /** A string's content as it stands between the quotes. */
  readonly apply: (text: string) => string
  /** Made on first use, by `safeCodesOf`. */
  safe?: Uint8Array
}

/** 1 for each ASCII code that is written as it is. */
export function safeCodesOf(escaper: Escaper): Uint8Array {
  escaper.safe ??= new Uint8Array(128).map((_, code) => (escaper.apply(String.fromCharCode(code)).length > 1 ? 0 : 1))
  return escaper.safe
}

const isPairAt = (text: string, at: number): boolean => (text.codePointAt(at) as number) > 0xffff

function hexOf(unit: string): string {
  return unit.charCodeAt(0).toString(16).padStart(4, '0')
}

function spellInLowerCase(unit: string): string {
  const short = 'btnfr"\\'['\b\t\n\f\r"\\'.indexOf(unit)]
  return `\\${short ?? `u${hexOf(unit)}`}`
}

function spellInUpperCase(unit: string): string {
  const spelt = spellInLowerCase(unit)
  return spelt.length > 2 ? `\\u${hexOf(unit).toUpperCase()}` : spelt
}

/** `pattern` finds lone surrogates, which UTF-8 cannot hold. It may find pairs too: the `u` flag would halve its speed. */
function escaperOf(pattern: RegExp, spell: (unit: string) => string, keepsPairs = false): Escaper {
  // `replace` with a function takes twice as long.
  const apply = (text: string): string => {
    let result = ''
    let from = 0
    for (pattern.lastIndex = 0; pattern.test(text); ) {
      const at = pattern.lastIndex - 1
      if (keepsPairs && isPairAt(text, at)) pattern.lastIndex++
      else {
        const start = at > from && isPairAt(text, at - 1) ? at - 1 : at
        result += text.slice(from, start) + (start < at ? spell(text[start]) : '') + spell(text[at])
        from = at + 1
      }
    }
    return result + text.slice(from)
  }
  return { apply }
}

export const minimalEscaper = /* @__PURE__ */ escaperOf(/["\\\0-\x1f\ud800-\udfff]/g, spellInLowerCase, true)

export const newtonsoftEscaper = /* @__PURE__ */ escaperOf(
  /["\\\0-\x1f\x85\u2028\u2029\ud800-\udfff]/g,
  spellInLowerCase,
  true,
)

export const dotnetEscaper = /* @__PURE__ */ escaperOf(/[^ -~]|["&'+<>`\\]/g, (unit) =>
  unit === '"' ? '\\u0022' : spellInUpperCase(unit),
)

export const dotnetRelaxedEscaper = /* @__PURE__ */ escaperOf(
  /["\\\p{Cc}\p{Co}\p{Cn}\p{Cs}\ufeff\u{10000}-\u{10ffff}]|(?! )\p{Z}/gu,
  spellInUpperCase,
)
