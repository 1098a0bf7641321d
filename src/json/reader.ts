import { Ascii } from './ascii.js'
import type { Names } from './names.js'
import { Scanner } from './scanner.js'
import { exceed, type Source } from './source.js'

let readers = 0

/** Reads the arrays and objects of UTF-8 JSON, in one pass. */
export class Reader extends Scanner implements Source {
  /** Tells readers apart for those that must not keep one alive. */
  readonly id = readers++
  private skipped = 0
  /**
   * Where the larger arrays and objects end, by where they start. Looking ahead for a late tag skips the same text
   * once for each level around it; kept from the moment that shows, this holds the total to linear time.
   */
  private ends: Map<number, number> | undefined

  colon(): void {
    if (this.peek() !== Ascii.Colon) this.fail('":"')
    this.pos++
  }

  members(depth: number, visit: (key: string, keyOffset: number) => void): void {
    for (let more = this.enter(Ascii.OpenObject, depth); more; more = this.advance(Ascii.CloseObject)) {
      const keyOffset = this.pos
      visit(this.key(), keyOffset)
    }
  }

  items(depth: number, visit: (index: number) => void): void {
    let index = 0
    for (let more = this.enter(Ascii.OpenArray, depth); more; more = this.advance(Ascii.CloseArray)) visit(index++)
  }

  seekMember(names: Names, depth: number, firstOnly: boolean): number {
    for (let more = this.enter(Ascii.OpenObject, depth); more; more = this.advance(Ascii.CloseObject)) {
      const index = names.find(this.key())
      if (index >= 0 || firstOnly) return index
      this.skip(depth + 1)
    }
    return -1
  }

  seekItem(index: number, depth: number): boolean {
    let more = this.enter(Ascii.OpenArray, depth)
    for (let at = 0; more && at < index; at++, more = this.advance(Ascii.CloseArray)) this.skip(depth + 1)
    return more
  }

  mark(): number {
    this.peek()
    return this.pos
  }

  reset(mark: unknown): void {
    this.pos = mark as number
  }

  /** Moves past a value, holding it to the grammar and the limits like any other. */
  skip(depth: number): void {
    const start = this.pos
    this.skipValue(depth)
    this.skipped += this.pos - start
    if (this.skipped > 3 * this.end) this.ends ??= new Map()
  }

  private skipValue(depth: number): void {
    const byte = this.peek()
    if (byte === Ascii.OpenObject || byte === Ascii.OpenArray) this.skipContainer(byte, depth)
    else this.token()
  }

  private skipContainer(opening: number, depth: number): void {
    const start = this.pos
    const known = this.ends?.get(start)
    if (known !== undefined) this.pos = known
    else {
      for (let more = this.enter(opening, depth); more; more = this.advance(opening + 2)) {
        if (opening === Ascii.OpenObject) this.key()
        this.skipValue(depth + 1)
      }
    }
    if (this.pos - start > 128) this.ends?.set(start, this.pos)
  }

  expectKey(): void {
    if (this.peek() !== Ascii.Quote) this.fail('a key in double quotes')
  }

  /** Takes a key and its colon. */
  key(): string {
    this.expectKey()
    const key = this.string()
    this.colon()
    return key
  }

  /** Takes an opening bracket, and tells whether anything stands before the closing one. */
  enter(opening: number, depth: number): boolean {
    if (this.peek() !== opening) this.fail('a value')
    if (depth >= this.limits.maxDepth) exceed('maxDepth', this.limits, this.pos)
    this.pos++
    // Each closing bracket follows its opening one by two in ASCII.
    if (this.peek() !== opening + 2) return true
    this.pos++
    return false
  }

  /** Takes a comma or the closing bracket, and tells whether more follows. */
  advance(closing: number): boolean {
    const byte = this.peek()
    if (byte === Ascii.Comma) {
      this.pos++
      if (this.peek() !== closing || !this.limits.allowTrailingCommas) return true
    } else if (byte !== closing) this.fail(closing === Ascii.CloseArray ? '"," or "]"' : '"," or "}"')
    this.pos++
    return false
  }
}
