import { Ascii } from './ascii.js'
import type { Names } from './names.js'
import { Scanner } from './scanner.js'
import { exceed, type Source } from './source.js'

/** Reads the arrays and objects of UTF-8 JSON, in one pass. */
export class Reader extends Scanner implements Source {
  /** The offset of the key that was read last. */
  keyOffset = 0
  /** For generated code, which may guess a union's case from one key; see `compile/guess.ts`. */
  mayGuess = true
  hasGuessed = false
  /** By depth, the keys that would prove the guess there wrong. */
  readonly rivals: (Names | undefined)[] = []
  /** Set when faults are to be explained: looking ahead then checks what it passes, and so meets the first fault first. */
  isThorough = false
  private skipped = 0
  /**
   * Where the larger arrays and objects end, by where they start. Looking ahead for a late tag skips the same text
   * once for each level around it; kept from the moment that shows, this holds the total to linear time.
   */
  private ends: Map<number, number> | undefined

  /** Takes the opening bracket, and tells whether the array has an item. */
  firstItem(depth: number): boolean {
    return this.enter(Ascii.OpenArray, depth)
  }

  nextItem(): boolean {
    return this.advance(Ascii.CloseArray)
  }

  /** Takes the opening brace, and tells whether the object has a key. */
  firstKey(depth: number): boolean {
    return this.enter(Ascii.OpenObject, depth) && this.atKey()
  }

  nextKey(): boolean {
    return this.advance(Ascii.CloseObject) && this.atKey()
  }

  colon(): void {
    if (this.peek() !== Ascii.Colon) this.fail('":"')
    this.pos++
  }

  /** Takes a key and its colon, and gives the key's number in `names`, or -1. */
  key(names: Names): number {
    const index = this.name(names)
    this.colon()
    return index
  }

  /** The key of the member whose value is at the cursor. */
  lastKey(): string {
    const pos = this.pos
    this.pos = this.keyOffset
    const key = this.string()
    this.pos = pos
    return key
  }

  members(depth: number, visit: (key: string, keyOffset: number) => void): void {
    for (let more = this.firstKey(depth); more; more = this.nextKey()) {
      const key = this.string()
      this.colon()
      visit(key, this.keyOffset)
    }
  }

  items(depth: number, visit: (index: number) => void): void {
    for (let index = 0, more = this.firstItem(depth); more; more = this.nextItem()) visit(index++)
  }

  seekMember(names: Names, depth: number, firstOnly: boolean): number {
    for (let more = this.firstKey(depth); more; more = this.nextKey()) {
      const index = this.key(names)
      if (index >= 0 || firstOnly) return index
      this.glance(depth + 1)
    }
    return -1
  }

  seekItem(index: number, depth: number): boolean {
    let more = this.firstItem(depth)
    for (let at = 0; more && at < index; at++, more = this.nextItem()) this.glance(depth + 1)
    return more
  }

  present(names: Names, depth: number): number[] {
    const found: number[] = []
    for (let more = this.firstKey(depth); more; more = this.nextKey()) {
      const index = this.key(names)
      if (index >= 0 && (found.length < 64 || !found.includes(index))) found.push(index)
      this.glance(depth + 1)
    }
    return found
  }

  mark(): number {
    this.peek()
    return this.pos
  }

  reset(mark: unknown): void {
    this.pos = mark as number
  }

  /** Moves past the value of a member that the object at this depth does not have. */
  skipUnknown(depth: number): void {
    if (depth < this.rivals.length && this.rivals[depth]) {
      const pos = this.pos
      this.pos = this.keyOffset
      if (this.name(this.rivals[depth]) >= 0) this.fail('another case')
      this.pos = pos
    }
    this.skip(depth + 1)
  }

  /** Moves past a value, holding it to the grammar and the limits like any other. */
  skip(depth: number): void {
    const start = this.pos
    this.skipValue(depth)
    this.count(start)
  }

  /**
   * Moves past a value while looking ahead. It only counts brackets, since the value is read in earnest afterwards.
   * At a comment, or at the end of the text, it leaves the value to `skip`.
   */
  private glance(depth: number): void {
    const { bytes, end, pos: start } = this
    let at = this.ends || this.isThorough ? end : start
    for (let open = 0; at < end; at++) {
      const byte = bytes[at]
      if (byte === Ascii.Quote) {
        at = this.plainEnd(at + 1)
        while (bytes[at] === Ascii.Backslash) at = this.plainEnd(at + 2)
      } else if (byte === Ascii.Comma) {
        if (open === 0) break
      } else if (byte < Ascii.OpenArray) {
        if (byte === Ascii.Slash) at = end
      } else if (byte === Ascii.OpenArray || byte === Ascii.OpenObject) open++
      else if ((byte === Ascii.CloseArray || byte === Ascii.CloseObject) && open-- === 0) break
    }
    if (at >= end) this.skipValue(depth)
    else this.pos = at
    this.count(start)
  }

  private count(start: number): void {
    this.skipped += this.pos - start
    if (this.skipped > 3 * this.end) this.ends ??= new Map()
  }

  private skipValue(depth: number): void {
    const byte = this.peek()
    if (byte === Ascii.Quote) this.skipString()
    else if (byte === Ascii.OpenObject || byte === Ascii.OpenArray) this.skipContainer(byte, depth)
    else if (byte === Ascii.Minus || (byte >= Ascii.Zero && byte <= Ascii.Nine)) this.skipNumber()
    else if (!this.takeNull()) this.boolean()
  }

  private skipContainer(opening: number, depth: number): void {
    const start = this.pos
    const known = this.ends?.get(start)
    if (known !== undefined) this.pos = known
    else if (opening === Ascii.OpenArray) {
      for (let more = this.firstItem(depth); more; more = this.nextItem()) this.skipValue(depth + 1)
    } else {
      for (let more = this.firstKey(depth); more; more = this.nextKey()) {
        this.skipString()
        this.colon()
        this.skipValue(depth + 1)
      }
    }
    if (this.pos - start > 128) this.ends?.set(start, this.pos)
  }

  private atKey(): true {
    if (this.bytes[this.pos] !== Ascii.Quote) this.fail('a key in double quotes')
    this.keyOffset = this.pos
    return true
  }

  private enter(opening: number, depth: number): boolean {
    if (this.peek() !== opening) this.fail('a value')
    if (depth >= this.limits.maxDepth) exceed('maxDepth', this.limits, this.pos)
    this.pos++
    // Each closing bracket follows its opening one by two in ASCII.
    if (this.peek() !== opening + 2) return true
    this.pos++
    return false
  }

  private advance(closing: number): boolean {
    const byte = this.peek()
    if (byte === Ascii.Comma) {
      this.pos++
      if (this.peek() !== closing || !this.limits.allowTrailingCommas) return true
    } else if (byte !== closing) this.fail(closing === Ascii.CloseArray ? '"," or "]"' : '"," or "}"')
    this.pos++
    return false
  }
}
