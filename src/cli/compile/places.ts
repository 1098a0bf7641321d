/** Finds where a compiled module can get the functions that it cannot hold as text. */
import { isCodec } from '../../codec/codec.js'
import { quote } from '../print/syntax.js'

/** An expression for a value. It is asked for only if it is used, so that it can note what to import. */
export type Place = () => string

const isObject = (value: unknown): value is object => Object(value) === value

export function step(name: string | symbol): string {
  if (typeof name === 'symbol') return `[Symbol.for(${quote(Symbol.keyFor(name) ?? '')})]`
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${/^(0|[1-9]\d*)$/.test(name) ? name : quote(name)}]`
}

/** Each value that this one holds, with the code that leads there. */
function partsOf(value: object): [(outer: string) => string, unknown][] {
  if (value instanceof Map)
    return [...value.values()].map((part, index) => [(outer) => `[...${outer}.values()][${index}]`, part])
  const keys = [...Object.keys(value), ...Object.getOwnPropertySymbols(value).filter(Symbol.keyFor)]
  const parts = keys.map((key): [(outer: string) => string, unknown] => [
    (outer) => outer + step(key),
    Object(value)[key],
  ])
  const { kind, get } = Object(value)
  const inner = isCodec(value) && kind === 'lazy' && get()
  if (inner && inner === get()) parts.push([(outer) => `${outer}.get()`, inner])
  return parts
}

export class Places {
  private readonly places = new Map<unknown, Place>()

  get(value: unknown): Place | undefined {
    return this.places.get(value)
  }

  /** Adds all that can be reached from some values, each by its shortest way. What is known keeps its place. */
  add(roots: Iterable<readonly [unknown, Place]>, isWanted: (value: object) => boolean = () => true): void {
    const queue = [...roots]
    for (const [value, place] of queue) {
      if (!isObject(value) || this.places.has(value) || !isWanted(value)) continue
      this.places.set(value, place)
      if (!ArrayBuffer.isView(value)) for (const [way, part] of partsOf(value)) queue.push([part, () => way(place())])
    }
  }
}

/** The values within a few steps of these. */
export function nearby(values: readonly unknown[], steps: number): unknown[] {
  const parts = values.filter(isObject).flatMap((value) => partsOf(value).map(([, part]) => part))
  return steps === 0 ? [...values] : [...values, ...nearby(parts, steps - 1)]
}
