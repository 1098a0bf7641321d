/** Runs rules and conversions on a result, which may be a list that comes item by item. */
import { refuseResult } from './errors.js'
import { isPromise, type Write } from './output-mapping.js'

export const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  Symbol.asyncIterator in Object(value)

/** Runs `first`, whose refusal is the server's fault, and then `second`. */
export function before(first: Write, second: Write | undefined, maxIssues: number): Write {
  return (value) => {
    let result: unknown
    try {
      result = first(value)
    } catch (thrown) {
      refuseResult(thrown, maxIssues)
    }
    return second ? second(result) : result
  }
}

/** Hands `write` the whole of a list, where it came as an iterator or holds promises. */
export function gathering(write: Write, isList: (value: object) => boolean): Write {
  return (value) => {
    if (isAsyncIterable(value)) return gather(value).then(write)
    if (typeof value !== 'object' || value === null || !(Symbol.iterator in value) || !isList(value))
      return write(value)
    const items = Array.isArray(value) ? value : [...(value as Iterable<unknown>)]
    return items.some(isPromise) ? Promise.all(items).then(write) : write(items)
  }
}

async function gather(items: AsyncIterable<unknown>): Promise<unknown[]> {
  const all: unknown[] = []
  for await (const item of items) all.push(item)
  return all
}

/** Passes a streamed list on, and checks it when it ends. */
export async function* checkedAtEnd(items: AsyncIterable<unknown>, check: Write): AsyncGenerator<unknown> {
  const all: unknown[] = []
  for await (const item of items) {
    all.push(item)
    yield item
  }
  check(all)
}
