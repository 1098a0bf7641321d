import { Engine } from '../engine.js'
import { CodecError, within } from '../error.js'
import { encoder } from '../json/buffers.js'
import { internalsOf, type Serializer } from '../serializer.js'
import { iterableOf, type Source } from './sources.js'

/** Items are gathered into chunks of about this many characters. */
const CHUNK = 16_384

/**
 * Writes values as one JSON array, in UTF-8 chunks. A bad value throws a `CodecError` whose paths start with its index.
 *
 * @example await pipeline(stringifyArray(json, events), createWriteStream('events.json'))
 */
export function stringifyArray<A>(item: Serializer<A>, values: Source<A>): AsyncIterableIterator<Uint8Array> {
  const { engine } = internalsOf(item)
  const { indent } = engine.plan.settings
  const newLine = indent > 0 ? `\n${' '.repeat(indent)}` : ''
  const frame = (text: string, index: number): string =>
    (index > 0 ? ',' : '[') + newLine + (newLine ? text.replaceAll('\n', newLine) : text)
  return chunksOf(engine, values, frame, (count) => (count === 0 ? '[]' : `${newLine && '\n'}]`))
}

/** Writes values as JSON Lines, in UTF-8 chunks. The serializer's `indent` does not apply. */
export function stringifyLines<A>(item: Serializer<A>, values: Source<A>): AsyncIterableIterator<Uint8Array> {
  const { engine } = internalsOf(item)
  const { root, settings } = engine.plan
  const compact = settings.indent > 0 ? new Engine({ root, settings: { ...settings, indent: 0 } }) : engine
  return chunksOf(
    compact,
    values,
    (text) => `${text}\n`,
    () => '',
  )
}

async function* chunksOf(
  engine: Engine,
  values: Source<unknown>,
  frame: (text: string, index: number) => string,
  ending: (count: number) => string,
): AsyncGenerator<Uint8Array> {
  const iterable = iterableOf(values)
  const iterator =
    Symbol.asyncIterator in Object(iterable)
      ? (iterable as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : (iterable as Iterable<unknown>)[Symbol.iterator]()
  const pause = new Pause()
  let [text, count] = ['', 0]
  let state: 'open' | 'waiting' | 'ended' = 'open'
  const flush = (): Uint8Array => {
    const chunk = encoder.encode(text)
    text = ''
    pause.cancel()
    return chunk
  }
  try {
    for (;;) {
      let next = iterator.next()
      if ('then' in next) {
        state = 'waiting'
        const early = text === '' ? undefined : await pause.race(next)
        if (!early && text !== '') yield flush()
        next = early ?? (await next)
        state = 'open'
      }
      if (next.done) break
      const result = engine.write(next.value, 'string')
      if (result.issues) throw new CodecError(result.issues.map((issue) => within([count], issue)))
      text += frame(result.value as string, count++)
      if (text.length >= CHUNK) yield flush()
    }
    state = 'ended'
    text += ending(count)
    if (text !== '') yield flush()
  } catch (error) {
    if (text !== '') yield flush()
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
