import { Engine } from '../engine.js'
import { engineOf } from '../internals.js'
import type { Serializer } from '../serializer.js'
import { Batch, CHUNK } from './batch.js'
import { Puller, type Source, type Step } from './sources.js'

/**
 * Writes values as one JSON array, in UTF-8 chunks. A bad value throws a `CodecError` whose paths start with its index.
 *
 * @example await pipeline(stringifyArray(json, events), createWriteStream('events.json'))
 */
export function stringifyArray<A>(item: Serializer<A>, values: Source<A>): AsyncIterableIterator<Uint8Array> {
  const engine = engineOf(item)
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
  const engine = engineOf(item)
  const { plan } = engine
  const { settings } = plan
  const compact =
    settings.indent > 0 ? new Engine({ ...plan, settings: { ...settings, indent: 0 } }, () => engine.backend) : engine
  return chunksOf(new Batch(compact, { first: '', between: '', after: '\n', last: '', empty: '', newLine: '' }), values)
}

/** A generator alone would not do: it cannot be left before it starts, nor while it waits. */
function chunksOf(batch: Batch, values: Source<unknown>): AsyncIterableIterator<Uint8Array> {
  const source = new Puller(values)
  const chunks = generateChunks(batch, source)
  const leave = async (): Promise<IteratorReturnResult<undefined>> => {
    await Promise.all([source.close(), chunks.return(undefined)])
    return { done: true, value: undefined }
  }
  return {
    next: () => chunks.next(),
    return: leave,
    throw: (error) => leave().then(() => Promise.reject(error)),
    [Symbol.asyncIterator]() {
      return this
    },
  }
}

/** Stands for an item when the event loop turns before one comes. */
const PAUSE: Step<unknown> = {}

async function* generateChunks(batch: Batch, source: Puller<unknown>): AsyncGenerator<Uint8Array> {
  // Notices when the source makes us wait, so that what is gathered goes out at once. One serves a whole chunk.
  let timer: ReturnType<typeof setTimeout> | undefined
  const flush = (): Uint8Array => {
    clearTimeout(timer)
    timer = undefined
    return batch.take()
  }
  try {
    for (;;) {
      let step = source.next()
      if ('then' in step) {
        const pending = step
        if (batch.size > 0) timer ??= setTimeout(() => source.interrupt(PAUSE))
        step = await source.wait(pending)
        if (step === PAUSE) {
          yield flush()
          step = await source.wait(pending)
        }
      }
      if (step.done) break
      batch.add(step.value)
      if (batch.size >= CHUNK) yield flush()
    }
    if (source.isClosed) return
    batch.end()
    if (batch.size > 0) yield flush()
  } catch (error) {
    await source.close().catch(() => {})
    if (batch.size > 0) yield flush()
    throw error
  } finally {
    clearTimeout(timer)
    await source.close()
  }
}
