import { Refusal } from '../error.js'
import { explainSyntax } from '../interpret/syntax.js'
import { Ascii, isSpace } from '../json/ascii.js'
import { limitRefusal } from '../json/source.js'
import { isDigit } from '../scalar/canonical.js'
import type { Backlog, Item, Splitter } from './backlog.js'
import type { Envelope } from './envelope.js'
import { Lexer } from './lexer.js'

/** Bytes enough for any one character, or for the start of a comment or a Markdown fence. */
const CLUE = 4

/** One array, at the top or inside an envelope. After a syntax error no item's bounds can be trusted, so reading stops there. */
export class ArraySplitter implements Splitter {
  stopped = false
  private place: 'before' | 'first' | 'next' | 'item' | 'after' = 'before'
  private readonly lexer: Lexer
  /** How many bytes of the item the lexer has taken. */
  private scanned = 0

  /** Whether the envelope is still to be read, up to the array or after it. */
  private isOutside = true

  constructor(
    private readonly backlog: Backlog,
    private readonly envelope?: Envelope,
  ) {
    this.lexer = new Lexer(backlog.settings.allowComments)
  }

  next(last: boolean): Item | undefined {
    const { backlog } = this
    while (this.place !== 'item') {
      if (this.envelope && (this.isOutside || this.place === 'after')) {
        if (!this.isOutside) this.envelope.leaveArray()
        this.isOutside = true
        const outcome = this.envelope.advance(last)
        this.stopped = typeof outcome === 'object'
        if (outcome !== true) return outcome
        this.isOutside = this.place === 'after'
      }
      const byte = this.skipSpace(last)
      if (byte === undefined) return last ? this.atEnd() : undefined
      if (this.place === 'after') return this.unexpected('the end of the stream after the array', 'stream', last)
      if (this.place === 'before' && byte !== Ascii.OpenArray) return this.unexpected('an array', 'stream', last)
      if (this.place === 'before' || byte === Ascii.CloseArray) {
        if (this.place === 'next' && !backlog.settings.allowTrailingCommas) {
          return this.stop('found a trailing comma; set allowTrailingCommas to read it', 'stream')
        }
        this.place = this.place === 'before' ? 'first' : 'after'
        backlog.start++
        continue
      }
      if (byte === Ascii.Comma || byte === Ascii.Slash) return this.unexpected('a value', 'item', last)
      this.place = 'item'
      const item = this.readUnscanned()
      if (item) return item
    }
    return this.scanItem(last)
  }

  /** Most items are sound, and reading one finds its end. */
  private readUnscanned(): Item | undefined {
    const { backlog } = this
    const item = backlog.tryOpenEnded()
    if (!item) return undefined
    const { bytes, settings } = backlog
    let end = backlog.reader.pos
    while (isSpace(bytes[end])) end++
    const isWhole = bytes[end] === Ascii.Comma || bytes[end] === Ascii.CloseArray
    return isWhole && end - backlog.start <= settings.maxBytes ? this.finish(item, end) : undefined
  }

  /** Moves to the next byte that matters, and gives it. A CR at the very end waits, since an LF may belong to it. */
  private skipSpace(last: boolean): number | undefined {
    const { backlog, lexer } = this
    const first = backlog.bytes[backlog.start]
    if (first > Ascii.Space && first !== Ascii.Slash && lexer.isAtValue) return first
    for (; backlog.start < backlog.end; backlog.start++) {
      const byte = backlog.bytes[backlog.start]
      if ((byte === Ascii.Return || byte === Ascii.Slash) && backlog.start + 1 === backlog.end && !last) break
      const isBare = lexer.isBare(byte) || lexer.isStraySlash(backlog.bytes[backlog.start + 1])
      if (!isBare || isSpace(byte)) continue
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
    if (at === backlog.end && isDigit(bytes[at - 1]) && lexer.depth === 0) return this.atEnd()
    const item = backlog.tryUpTo(at) ?? backlog.read(at)
    this.stopped = item._tag === 'Left' && item.left.issues.some(({ code }) => code === 'syntax')
    this.scanned = 0
    lexer.reset()
    return this.finish(item, at)
  }

  private finish(item: Item, end: number): Item {
    const { backlog } = this
    this.place = backlog.bytes[end] === Ascii.CloseArray ? 'after' : 'next'
    backlog.passItem(Math.min(end + 1, backlog.end))
    return item
  }

  private atEnd(): Item | undefined {
    if (this.place === 'before') return this.stop('the stream is empty', 'stream')
    if (this.place !== 'after') return this.stop('the stream is cut off; expected the rest of the array', 'item')
    return this.lexer.inBlockComment
      ? this.stop('the stream is cut off; expected the end of a comment', 'stream')
      : undefined
  }

  /** Stops at what stands outside any item, once enough of it has come to name the likely cause. */
  private unexpected(expected: string, of: 'item' | 'stream', last: boolean): Item | undefined {
    const { bytes, start, end } = this.backlog
    if (/[[{"\d-]/.test(String.fromCharCode(bytes[start]))) {
      const inside = this.place === 'before' ? ', and for an array inside an object, the option at' : ''
      return this.stop(`expected ${expected}${this.envelope ? '' : `; for JSON Lines, use parseLines${inside}`}`, of)
    }
    if (end - start < CLUE && !last) return undefined
    const clue = { bytes: bytes.subarray(start, end), end: CLUE }
    return this.stop(explainSyntax(new Refusal('syntax', expected), clue).message, of)
  }

  private stop(message: string, of: 'item' | 'stream'): Item {
    this.stopped = true
    return this.backlog.refuse(new Refusal('syntax', message), of)
  }
}
