import * as ascii from './ascii.js'
import type { Names } from './names.js'
import { Scanner } from './scanner.js'
import { exceed, type Source } from './source.js'

/** What `firstMember` and `nextMember` give at the end of an object. */
export const END = -2

/** Reads the arrays and objects of UTF-8 JSON, in one pass. */
export class Reader extends Scanner implements Source {
  /** The offset of the key that was read last. */
  keyOffset = 0
  private skipped = 0
  /**
   * Where the larger arrays and objects end, by where they start. Looking ahead for a late tag skips the same text
   * once for each level around it; kept from the moment that shows, this holds the total to linear time.
   */
  private ends: Map<number, number> | undefined

  /** Takes the opening bracket, and tells whether the array has an item. */
  firstItem(depth: number): boolean {
    return this.enter(ascii.OPEN_ARRAY, depth)
  }

  nextItem(): boolean {
    return this.advance(ascii.CLOSE_ARRAY)
  }

  /** Takes the opening brace, and tells whether the object has a key. */
  firstKey(depth: number): boolean {
    return this.enter(ascii.OPEN_OBJECT, depth) && this.atKey()
  }

  nextKey(): boolean {
    return this.advance(ascii.CLOSE_OBJECT) && this.atKey()
  }

  colon(): void {
    if (this.peek() !== ascii.COLON) this.fail('":"')
    this.pos++
  }

  /** Moves to the first member's value, and gives its number in `names`, -1 for another key, or `END`. */
  firstMember(names: Names, depth: number): number {
    return this.firstKey(depth) ? this.key(names) : END
  }

  nextMember(names: Names): number {
    return this.nextKey() ? this.key(names) : END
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
    let index = this.firstMember(names, depth)
    for (; index === -1 && !firstOnly; index = this.nextMember(names)) this.skip(depth + 1)
    return Math.max(index, -1)
  }

  seekItem(index: number, depth: number): boolean {
    let more = this.firstItem(depth)
    for (let at = 0; more && at < index; at++, more = this.nextItem()) this.skip(depth + 1)
    return more
  }

  present(names: Names, depth: number): number[] {
    const found: number[] = []
    for (let index = this.firstMember(names, depth); index !== END; index = this.nextMember(names)) {
      if (index >= 0 && (found.length < 64 || !found.includes(index))) found.push(index)
      this.skip(depth + 1)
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

  /** Moves past a value, holding it to the grammar and the limits like any other. */
  skip(depth: number): void {
    const start = this.pos
    this.skipValue(depth)
    this.skipped += this.pos - start
    if (this.skipped > 3 * this.end) this.ends ??= new Map()
  }

  private skipValue(depth: number): void {
    const byte = this.peek()
    if (byte === ascii.QUOTE) this.skipString()
    else if (byte === ascii.OPEN_OBJECT || byte === ascii.OPEN_ARRAY) this.skipContainer(byte, depth)
    else if (byte === ascii.MINUS || (byte >= ascii.ZERO && byte <= ascii.NINE)) this.skipNumber()
    else if (!this.takeNull()) this.boolean()
  }

  private skipContainer(opening: number, depth: number): void {
    const start = this.pos
    const known = this.ends?.get(start)
    if (known !== undefined) this.pos = known
    else if (opening === ascii.OPEN_ARRAY) {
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

  private key(names: Names): number {
    const index = this.name(names)
    this.colon()
    return index
  }

  private atKey(): true {
    if (this.bytes[this.pos] !== ascii.QUOTE) this.fail('a key in double quotes')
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
    if (byte === ascii.COMMA) {
      this.pos++
      if (this.peek() !== closing || !this.limits.allowTrailingCommas) return true
    } else if (byte !== closing) this.fail(closing === ascii.CLOSE_ARRAY ? '"," or "]"' : '"," or "}"')
    this.pos++
    return false
  }
}
