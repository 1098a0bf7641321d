/** Runs a plan: its quick functions first, and the interpreter when one gives up. */
import type { Extensions } from './interpret/extensions/index.js'
import type { Result } from './interpret/issues.js'
import { interpretRead, type PartReader } from './interpret/read.js'
import { faultOf, Writing } from './interpret/write.js'
import { withReader } from './json/input.js'
import type { NativeWriter } from './json/native-writer.js'
import type { Reader } from './json/reader.js'
import { requireDouble, ValueSink } from './json/sink.js'
import { type Source, ValueSource } from './json/source.js'
import { Writer } from './json/writer.js'
import type { Parser, Plan } from './runtime/plan.js'
import { DECLINED, type Filler } from './tape/fill.js'
import { FULL } from './tape/plain-scanner.js'

/** Makes the quick function of each direction. All take every valid input, and throw for any other. */
export interface Backend {
  parse(): Parser
  decode(): (value: unknown) => unknown
  /** Adds one value to a writer, with no indentation. */
  stringify(): (writer: Writer, value: unknown) => void
  encode(): (value: unknown) => unknown

  /** The engine imports none of these, so that a compiled module can leave out what its plan has no use for. */
  readonly filler: Filler
  readonly extensions: Extensions
  readonly native?: NativeWriter
  readonly indent?: (compact: Writer) => Writer
}

/** Each quick function is made on first use. */
export class Engine {
  private parser: Parser | undefined
  private decoder: ReturnType<Backend['decode']> | undefined
  private writer: ReturnType<Backend['stringify']> | undefined
  private encoder: ReturnType<Backend['encode']> | undefined

  readonly #makeBackend: (plan: Plan) => Backend
  #backend: Backend | undefined

  constructor(
    readonly plan: Plan,
    makeBackend: (plan: Plan) => Backend,
  ) {
    this.#makeBackend = makeBackend
  }

  /** Made on first use, so that `casewire/fast` counts wherever a program imports it. */
  get backend(): Backend {
    this.#backend ??= this.#makeBackend(this.plan)
    return this.#backend
  }

  /** Takes one value from a reader, or throws for no stated reason. */
  readNext(reader: Reader): unknown {
    this.parser ??= this.backend.parse()
    return this.backend.filler.readNext(reader, 0, this.parser.vocabulary, this.parser.root)
  }

  quickWriter(): (writer: Writer, value: unknown) => void {
    this.writer ??= this.backend.stringify()
    return this.writer
  }

  /** Throws a refusal for input that is no text or bytes, or too large. */
  parse(input: unknown): Result<unknown> {
    const { plan } = this
    this.parser ??= this.backend.parse()
    let mayBeValid = true
    try {
      const value = this.backend.filler.readWhole(input, this.parser.vocabulary, this.parser.root, plan.settings)
      if (value !== DECLINED) return { value }
    } catch {
      mayBeValid = false
    }
    return withReader(input, plan.settings, (reader) => (mayBeValid ? this.read(reader) : this.interpret(reader)))
  }

  /** Reads the whole of a reader's text. */
  read(reader: Reader): Result<unknown> {
    try {
      const value = this.readNext(reader)
      reader.finish()
      return { value }
    } catch (thrown) {
      reader.pos = 0
      return this.interpret(reader, thrown === FULL ? this.partReader(reader) : undefined)
    }
  }

  decode(value: unknown): Result<unknown> {
    this.decoder ??= this.backend.decode()
    try {
      return { value: this.decoder(value) }
    } catch {}
    return this.interpret(new ValueSource(value, this.plan.settings))
  }

  write(value: unknown, target: 'string' | 'bytes'): Result<string | Uint8Array> {
    const { plan, backend } = this
    const { settings } = plan
    const native = target === 'string' ? backend.native : undefined
    const text = native?.write(value, settings.maxBytes)
    if (text) return { value: text }
    const quick = this.quickWriter()
    // Indenting works on bytes.
    const form = settings.indent > 0 ? 'bytes' : target
    try {
      const writer = new Writer(settings, form)
      quick(writer, value)
      const output = this.outputOf(writer, target)
      native?.note(output as string, writer)
      return { value: output }
    } catch {}
    const writer = new Writer(settings, form)
    return new Writing(plan, backend.extensions, writer, 'text').run(value, () => this.outputOf(writer, target))
  }

  encode(value: unknown): Result<unknown> {
    this.encoder ??= this.backend.encode()
    try {
      return { value: this.encoder(value) }
    } catch {}
    const sink = new ValueSink(requireDouble)
    return new Writing(this.plan, this.backend.extensions, sink, 'value').run(value, () => sink.value)
  }

  is(value: unknown): boolean {
    return faultOf(this.plan, this.backend.extensions, value) === undefined
  }

  private interpret(source: Source, readPart?: PartReader): Result<unknown> {
    return interpretRead(this.plan, this.backend.extensions, source, readPart)
  }

  private outputOf(compact: Writer, target: 'string' | 'bytes'): string | Uint8Array {
    const writer = (compact.limits.indent > 0 && this.backend.indent?.(compact)) || compact
    return target === 'string' ? writer.toText() : writer.toBytes()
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
        return { value: this.backend.filler.readNext(reader, depth, vocabulary, build) }
      } catch (thrown) {
        tries = thrown === FULL ? tries - 1 : 0
        reader.pos = start
        return undefined
      }
    }
  }
}
