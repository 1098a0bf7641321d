import { Refusal } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { limitRefusal } from '../json/source.js'
import type { Backlog, Item, Splitter } from './backlog.js'

/** Follows strings, comments and brackets a byte at a time, so that it can stop at any chunk's end and go on. */
class Lexer {
  depth = 0
  private state: 'value' | 'string' | 'escape' | 'slash' | 'line' | 'block' | 'star' = 'value'

  constructor(private readonly comments: boolean) {}

  get inBlockComment(): boolean {
    return this.state === 'slash' || this.state === 'block' || this.state === 'star'
  }

  /** Takes a byte, and tells whether it stands outside any string or comment. An opening quote does. */
  isBare(byte: number): boolean {
    const { state } = this
    if (state === 'string') this.state = byte === Ascii.Quote ? 'value' : byte === Ascii.Backslash ? 'escape' : 'string'
    else if (state === 'escape') this.state = 'string'
    else if (state === 'line') this.state = byte === Ascii.LineFeed || byte === Ascii.Return ? 'value' : 'line'
    else if (state === 'block' || state === 'star') {
      this.state = byte === Ascii.Star ? 'star' : state === 'star' && byte === Ascii.Slash ? 'value' : 'block'
    } else if (state === 'slash' && (byte === Ascii.Slash || byte === Ascii.Star)) {
      this.state = byte === Ascii.Slash ? 'line' : 'block'
    } else {
      this.state = byte === Ascii.Quote ? 'string' : byte === Ascii.Slash && this.comments ? 'slash' : 'value'
      return this.state !== 'slash'
    }
    return false
  }

  /** Whether the byte after a slash shows that it opens no comment. */
  isStraySlash(next: number): boolean {
    return this.state === 'slash' && next !== Ascii.Slash && next !== Ascii.Star
  }

  reset(): void {
    this.state = 'value'
    this.depth = 0
  }
}

/** One top-level array. After a syntax error no item's bounds can be trusted, so reading stops there. */
export class ArraySplitter implements Splitter {
  stopped = false
  private place: 'before' | 'first' | 'next' | 'item' | 'after' = 'before'
  private readonly lexer: Lexer
  /** How many bytes of the item the lexer has taken. */
  private scanned = 0

  constructor(private readonly backlog: Backlog) {
    this.lexer = new Lexer(backlog.settings.allowComments)
  }

  next(last: boolean): Item | undefined {
    const { backlog } = this
    while (this.place !== 'item') {
      const byte = this.skipSpace(last)
      if (byte === undefined) return last ? this.atEnd() : undefined
      if (this.place === 'after') {
        return this.stop('expected the end of the stream after the array; for JSON Lines, use parseLines', 'stream')
      }
      if (this.place === 'before' && byte !== Ascii.OpenArray) {
        return this.stop(
          byte === '<'.charCodeAt(0)
            ? 'found HTML or XML, not JSON; a server may have sent an error page'
            : 'expected an array; for JSON Lines, use parseLines',
          'stream',
        )
      }
      if (this.place === 'before' || byte === Ascii.CloseArray) {
        if (this.place === 'next' && !backlog.settings.allowTrailingCommas) {
          return this.stop('found a trailing comma; set allowTrailingCommas to read it', 'stream')
        }
        this.place = this.place === 'before' ? 'first' : 'after'
        backlog.start++
        continue
      }
      if (byte === Ascii.Comma || byte === Ascii.Slash) {
        return this.stop(
          byte === Ascii.Comma || backlog.settings.allowComments
            ? 'expected a value'
            : 'JSON has no comments; set allowComments to read them',
          'item',
        )
      }
      this.place = 'item'
      const item = backlog.tryInPlace()
      const end = backlog.reader.pos
      const next = backlog.bytes[end]
      if (
        item &&
        (next === Ascii.Comma || next === Ascii.CloseArray) &&
        end - backlog.start <= backlog.settings.maxBytes
      ) {
        return this.finish(item, end)
      }
    }
    return this.scanItem(last)
  }

  /** Moves to the next byte that matters, and gives it. A CR at the very end waits, since an LF may belong to it. */
  private skipSpace(last: boolean): number | undefined {
    const { backlog, lexer } = this
    for (; backlog.start < backlog.end; backlog.start++) {
      const byte = backlog.bytes[backlog.start]
      if ((byte === Ascii.Return || byte === Ascii.Slash) && backlog.start + 1 === backlog.end && !last) break
      const isBare = lexer.isBare(byte) || lexer.isStraySlash(backlog.bytes[backlog.start + 1])
      if (!isBare || byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab) {
        continue
      }
      lexer.reset()
      return byte
    }
    return undefined
  }

  /** Finds the comma or bracket that ends the item, then reads it. */
  private scanItem(last: boolean): Item | undefined {
    const { backlog, lexer } = this
    const { bytes, start, settings } = backlog
    let at = start + this.scanned
    for (; at < backlog.end; at++) {
      const byte = bytes[at]
      if (!lexer.isBare(byte)) continue
      if (lexer.depth <= 0 && (byte === Ascii.Comma || byte === Ascii.CloseArray)) break
      if (byte === Ascii.OpenArray || byte === Ascii.OpenObject) lexer.depth++
      else if (byte === Ascii.CloseArray || byte === Ascii.CloseObject) lexer.depth--
    }
    this.scanned = at - start
    if (this.scanned > settings.maxBytes) {
      this.stopped = true
      return backlog.refuse(limitRefusal('maxBytes', settings), 'item')
    }
    if (at === backlog.end && !last) return undefined
    // A number at the very end may have lost digits.
    if (at === backlog.end && /\d/.test(String.fromCharCode(bytes[at - 1])) && lexer.depth === 0) return this.atEnd()
    const item = backlog.read(at)
    this.stopped = item._tag === 'Left' && item.left.issues.some(({ code }) => code === 'syntax')
    return this.finish(item, at)
  }

  private finish(item: Item, end: number): Item {
    const { backlog } = this
    this.place = backlog.bytes[end] === Ascii.CloseArray ? 'after' : 'next'
    backlog.start = Math.min(end + 1, backlog.end)
    backlog.index++
    this.scanned = 0
    this.lexer.reset()
    return item
  }

  private atEnd(): Item | undefined {
    if (this.place === 'before') return this.stop('the stream is empty', 'stream')
    if (this.place !== 'after') return this.stop('the stream is cut off; expected the rest of the array', 'item')
    return this.lexer.inBlockComment
      ? this.stop('the stream is cut off; expected the end of a comment', 'stream')
      : undefined
  }

  private stop(message: string, of: 'item' | 'stream'): Item {
    this.stopped = true
    return this.backlog.refuse(new Refusal('syntax', message), of)
  }
}
