import { Ascii } from '../json/ascii.js'
import { endsLine, lineEnd } from '../json/position.js'
import { limitRefusal } from '../json/source.js'
import type { Backlog, Item, Splitter } from './backlog.js'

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
      if (this.scanned === 0 && !this.dropping && !this.skipBlanks(last)) return undefined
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
      backlog.start = end
      this.scanned = 0
      this.dropping = !complete
      if (item) backlog.index++
      if (item || !complete) return item
    }
  }

  /** Tells whether a line starts. A CR at the very end waits, since an LF may belong to it. */
  private skipBlanks(last: boolean): boolean {
    const { backlog } = this
    for (; backlog.start < backlog.end; backlog.start++) {
      const byte = backlog.bytes[backlog.start]
      if (byte !== Ascii.LineFeed && byte !== Ascii.Return && byte !== Ascii.Space && byte !== Ascii.Tab) return true
      if (byte === Ascii.Return && backlog.start + 1 === backlog.end && !last) break
      if ((byte === Ascii.LineFeed || byte === Ascii.Return) && endsLine(backlog.bytes, backlog.start)) {
        backlog.noteLineEnd()
      }
    }
    return false
  }

  private read(end: number): Item | undefined {
    const { backlog } = this
    const { bytes, reader, settings, start } = backlog
    const after = bytes[end]
    bytes[end] = 0
    const item = backlog.tryInPlace()
    bytes[end] = after
    if (item && reader.pos === end) return item
    const isComment =
      settings.allowComments &&
      /^(\/\*((?!\*\/).)*\*\/\s*)*(\/\/.*)?$/.test(new TextDecoder().decode(bytes.subarray(start, end)))
    if (isComment) return undefined
    const mayBeArray = backlog.index === 0 && bytes[start] === Ascii.OpenArray
    return backlog.read(end, mayBeArray ? '; if the stream is one JSON array, use parseArray' : '')
  }
}
