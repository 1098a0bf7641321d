import { Ascii } from '../json/ascii.js'

/** Follows strings, comments and brackets a byte at a time, so that it can stop at any chunk's end and go on. */
export class Lexer {
  depth = 0
  private state: 'value' | 'string' | 'escape' | 'slash' | 'line' | 'block' | 'star' = 'value'

  constructor(private readonly comments: boolean) {}

  get isAtValue(): boolean {
    return this.state === 'value'
  }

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
