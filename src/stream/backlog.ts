import type { Settings } from '../codec/options.js'
import type { Engine } from '../engine.js'
import { CodecError, issueOf, type Path, type Refusal, within } from '../error.js'
import { type Either, left, right } from '../fp.js'
import { PADDING, withUtf8 } from '../json/input.js'
import type { Position } from '../json/position.js'
import { Reader } from '../json/reader.js'
import { Strings } from '../json/strings.js'
import { advance, START } from './position.js'

export type Item = Either<CodecError, unknown>

/** The bytes of a stream that have come and are not yet read, and the reading of one item among them. */
export class Backlog {
  bytes = new Uint8Array(0)
  view = new DataView(this.bytes.buffer)
  /** The unread bytes lie from `start` to `end`, with a zero after them. */
  start = 0
  end = 0
  /** The index of the next item. */
  index = 0
  readonly settings: Settings
  reader: Reader
  private line = START.line
  private column = START.column
  /** The offset that `line` and `column` are of. */
  private counted = 0
  /** The size of the longest item that has ended in this chunk. */
  private longest = 0

  /** `at` is the path to the array. */
  constructor(
    private readonly engine: Engine,
    private readonly at: Path = [],
  ) {
    this.settings = engine.plan.settings
    this.reader = this.createReader()
  }

  append(chunk: Uint8Array): void {
    this.positionAt(this.start)
    const kept = this.end - this.start
    const needed = kept + chunk.length + PADDING
    if (needed > this.bytes.length) {
      const bytes = new Uint8Array(needed * 2)
      bytes.set(this.bytes.subarray(this.start, this.end))
      this.bytes = bytes
      this.view = new DataView(bytes.buffer)
    } else if (this.start > 0) this.bytes.copyWithin(0, this.start, this.end)
    this.bytes.set(chunk, kept)
    this.start = this.counted = this.longest = 0
    this.end = kept + chunk.length
    this.bytes[this.end] = 0
    this.reader = this.createReader()
  }

  /**
   * Reads the value at `start` without knowing its end, and leaves the reader right after it. Nothing, if that fails.
   * A failure costs as much as many small items, so one that the chunk's end is likely to cut is not tried.
   */
  tryOpenEnded(): Item | undefined {
    if (this.end - this.start <= this.longest) return undefined
    try {
      this.reader.pos = this.start
      return right(this.engine.readNext(this.reader))
    } catch {
      return undefined
    }
  }

  /** Leaves the rest of this chunk to `tryUpTo` and `read`. */
  stopTryingOpenEnded(): void {
    this.longest = this.end
  }

  /** Reads the bytes from `start` to an offset where they lie. Nothing, unless they are one sound value. */
  tryUpTo(end: number): Item | undefined {
    return this.tryBounded((reader) => this.engine.readNext(reader), end)
  }

  /** Whether only white space and comments lie between `start` and an offset. */
  isBlankUpTo(end: number): boolean {
    return this.tryBounded(() => {}, end) !== undefined
  }

  /** Moves on from an item to an offset after it. */
  passItem(end: number): void {
    if (end - this.start > this.longest) this.longest = end - this.start
    this.start = end
    this.index++
  }

  /**
   * Reads what `tryUpTo` did not, as a document of its own. `hint` ends any issue of the item as a whole.
   */
  read(end: number, hint = ''): Item {
    const result = withUtf8(this.bytes.subarray(this.start, end), this.settings, (reader) => this.engine.read(reader))
    if (!result.issues) return right(result.value)
    const origin = this.positionAt(this.start)
    const issues = result.issues.map((issue) => {
      const { line = 1, column = 1, path, code, message, cause } = issue
      const position = { line: origin.line + line - 1, column: line > 1 ? column : origin.column + column - 1 }
      const ending = path.length === 0 || code === 'syntax' ? hint : ''
      return within([...this.at, this.index], { ...issue, cause, message: message + ending }, position)
    })
    return left(new CodecError(issues))
  }

  /** An issue at `start`, of the next item or of the stream as a whole. */
  refuse(refusal: Refusal, of: 'item' | 'stream'): Item {
    return this.refuseAt(refusal, of === 'item' ? [...this.at, this.index] : this.at)
  }

  refuseAt(refusal: Refusal, path: Path): Item {
    return left(new CodecError([issueOf(refusal, path, this.positionAt(this.start), this.settings.messages)]))
  }

  /** Counts the line that ends at `start`, for a reader that sees every line end and so spares a second search. */
  noteLineEnd(): void {
    this.line++
    this.column = 1
    this.counted = this.start + 1
  }

  /** Has the reader take the bytes from `start` to an offset for its whole text. */
  private tryBounded(parser: (reader: Reader) => unknown, end: number): Item | undefined {
    const { bytes, reader } = this
    const after = bytes[end]
    bytes[end] = 0
    reader.pos = this.start
    reader.end = end
    try {
      const value = parser(reader)
      reader.finish()
      return right(value)
    } catch {
      return undefined
    } finally {
      bytes[end] = after
      reader.end = this.end
    }
  }

  private positionAt(offset: number): Position {
    const position = advance(this, { line: this.line, column: this.column }, this.counted, offset)
    this.line = position.line
    this.column = position.column
    this.counted = offset
    return position
  }

  private createReader(): Reader {
    return new Reader(this.bytes, this.view, this.end, new Strings(this.view, this.end), this.settings)
  }
}

/** Finds the items of one format in a backlog. */
export interface Splitter {
  /** The next item; nothing when more bytes are needed or, if `last`, when the stream is over. */
  next(last: boolean): Item | undefined
  /** Set after a fault past which nothing can be trusted. */
  readonly stopped: boolean
}
