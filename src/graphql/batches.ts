import { checkKeys } from '../codec/keys.js'

/** One part of an answer under `@defer` or `@stream`. */
interface Part {
  readonly hasNext?: boolean
  readonly incremental?: readonly object[]
  readonly extensions?: unknown
}

const LISTS = ['pending', 'incremental', 'completed'] as const

const sizeOf = ({ incremental = [] }: Part): number =>
  incremental.reduce((sum: number, each) => sum + (Object(each).items?.length ?? 1), 0)

function joined<P extends Part>(first: P, second: P): P {
  const lists = LISTS.map((key) => [key, [...(Object(first)[key] ?? []), ...(Object(second)[key] ?? [])]])
  const extensions = (first.extensions || second.extensions) && {
    extensions: { ...Object(first.extensions), ...Object(second.extensions) },
  }
  return {
    ...first,
    ...second,
    ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
    ...(extensions as object),
  }
}

/**
 * Joins the later parts of an answer. A batch goes out when it has `size` items, or `interval` milliseconds after its
 * first one, whichever comes first. The first part and the last are never held back.
 *
 * @example setResult(inBatches(result, { size: 10, interval: 200 }))
 */
export function inBatches<P extends Part>(
  parts: AsyncIterable<P>,
  options: { readonly size?: number | undefined; readonly interval?: number | undefined },
): AsyncIterableIterator<P> {
  checkKeys('inBatches', options, ['size', 'interval'])
  const { size = Infinity, interval = Infinity } = options
  if (!(size >= 1 && interval >= 0)) throw new TypeError('size is from 1 up, and interval from 0 up')
  const source = parts[Symbol.asyncIterator]()
  /** A request for the next part, which outlasts a batch that the interval has ended. */
  let waiting: Promise<IteratorResult<P>> | undefined

  async function nextBatch(): Promise<IteratorResult<P>> {
    let batch: P | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    let late: Promise<undefined> | undefined
    try {
      for (;;) {
        waiting ??= source.next()
        // A failure is for the next call, so that the batch before it is not lost.
        const step = await (batch ? Promise.race([waiting.catch(() => undefined), ...(late ? [late] : [])]) : waiting)
        if (!step || step.done) return batch ? { done: false, value: batch } : { done: true, value: undefined }
        waiting = undefined
        batch = batch ? joined(batch, step.value) : step.value
        if ('data' in batch || !batch.hasNext || sizeOf(batch) >= size) return { done: false, value: batch }
        if (interval < 2 ** 31) {
          late ??= new Promise((resolve) => {
            timer = setTimeout(() => resolve(undefined), interval)
          })
        }
      }
    } finally {
      clearTimeout(timer)
    }
  }

  let last: Promise<unknown> = Promise.resolve()
  return {
    [Symbol.asyncIterator]() {
      return this
    },
    next() {
      const step = last.then(nextBatch, nextBatch)
      last = step
      return step
    },
    async return() {
      await source.return?.()
      return { done: true, value: undefined }
    },
  }
}
