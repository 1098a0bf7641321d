import type { NamingPolicy } from '../codec/options.js'
import { lowerInvariant, upperInvariant } from '../json/letter-case.js'

/** .NET looks at one UTF-16 unit at a time, so a letter above U+FFFF is no letter to it. */
const isUpper = (unit: string): boolean => /\p{Lu}/u.test(unit)
const isLower = (unit = ''): boolean => /\p{Ll}/u.test(unit)

/** Lowers the leading capitals only, as .NET does: `URLValue` is `urlValue`, `ITEM_7` is `iteM_7`. */
export function camelCase(name: string): string {
  let run = 0
  while (run < name.length && isUpper(name[run])) run++
  const lowered = run > 1 && run < name.length && name[run] !== ' ' ? run - 1 : run
  return lowerInvariant(name.slice(0, lowered)) + name.slice(lowered)
}

/** Splits at changes of case and at spaces. Punctuation that is already there stays, and starts a word afresh. */
function separate(name: string, separator: string, upper: boolean): string {
  let result = ''
  let before: 'start' | 'upper' | 'lower' | 'gap' = 'start'
  for (let i = 0; i < name.length; i++) {
    const unit = name[i]
    if (isUpper(unit)) {
      if (before === 'upper' ? isLower(name[i + 1]) : before !== 'start') result += separator
      result += upper ? unit : lowerInvariant(unit)
      before = 'upper'
    } else if (/[\p{Ll}\p{Nd}]/u.test(unit)) {
      result += (before === 'gap' ? separator : '') + (upper ? upperInvariant(unit) : unit)
      before = 'lower'
    } else if (!/\p{Zs}/u.test(unit)) {
      result += unit
      before = 'start'
    } else if (before !== 'start') before = 'gap'
  }
  return result
}

export const POLICIES: Record<Extract<NamingPolicy, string>, (name: string) => string> = {
  camelCase,
  snakeCaseLower: (name) => separate(name, '_', false),
  snakeCaseUpper: (name) => separate(name, '_', true),
  kebabCaseLower: (name) => separate(name, '-', false),
  kebabCaseUpper: (name) => separate(name, '-', true),
}

export function applyPolicy(policy: NamingPolicy | undefined, name: string): string {
  if (policy === undefined) return name
  const result = (typeof policy === 'function' ? policy : POLICIES[policy])(name)
  if (typeof result !== 'string') throw new TypeError(`a naming policy gave no string for "${name}"`)
  return result
}
