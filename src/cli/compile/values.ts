/** Prints the values that a plan and its generated code refer to. Each object gets a constant, so sharing and cycles stay. */
import { isCodec } from '../../codec/codec.js'
import { Literals } from '../../json/literals.js'
import { Names } from '../../json/names.js'
import { classOf, RawNumber } from '../../json/value.js'
import { Failure } from '../failure.js'
import { key, literal, quote } from '../print/syntax.js'
import type { Places } from './places.js'
import { entriesOf } from './summary.js'

/** The name under which a module imports `casewire/compiled`. */
export const LIBRARY = 'casewire'

const MARK = /\0(\d+)\0/g

interface Printed {
  /** With a mark for each object inside. */
  code?: string
  uses: number
  /** The code of an empty one, for an object that is needed before it is whole. */
  early?: string
}

export class Values {
  private readonly numbers = new Map<unknown, number>()
  private readonly printed: Printed[] = []
  /** Each object after those inside it. */
  private readonly finished: number[] = []

  /** `own` has the library's objects, which are used as they are. Of `others`, only what cannot be printed is taken. */
  constructor(
    private readonly own: Places,
    private readonly others: Places,
  ) {}

  /** An expression for a value, to be passed through `finish`. */
  of(value: unknown, isData = false): string {
    if (value === undefined) return 'undefined'
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : literal(value as string)
    const place = this.own.get(value)
    return place ? place() : this.shared(value as object, () => this.codeOf(value as object, isData))
  }

  /** As `of`, for a place that may be run more than once. */
  named(value: unknown): string {
    this.of(value)
    return this.of(value)
  }

  /** A value whose code is run once, however often it is used. */
  shared(value: object, codeOf: () => string): string {
    let number = this.numbers.get(value)
    if (number === undefined) {
      number = this.printed.push({ uses: 0 }) - 1
      this.numbers.set(value, number)
      this.printed[number].code = codeOf()
      this.finished.push(number)
    } else if (this.printed[number].code === undefined) {
      this.printed[number].early = Array.isArray(value) ? '[]' : value instanceof Map ? 'new Map()' : '{}'
    }
    this.printed[number].uses++
    return `\0${number}\0`
  }

  /** The declarations, and the code with each mark replaced. What is used once, and is short, stands in its place. */
  finish(code: string): [declarations: string[], code: string] {
    const texts: string[] = []
    const declarations: string[] = []
    for (const [number, { early }] of this.printed.entries()) {
      if (!early) continue
      texts[number] = `v${declarations.length}`
      declarations.push(`const ${texts[number]} = ${early}`)
    }
    const resolved = (text: string): string => text.replace(MARK, (_, number) => texts[number])
    for (const number of this.finished) {
      const { code: own = '', uses, early } = this.printed[number]
      const [text, name] = [resolved(own), texts[number] ?? `v${declarations.length}`]
      const isInline = !early && uses === 1 && text.length < 80
      texts[number] = isInline ? text : name
      if (early === 'new Map()') declarations.push(`for (const entry of ${text}) ${name}.set(...entry)`)
      else if (!isInline) declarations.push(early ? `Object.assign(${name}, ${text})` : `const ${name} = ${text}`)
    }
    return [declarations, resolved(code)]
  }

  private codeOf(value: object, isData: boolean): string {
    const list = (items: Iterable<unknown>): string =>
      `[${Array.from(items, (item) => this.of(item, isData)).join(', ')}]`
    const prototype = Object.getPrototypeOf(value)
    if (prototype === Array.prototype) return list(value as unknown[])
    if (prototype === Map.prototype || prototype === Set.prototype)
      return `new ${classOf(value)}(${list(value as Set<unknown>)})`
    if (prototype === Date.prototype) return `new Date(${Number(value)})`
    if (value instanceof Uint8Array) return `new Uint8Array(${list(value)})`
    if (value instanceof RegExp) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`
    if (value instanceof RawNumber) return `new ${LIBRARY}.RawNumber(${quote(value.text)})`
    if (value instanceof Names) return `new ${LIBRARY}.Names(${list(value.exact)}, ${value.ignoreCase})`
    if (value instanceof Literals) return `new ${LIBRARY}.Literals(${list(value.entries)}, ${value.names.ignoreCase})`
    const { kind, get } = Object(value)
    if (!isData && isCodec(value) && kind === 'lazy') return `{ kind: 'lazy', get: () => ${this.named(get())} }`
    if (prototype !== Object.prototype) {
      const place = this.others.get(value)
      if (place) return place()
      throw new Failure(
        `A serializer holds a ${classOf(value)} that no export of the module leads to. Export the codec that has it.`,
      )
    }
    const isDefault = (name: string): boolean => name === 'value' && ('make' in value || 'copy' in value)
    const members = entriesOf(value, isData).map(
      ([name, part]) => `${key(name)}: ${this.of(part, isData || isDefault(name))}`,
    )
    return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`
  }
}
