import type { Engine } from '../engine.js'
import { CodecError, within } from '../error.js'
import { Writer } from '../json/writer.js'

/** Items are gathered into chunks of about this many bytes. */
export const CHUNK = 16_384

/** The text of a format around its items. */
export interface Frame {
  readonly first: string
  readonly between: string
  readonly after: string
  readonly last: string
  /** The whole output when there is no item. */
  readonly empty: string
  /** What a line end inside an item becomes; empty when items have none. */
  readonly newLine: string
}

/** The items that are written and not yet handed on. */
export class Batch {
  private readonly writer: Writer
  private count = 0

  constructor(
    private readonly engine: Engine,
    private readonly frame: Frame,
  ) {
    const { settings } = engine.plan
    // The limit is each item's, which `add` sees to; this one only stops a runaway early.
    this.writer = new Writer({ ...settings, maxBytes: settings.maxBytes * (settings.indent + 1) + 2 * CHUNK }, 'bytes')
  }

  get size(): number {
    return this.writer.pos
  }

  /** Throws for a bad value, and then holds none of it. */
  add(value: unknown): void {
    const { writer, frame } = this
    const before = writer.pos
    writer.ascii(this.count === 0 ? frame.first : frame.between)
    if (frame.newLine !== '' || !this.tryInPlace(value)) {
      const result = this.engine.write(value, 'string')
      if (result.issues) {
        writer.pos = before
        throw new CodecError(result.issues.map((issue) => within([this.count], issue)))
      }
      writer.raw((result.value as string).replaceAll('\n', frame.newLine))
    }
    writer.ascii(frame.after)
    this.count++
  }

  end(): void {
    this.writer.ascii(this.count === 0 ? this.frame.empty : this.frame.last)
  }

  take(): Uint8Array {
    const chunk = this.writer.bytes.slice(0, this.writer.pos)
    this.writer.pos = 0
    return chunk
  }

  private tryInPlace(value: unknown): boolean {
    const { writer, engine } = this
    const start = writer.pos
    const write = engine.quickWriter()
    try {
      write(writer, value)
      if (writer.pos - start <= engine.plan.settings.maxBytes) return true
    } catch {}
    writer.pos = start
    return false
  }
}
