/** Runs a plan: its quick functions first, and the interpreter where there is none or that gives up. */
import type { Result } from './interpret/issues.js'
import { interpretRead, type PartReader } from './interpret/read.js'
import { interpretWrite } from './interpret/write.js'
import { indent } from './json/indent.js'
import { withReader } from './json/input.js'
import type { Reader } from './json/reader.js'
import { requireDouble, ValueSink } from './json/sink.js'
import { ValueSource } from './json/source.js'
import { Writer } from './json/writer.js'
import type { Parser, Plan } from './runtime/plan.js'
import { DECLINED, readNext, readWhole } from './tape/fill.js'
import { FULL } from './tape/plain-scanner.js'

/** Makes the quick function of each direction. All take every valid input, and throw for any other. */
export interface Backend {
  parse(): Parser
  decode(): (value: unknown) => unknown
  /** Adds one value to a writer, with no indentation. */
  stringify(): ((writer: Writer, value: unknown) => void) | undefined
  encode(): ((value: unknown) => unknown) | undefined
  /** As `encode`, for `JSON.stringify` to write. It may also refuse a valid value. */
  native(): ((value: unknown) => unknown) | undefined
}

/** V8 doubled the speed of `JSON.stringify` shortly before it gained `toBase64`. */
const isNativeQuick = (): boolean => 'toBase64' in Uint8Array.prototype

/** It then beats our writer on text that is short, or mostly long doubles, and only there. */
const suitsNative = (text: string, { longDoubles }: Writer): boolean => text.length < 512 + 40 * longDoubles

/** The values that go to `JSON.stringify` before our writer takes a look at one again. */
const NATIVE_TURNS = 63

/** Says why a value is not of a plan's type, or nothing if it is. */
export function checkValue(plan: Plan, value: unknown): string | undefined {
  return interpretWrite(plan, value, new ValueSink(Number), 'check', () => undefined).issues?.[0].message
}

/** Each quick function is made on first use. `null` stands for a direction that is left to the interpreter. */
export class Engine {
  private parser: Parser | undefined
  private decoder: ReturnType<Backend['decode']> | undefined
  private writer: ReturnType<Backend['stringify']> | null
  private encoder: ReturnType<Backend['encode']> | null
  private native: ReturnType<Backend['native']> | null
  private nativeTurns = 0

  constructor(
    readonly plan: Plan,
    readonly backend: Backend,
  ) {}

  /** Takes one value from a reader, or throws for no stated reason. */
  readNext(reader: Reader): unknown {
    this.parser ??= this.backend.parse()
    return readNext(reader, 0, this.parser.vocabulary, this.parser.root, this.plan.settings)
  }

  quickWriter(): ((writer: Writer, value: unknown) => void) | null {
    if (this.writer === undefined) this.writer = this.backend.stringify() ?? null
    return this.writer
  }

  /** Throws a refusal for input that is no text or bytes, or too large. */
  parse(input: unknown): Result<unknown> {
    const { plan } = this
    this.parser ??= this.backend.parse()
    let mayBeValid = true
    try {
      const value = readWhole(input, this.parser.vocabulary, this.parser.root, plan.settings)
      if (value !== DECLINED) return { value }
    } catch {
      mayBeValid = false
    }
    return withReader(input, plan.settings, (reader) => (mayBeValid ? this.read(reader) : interpretRead(plan, reader)))
  }

  /** Reads the whole of a reader's text. */
  read(reader: Reader): Result<unknown> {
    try {
      const value = this.readNext(reader)
      reader.finish()
      return { value }
    } catch (thrown) {
      reader.pos = 0
      return interpretRead(this.plan, reader, thrown === FULL ? this.partReader(reader) : undefined)
    }
  }

  decode(value: unknown): Result<unknown> {
    this.decoder ??= this.backend.decode()
    try {
      return { value: this.decoder(value) }
    } catch {}
    return interpretRead(this.plan, new ValueSource(value, this.plan.settings))
  }

  write(value: unknown, target: 'string' | 'bytes'): Result<string | Uint8Array> {
    const { settings } = this.plan
    const text = this.nativeTurns > 0 && target === 'string' && this.writeNatively(value)
    if (text) return { value: text }
    const quick = this.quickWriter()
    // Indenting works on bytes.
    const form = settings.indent > 0 ? 'bytes' : target
    try {
      if (quick) {
        const writer = new Writer(settings, form)
        quick(writer, value)
        const output = outputOf(writer, target)
        if (this.native !== null && target === 'string' && suitsNative(output as string, writer)) {
          this.nativeTurns = NATIVE_TURNS
        }
        return { value: output }
      }
    } catch {}
    const writer = new Writer(settings, form)
    return interpretWrite(this.plan, value, writer, 'text', () => outputOf(writer, target))
  }

  encode(value: unknown): Result<unknown> {
    if (this.encoder === undefined) this.encoder = this.backend.encode() ?? null
    try {
      if (this.encoder) return { value: this.encoder(value) }
    } catch {}
    const sink = new ValueSink(requireDouble)
    return interpretWrite(this.plan, value, sink, 'value', () => sink.value)
  }

  private writeNatively(value: unknown): string | undefined {
    if (this.native === undefined) this.native = (isNativeQuick() && this.backend.native()) || null
    try {
      // It would heed a `toJSON` that some library has put on all arrays or objects.
      const text = this.native && !('toJSON' in Array.prototype) && JSON.stringify(this.native(value))
      if (text && text.length * 3 <= this.plan.settings.maxBytes) {
        this.nativeTurns--
        return text
      }
    } catch {}
    this.nativeTurns = 0
    return undefined
  }

  /** The interpreter walks what is too large for the tape, and each item that fits goes through it. A fault ends that. */
  private partReader(reader: Reader): PartReader {
    const { vocabulary, parts } = this.parser as Parser
    // A try at what is too large costs a tape's worth, and deep nesting must not have that at every level.
    let tries = 8 + reader.end / 2 ** 20
    return (node, depth) => {
      const build = tries > 0 && parts.get(node)
      if (!build) return undefined
      const start = reader.pos
      try {
        return { value: readNext(reader, depth, vocabulary, build, this.plan.settings) }
      } catch (thrown) {
        tries = thrown === FULL ? tries - 1 : 0
        reader.pos = start
        return undefined
      }
    }
  }
}

function outputOf(compact: Writer, target: 'string' | 'bytes'): string | Uint8Array {
  const writer = compact.limits.indent > 0 ? indent(compact) : compact
  return target === 'string' ? writer.toText() : writer.toBytes()
}
