import { checkKeys } from '../codec/keys.js'
import { type CodecError, isRefusal, type Path } from '../error.js'
import type { Either } from '../fp.js'
import { engineOf } from '../internals.js'
import { isBytes } from '../json/value.js'
import type { Serializer } from '../serializer.js'
import { ArraySplitter } from './array.js'
import { Backlog, type Item, type Splitter } from './backlog.js'
import { Envelope } from './envelope.js'
import { LineSplitter } from './lines.js'
import { Puller, type Source } from './sources.js'
import { Transcoder } from './transcoder.js'

/** Text or bytes, whole or in chunks. */
export type Chunks = Source<Uint8Array | ArrayBuffer | string> | Uint8Array | ArrayBuffer

/**
 * Reads an array item by item. A bad item is a `left` whose paths start with its index.
 *
 * @example for await (const event of parseArray(json, response.body)) { ... }
 */
export function parseArray<A>(
  item: Serializer<A>,
  source: Chunks,
  options: {
    /** The keys and indices that lead to the array, if it is inside an envelope. */
    readonly at?: Path
  } = {},
): AsyncIterableIterator<Either<CodecError, A>> {
  checkKeys('parseArray', options, ['at'])
  const { at = [] } = options
  if (!Array.isArray(at)) throw new TypeError("at is a list of keys and indices, such as ['value']")
  const backlog = new Backlog(engineOf(item), at)
  return new Items(backlog, new ArraySplitter(backlog, at.length > 0 ? new Envelope(backlog, at) : undefined), source)
}

/** Reads JSON Lines, a value a line. A bad line is a `left` whose paths start with its index. */
export function parseLines<A>(item: Serializer<A>, source: Chunks): AsyncIterableIterator<Either<CodecError, A>> {
  const backlog = new Backlog(engineOf(item))
  return new Items(backlog, new LineSplitter(backlog), source)
}

type Step<A> = IteratorResult<Either<CodecError, A>, undefined>

/** Written out, since an async generator would cost as much for each item as reading it does. */
class Items<A> implements AsyncIterableIterator<Either<CodecError, A>> {
  private readonly source: Puller<unknown>
  private readonly transcoder = new Transcoder()
  /** What is left of the source's last chunk. */
  private parts: Iterator<Uint8Array> = [].values()
  private hasSourceEnded = false
  private state: 'open' | 'last' | 'closed' = 'open'
  /** A call that waits for the source. Later calls queue behind it. */
  private waiting: Promise<unknown> | undefined

  constructor(
    private readonly backlog: Backlog,
    private readonly splitter: Splitter,
    source: Chunks,
  ) {
    this.source = new Puller<unknown>(typeof source === 'string' || isBytes(source) ? [source] : source)
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<Step<A>> {
    if (this.waiting) return this.waiting.then(() => this.next())
    const item = this.take()
    if (item)
      return this.splitter.stopped
        ? this.endWith(item)
        : Promise.resolve({ done: false, value: item as Either<CodecError, A> })
    const step = this.pull()
    const release = (): void => {
      this.waiting = undefined
    }
    this.waiting = step.then(release, release)
    return step
  }

  async return(): Promise<Step<A>> {
    this.state = 'closed'
    await this.source.close()
    return { done: true, value: undefined }
  }

  async throw(error: unknown): Promise<never> {
    await this.return()
    throw error
  }

  /** Closes the source before the last item is handed on, since no call need follow it. */
  private async endWith(item: Item): Promise<Step<A>> {
    await this.return()
    return { done: false, value: item as Either<CodecError, A> }
  }

  private take(): Item | undefined {
    return this.state === 'closed' || this.splitter.stopped ? undefined : this.splitter.next(this.state === 'last')
  }

  private async pull(): Promise<Step<A>> {
    let item: Item | undefined
    try {
      while (!item && this.state === 'open' && !this.splitter.stopped) {
        const part = this.parts.next()
        if (!part.done) this.backlog.append(part.value)
        else if (this.hasSourceEnded) this.state = 'last'
        else {
          const step = this.source.next()
          const { done, value } = 'then' in step ? await this.source.wait(step) : step
          this.hasSourceEnded = done === true
          this.parts = done ? this.transcoder.end() : this.transcoder.take(value)
          continue
        }
        item = this.take()
      }
    } catch (thrown) {
      if (isRefusal(thrown)) return this.endWith(this.backlog.refuse(thrown, 'stream'))
      await this.return().catch(() => {})
      throw thrown
    }
    if (!item) return this.return()
    return this.splitter.stopped ? this.endWith(item) : { done: false, value: item as Either<CodecError, A> }
  }
}
