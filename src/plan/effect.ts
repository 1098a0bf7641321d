/** Finds the options that were given to a type and can do nothing there. */
import type { Description } from '../codec/codec.js'
import type { TypeOptions } from '../codec/options.js'

const OF_VALUES = /Numbers|namedFloats|mapFormat|dictionaryKeyNaming|duplicateKeys|assumeUtc/
const OF_ENUMS = /^enum|caseNames/
const OF_MEMBERS = /^property|None$|unknownMembers|fieldNames$|ignoreCondition|nullAsDefault/

/** Whether renames are those of an `option`'s own cases and field. */
export function renamesOption(renames: object): boolean {
  return Object.keys(renames).every((key) => /^(None|Some|(Some\.)?Value)$/.test(key))
}

/** A record or a union takes the options of the values in it, whichever it happens to hold. */
function concerns(key: string, value: unknown, { kind }: Description): boolean {
  if (kind === 'intEnum') return OF_ENUMS.test(key) || key === 'dictionaryKeyNaming'
  if (/^(case|field)Names$/.test(key) && kind === 'option') return renamesOption(value as object)
  if (kind === 'union' || kind === 'option') return !key.startsWith('enum')
  return OF_VALUES.test(key) || (kind === 'record' && OF_MEMBERS.test(key))
}

export class Effects {
  private readonly given = new Map<TypeOptions, string>()
  private readonly applied = new Map<string, Set<unknown>>()

  /** Notes options that were meant for one place. */
  give(where: string, options: TypeOptions): TypeOptions {
    this.given.set(options, where)
    return options
  }

  /** Notes the options that have reached a codec. */
  reach(codec: Description, options: TypeOptions): void {
    for (const [key, value] of Object.entries(options)) {
      if (concerns(key, value, codec)) this.apply(key, value)
    }
  }

  apply(key: string, value: unknown): void {
    this.applied.set(key, (this.applied.get(key) ?? new Set()).add(value))
  }

  /** One object of options may serve many types, so it is enough that one of them counts. A rename always must. */
  check(report: (problem: string) => void): void {
    for (const [options, where] of this.given) {
      const all = Object.entries(options)
      const idle = all.filter(([key, value]) => !this.applied.get(key)?.has(value)).map(([key]) => key)
      for (const key of idle.filter((each) => idle.length === all.length || /^(case|field)Names$/.test(each))) {
        report(`${where}: ${key} does nothing there; give it to the type that it is meant for, or to the serializer`)
      }
    }
  }
}
