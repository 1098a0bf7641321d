import { refuse } from '../error.js'
import { keepDigits, type Sink, ValueSink } from './sink.js'
import type { Source } from './source.js'
import { describeValue } from './value.js'

export function refuseDuplicate(what: 'key' | 'item', at?: number): never {
  return refuse('duplicate', `this ${what} comes twice; set duplicateKeys: 'last' to keep the last`, at)
}

/** Moves any JSON value from a source to a sink. When it refuses, `path` is left at the fault. */
export function copyJson(source: Source, sink: Sink, depth: number, unique: boolean, path: (string | number)[]): void {
  const copyAt = (step: string | number): void => {
    path.push(step)
    copyJson(source, sink, depth + 1, unique, path)
    path.pop()
  }
  const kind = source.kind()
  if (kind === 'string') sink.putString(source.token())
  else if (kind === 'array') {
    sink.open('[')
    source.items(depth, copyAt)
    sink.close(']')
  } else if (kind === 'object') {
    const seen = unique ? new Set<string>() : undefined
    sink.open('{')
    source.members(depth, (key, keyOffset) => {
      if (seen && seen.size === seen.add(key).size) {
        path.push(key)
        refuseDuplicate('key', keyOffset)
      }
      sink.putString(key)
      sink.colon()
      copyAt(key)
    })
    sink.close('}')
  } else {
    const text = kind ? source.token() : describeValue(source.mark())
    if (!kind || text === 'NaN' || text.endsWith('Infinity')) refuse('type', `expected a JSON value, found ${text}`)
    sink.putBare(text)
  }
}

/** Takes any JSON value from a source, as a fresh parsed value. */
export function readJson(
  source: Source,
  depth: number,
  unique: boolean,
  path: (string | number)[] = [],
  toNumber: (text: string) => unknown = keepDigits,
): unknown {
  const sink = new ValueSink(toNumber)
  copyJson(source, sink, depth, unique, path)
  return sink.value
}
