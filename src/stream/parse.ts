import { type CodecError, isRefusal } from '../error.js'
import type { Either } from '../fp.js'
import { internalsOf, type Serializer } from '../serializer.js'
import { ArraySplitter } from './array.js'
import { Backlog, type Item, type Splitter } from './backlog.js'
import { LineSplitter } from './lines.js'
import { type Source, utf8Chunks } from './sources.js'

/**
 * Reads a top-level array item by item. A bad item is a `left` whose paths start with its index.
 *
 * @example for await (const event of parseArray(json, response.body)) { ... }
 */
export function parseArray<A>(
  item: Serializer<A>,
  source: Source<Uint8Array | string>,
): AsyncIterableIterator<Either<CodecError, A>> {
  const backlog = new Backlog(internalsOf(item).engine)
  return new Items(backlog, new ArraySplitter(backlog), source)
}

/** Reads JSON Lines, a value a line. A bad line is a `left` whose paths start with its index. */
export function parseLines<A>(
  item: Serializer<A>,
  source: Source<Uint8Array | string>,
): AsyncIterableIterator<Either<CodecError, A>> {
  const backlog = new Backlog(internalsOf(item).engine)
  return new Items(backlog, new LineSplitter(backlog), source)
}

type Step<A> = IteratorResult<Either<CodecError, A>, undefined>

/** Written out, since an async generator would cost as much for each item as reading it does. */
class Items<A> implements AsyncIterableIterator<Either<CodecError, A>> {
  private readonly chunks: AsyncGenerator<Uint8Array>
  private state: 'open' | 'last' | 'closed' = 'open'
  /** A call that waits for the source. Later calls queue behind it. */
  private waiting: Promise<unknown> | undefined

  constructor(
    private readonly backlog: Backlog,
    private readonly splitter: Splitter,
    source: Source<Uint8Array | string>,
  ) {
    this.chunks = utf8Chunks(source)
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<Step<A>> {
    if (this.waiting) return this.waiting.then(() => this.next())
    const item = this.take()
    if (item) return Promise.resolve({ done: false, value: item as Either<CodecError, A> })
    const step = this.pull()
    const release = (): void => {
      this.waiting = undefined
    }
    this.waiting = step.then(release, release)
    return step
  }

  async return(): Promise<Step<A>> {
    this.state = 'closed'
    await this.chunks.return(undefined)
    return { done: true, value: undefined }
  }

  private take(): Item | undefined {
    return this.state === 'closed' || this.splitter.stopped ? undefined : this.splitter.next(this.state === 'last')
  }

  private async pull(): Promise<Step<A>> {
    let item: Item | undefined
    try {
      while (!item && this.state === 'open' && !this.splitter.stopped) {
        const chunk = await this.chunks.next()
        if (!chunk.done) this.backlog.append(chunk.value)
        else if (this.state === 'open') this.state = 'last'
        item = this.take()
      }
    } catch (thrown) {
      this.state = 'closed'
      if (!isRefusal(thrown)) throw thrown
      item = this.backlog.refuse(thrown, 'stream')
    }
    return item ? { done: false, value: item as Either<CodecError, A> } : this.return()
  }
}
