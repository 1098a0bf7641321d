/** What we need of a web stream, which not every browser lets `for await` read. */
export interface WebStream<T> {
  getReader(): { read(): Promise<{ done: boolean; value?: T }>; cancel(): Promise<void>; releaseLock(): void }
}

/** A web stream, a Node stream, or anything that `for await` reads. */
export type Source<T> = AsyncIterable<T> | Iterable<T | PromiseLike<T>> | WebStream<T>

export type Step<T> = { readonly done?: boolean | undefined; readonly value?: T }

interface Cursor<T> {
  next(): Step<T> | Promise<Step<T>>
  return?(): unknown
}

const DONE = { done: true }

function cursorOf<T>(source: Source<T>): Cursor<T> {
  if (typeof source === 'object' && 'getReader' in source) {
    const reader = source.getReader()
    // A stream that has failed refuses to be cancelled; its own error is already on its way.
    const release = (): void => reader.releaseLock()
    return { next: () => reader.read(), return: () => reader.cancel().then(release, release) }
  }
  if (Symbol.asyncIterator in Object(source)) return (source as AsyncIterable<T>)[Symbol.asyncIterator]()
  const iterator = (source as Iterable<T | PromiseLike<T>>)[Symbol.iterator]()
  return {
    next() {
      const step = iterator.next()
      if (step.done || typeof (step.value as Partial<PromiseLike<T>> | undefined)?.then !== 'function')
        return step as Step<T>
      return Promise.resolve(step.value).then((value) => ({ value }))
    },
    return: () => iterator.return?.(),
  }
}

/** Takes a source's items on demand, and can close it at any moment: before the first item, or while one is awaited. */
export class Puller<T> {
  isClosed = false
  private cursor: Cursor<T> | undefined
  private isWaiting = false
  private wake: (step: Step<T>) => void = () => {}

  constructor(private readonly source: Source<T>) {}

  /** Gives no promise where the source does not. Pass a promise through `wait`. */
  next(): Step<T> | Promise<Step<T>> {
    if (this.isClosed) return DONE
    this.cursor ??= cursorOf(this.source)
    return this.cursor.next()
  }

  /** The step, or `done` as soon as the source is closed. */
  wait(step: Promise<Step<T>>): Promise<Step<T>> {
    if (this.isClosed) return Promise.resolve(DONE)
    this.isWaiting = true
    return new Promise((resolve, reject) => {
      this.wake = resolve
      step.then((result) => {
        this.isWaiting = false
        resolve(result)
      }, reject)
    })
  }

  /** Ends the current `wait` with this step. The source goes on with its work. */
  interrupt(step: Step<T>): void {
    this.wake(step)
  }

  async close(): Promise<void> {
    if (this.isClosed) return
    this.isClosed = true
    this.wake(DONE)
    const isStarted = this.cursor !== undefined
    const stream = this.source as { destroy?(): void; on?(event: string, listener: () => void): void }
    // The iterator of a Node stream closes it only from between two items.
    if ((this.isWaiting || !isStarted) && stream.destroy && stream.on) {
      stream.on('error', () => {})
      stream.destroy()
    }
    const closing = Promise.resolve((this.cursor ?? cursorOf(this.source)).return?.())
    // A generator that is still at work on an item closes only after that, which may be never.
    if (this.isWaiting) closing.catch(() => {})
    else await closing
  }
}
