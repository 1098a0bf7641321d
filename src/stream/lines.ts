import { Ascii, isSpace } from '../json/ascii.js'
import { limitRefusal } from '../json/source.js'
import type { Backlog, Item, Splitter } from './backlog.js'
import { endsLine, lineEnd } from './position.js'

/** JSON Lines. A line stands alone, so reading goes on after any fault. Blank lines are passed over. */
export class LineSplitter implements Splitter {
  readonly stopped = false
  /** How many bytes of the line are known to hold no line end. */
  private scanned = 0
  /** Set while the rest of a line that is too long goes by. */
  private dropping = false

  constructor(private readonly backlog: Backlog) {}

  next(last: boolean): Item | undefined {
    const { backlog } = this
    for (;;) {
      if (this.scanned === 0 && !this.dropping) {
        if (!this.skipBlanks(last)) return undefined
        const item = this.readUnscanned()
        if (item) return item
      }
      const end = lineEnd(backlog, backlog.start + this.scanned, backlog.end)
      const complete = end < backlog.end || last
      const tooLong = !this.dropping && end - backlog.start > backlog.settings.maxBytes
      if (!complete && !tooLong && !this.dropping) {
        this.scanned = end - backlog.start
        return undefined
      }
      const item = this.dropping
        ? undefined
        : tooLong
          ? backlog.refuse(limitRefusal('maxBytes', backlog.settings), 'item')
          : this.read(end)
      if (item) backlog.passItem(end)
      else backlog.start = end
      this.scanned = 0
      this.dropping = !complete
      if (item || !complete) return item
    }
  }

  /** Tells whether a line starts. A CR at the very end waits, since an LF may belong to it. */
  private skipBlanks(last: boolean): boolean {
    const { backlog } = this
    for (; backlog.start < backlog.end; backlog.start++) {
      const byte = backlog.bytes[backlog.start]
      if (!isSpace(byte)) return true
      if (byte === Ascii.Return && backlog.start + 1 === backlog.end && !last) break
      if ((byte === Ascii.LineFeed || byte === Ascii.Return) && endsLine(backlog.bytes, backlog.start)) {
        backlog.noteLineEnd()
      }
    }
    return false
  }

  /** Most lines hold one sound value, and reading it finds the line's end. */
  private readUnscanned(): Item | undefined {
    const { backlog } = this
    const { bytes, reader, settings, start } = backlog
    reader.passedLineEnd = false
    const item = backlog.tryOpenEnded()
    const end = reader.pos
    const isLine = !reader.passedLineEnd && (bytes[end] === Ascii.LineFeed || bytes[end] === Ascii.Return)
    if (item && isLine && end - start <= settings.maxBytes) {
      backlog.passItem(end)
      return item
    }
    // A bad line can lead the reader far into the lines after it, which must not happen once for each.
    backlog.stopTryingOpenEnded()
    return undefined
  }

  private read(end: number): Item | undefined {
    const { backlog } = this
    const { bytes, settings, start } = backlog
    const item = backlog.tryUpTo(end)
    if (item || (settings.allowComments && backlog.isBlankUpTo(end))) return item
    const mayBeArray = backlog.index === 0 && bytes[start] === Ascii.OpenArray
    return backlog.read(end, mayBeArray ? '; if the stream is one JSON array, use parseArray' : '')
  }
}
