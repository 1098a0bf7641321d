import { Engine } from '../engine.js'
import { internalsOf, type Serializer } from '../serializer.js'
import { Batch, CHUNK } from './batch.js'
import { iterableOf, type Source } from './sources.js'

/**
 * Writes values as one JSON array, in UTF-8 chunks. A bad value throws a `CodecError` whose paths start with its index.
 *
 * @example await pipeline(stringifyArray(json, events), createWriteStream('events.json'))
 */
export function stringifyArray<A>(item: Serializer<A>, values: Source<A>): AsyncIterableIterator<Uint8Array> {
  const { engine } = internalsOf(item)
  const { indent } = engine.plan.settings
  const newLine = indent > 0 ? `\n${' '.repeat(indent)}` : ''
  const frame = {
    first: `[${newLine}`,
    between: `,${newLine}`,
    after: '',
    last: indent > 0 ? '\n]' : ']',
    empty: '[]',
    newLine,
  }
  return chunksOf(new Batch(engine, frame), values)
}

/** Writes values as JSON Lines, in UTF-8 chunks. The serializer's `indent` does not apply. */
export function stringifyLines<A>(item: Serializer<A>, values: Source<A>): AsyncIterableIterator<Uint8Array> {
  const { engine } = internalsOf(item)
  const { root, settings } = engine.plan
  const compact = settings.indent > 0 ? new Engine({ root, settings: { ...settings, indent: 0 } }) : engine
  return chunksOf(new Batch(compact, { first: '', between: '', after: '\n', last: '', empty: '', newLine: '' }), values)
}

async function* chunksOf(batch: Batch, values: Source<unknown>): AsyncGenerator<Uint8Array> {
  const iterable = iterableOf(values)
  const iterator =
    Symbol.asyncIterator in Object(iterable)
      ? (iterable as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : (iterable as Iterable<unknown>)[Symbol.iterator]()
  const pause = new Pause()
  let state: 'open' | 'waiting' | 'ended' = 'open'
  const flush = (): Uint8Array => {
    pause.cancel()
    return batch.take()
  }
  try {
    for (;;) {
      let next = iterator.next()
      if ('then' in next) {
        state = 'waiting'
        const early = batch.size === 0 ? undefined : await pause.race(next)
        if (!early && batch.size > 0) yield flush()
        next = early ?? (await next)
        state = 'open'
      }
      if (next.done) break
      batch.add(next.value)
      if (batch.size >= CHUNK) yield flush()
    }
    state = 'ended'
    batch.end()
    if (batch.size > 0) yield flush()
  } catch (error) {
    if (batch.size > 0) yield flush()
    throw error
  } finally {
    pause.cancel()
    // A source that is still at work on a value closes only after that, which may be never.
    const closing = state === 'ended' ? undefined : Promise.resolve(iterator.return?.())
    if (state === 'open') await closing
    else closing?.catch(() => {})
  }
}

/** Notices when a source makes us wait, so that what is gathered goes out at once. One timer serves a whole chunk. */
class Pause {
  private timer: ReturnType<typeof setTimeout> | undefined
  private wake: (nothing: undefined) => void = () => {}

  /** The promise's value, or nothing if the event loop turns first. */
  race<T>(promise: Promise<T>): Promise<T | undefined> {
    this.timer ??= setTimeout(() => {
      this.timer = undefined
      this.wake(undefined)
    })
    return new Promise((resolve, reject) => {
      this.wake = resolve
      promise.then(resolve, reject)
    })
  }

  cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }
}
