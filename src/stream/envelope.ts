import { isRefusal, type Path, quote, Refusal } from '../error.js'
import { explainSyntax } from '../interpret/syntax.js'
import { Ascii } from '../json/ascii.js'
import type { Reader } from '../json/reader.js'
import { limitRefusal } from '../json/source.js'
import { withArticle } from '../json/value.js'
import { didYouMean } from '../spelling.js'
import type { Backlog, Item } from './backlog.js'

/** A fault this near the end of what has come may be only a token that is cut short. */
const MARGIN = 8

/** Past this size, a member that is cut short is tried again only when twice as much has come. */
const EAGER = 65_536

interface Place {
  /** How many objects and arrays are open. */
  readonly depth: number
  /** What comes next: the value that the path leads on through, a member, or what follows a member. */
  readonly next: 'value' | 'member' | 'comma'
  /** The members that were passed at this depth. */
  readonly count: number
}

/** Reads the JSON around an array, one member at a time. What it passes over is checked, and dropped. */
export class Envelope {
  private place: Place = { depth: 0, next: 'value', count: 0 }
  private isPastArray = false
  private triedAt = 0
  private keys: string[] = []

  constructor(
    private readonly backlog: Backlog,
    private readonly at: Path,
  ) {}

  /** Moves to the array or, once that is read, to the end. `true` when there, a fault, or nothing if more must come. */
  advance(last: boolean): true | Item | undefined {
    const { backlog, at } = this
    const { reader, settings } = backlog
    while (this.isPastArray ? this.place.depth > 0 : this.place.depth < at.length || this.place.next !== 'value') {
      const size = backlog.end - backlog.start
      if (!last && size > EAGER && size < 2 * this.triedAt && size <= settings.maxBytes) return undefined
      reader.pos = backlog.start
      try {
        const place = this.step(reader)
        // The outermost bracket ends the envelope. Any other step is known to be whole only by what follows it.
        if (place.depth > 0 && reader.mark() >= backlog.end && !last) reader.fail('more')
        this.place = place
        this.triedAt = 0
        backlog.start = reader.pos
      } catch (thrown) {
        if (!isRefusal(thrown)) throw thrown
        const isCut =
          !last && /^(syntax|encoding)$/.test(thrown.code) && (thrown.at ?? reader.pos) >= backlog.end - MARGIN
        this.triedAt = size
        if (isCut && size <= settings.maxBytes) return undefined
        const hasEnded = thrown.code === 'syntax' && (thrown.at ?? 0) >= backlog.end
        backlog.start = Math.min(thrown.at ?? backlog.start, backlog.end)
        let refusal = thrown.code === 'syntax' ? explainSyntax(thrown, backlog) : thrown
        if (isCut) refusal = limitRefusal('maxBytes', settings)
        else if (hasEnded) refusal = new Refusal('syntax', `the stream is cut off; expected ${thrown.message}`)
        return backlog.refuseAt(
          refusal,
          at.slice(0, Math.max(0, this.place.depth - (this.place.next === 'value' ? 0 : 1))),
        )
      }
    }
    return true
  }

  leaveArray(): void {
    this.isPastArray = true
    this.place = { depth: this.at.length, next: 'comma', count: Infinity }
  }

  private step(reader: Reader): Place {
    const { depth, next, count } = this.place
    const wanted = this.at[next === 'value' ? depth : depth - 1]
    const isKey = typeof wanted === 'string'
    if (next === 'value') {
      const [kind, found] = [isKey ? 'object' : 'array', reader.kind()]
      if (found !== kind)
        throw new Refusal('type', `expected ${withArticle(kind)} that holds the array, found ${withArticle(found)}`)
      this.keys = []
      return reader.enter(isKey ? Ascii.OpenObject : Ascii.OpenArray, depth)
        ? { depth: depth + 1, next: 'member', count: 0 }
        : this.refuseMissing(wanted)
    }
    if (next === 'member') {
      const key = isKey ? reader.key() : count
      if (key === wanted && this.isPastArray) throw new Refusal('duplicate', `the key ${quote(key)} comes twice`)
      if (key === wanted) return { depth, next: 'value', count }
      if (isKey && this.keys.length < 50) this.keys.push(key as string)
      reader.skip(depth)
    }
    if (reader.advance(isKey ? Ascii.CloseObject : Ascii.CloseArray)) return { depth, next: 'member', count: count + 1 }
    return this.isPastArray ? { depth: depth - 1, next: 'comma', count: Infinity } : this.refuseMissing(wanted)
  }

  private refuseMissing(wanted: string | number): never {
    throw new Refusal(
      'missing',
      `missing ${quote(wanted)}, where the array should be${didYouMean(String(wanted), this.keys)}`,
    )
  }
}
