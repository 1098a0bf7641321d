/** Runs a plan: generated code first, and the interpreter where that is refused or gives up. */
import { generateDecode } from './compile/decode.js'
import { generateEncode } from './compile/encode.js'
import { generateParse } from './compile/parse.js'
import type { Generated } from './compile/program.js'
import { generateStringify } from './compile/stringify.js'
import type { Result } from './interpret/issues.js'
import { quickDecoder } from './interpret/quick-decode.js'
import { interpretRead } from './interpret/read.js'
import { interpretWrite } from './interpret/write.js'
import { indent } from './json/indent.js'
import type { Reader } from './json/reader.js'
import { requireDouble, ValueSink } from './json/sink.js'
import { ValueSource } from './json/source.js'
import { Writer } from './json/writer.js'
import type { Plan } from './plan/plan.js'

let hostAllowsCode: boolean | undefined

/** Asked once, since each refusal is also reported to a page's content security policy. */
function canCompile(): boolean {
  try {
    hostAllowsCode ??= new Function('return true')()
  } catch {
    hostAllowsCode = false
  }
  return hostAllowsCode === true
}

/** Says why a value is not of a plan's type, or nothing if it is. */
export function checkValue(plan: Plan, value: unknown): string | undefined {
  return interpretWrite(plan, value, new ValueSink(Number), 'check', () => undefined).issues?.[0].message
}

/** Each direction compiles on first use. `null` stands for one that is left to the interpreter. */
export class Engine {
  private parser: ((reader: Reader) => unknown) | null | undefined
  private decoder: ((value: unknown) => unknown) | undefined
  private writer: ((writer: Writer, value: unknown) => void) | null | undefined
  private encoder: ((value: unknown) => unknown) | null | undefined

  constructor(readonly plan: Plan) {}

  /** Takes one value from a reader, or throws for no stated reason. */
  compiledParser(): ((reader: Reader) => unknown) | null {
    if (this.parser === undefined) this.parser = this.compile(generateParse)
    return this.parser
  }

  /** Adds one value to a writer, with no indentation, or throws for no stated reason. */
  compiledWriter(): ((writer: Writer, value: unknown) => void) | null {
    if (this.writer === undefined) this.writer = this.compile(generateStringify)
    return this.writer
  }

  /** Reads the whole of a reader's text. */
  parse(reader: Reader): Result<unknown> {
    const parser = this.compiledParser()
    if (parser) {
      try {
        const value = parser(reader)
        reader.finish()
        return { value }
      } catch {
        reader.pos = 0
      }
    }
    return interpretRead(this.plan, reader)
  }

  decode(value: unknown): Result<unknown> {
    if (this.decoder === undefined) this.decoder = this.compile(generateDecode) ?? quickDecoder(this.plan)
    try {
      return { value: this.decoder(value) }
    } catch {}
    return interpretRead(this.plan, new ValueSource(value, this.plan.settings))
  }

  write(value: unknown, target: 'string' | 'bytes'): Result<string | Uint8Array> {
    const compiled = this.compiledWriter()
    const { settings } = this.plan
    // Indenting works on bytes.
    const form = settings.indent > 0 ? 'bytes' : target
    try {
      if (compiled) {
        const writer = new Writer(settings, form)
        compiled(writer, value)
        return { value: outputOf(writer, target) }
      }
    } catch {}
    const writer = new Writer(settings, form)
    return interpretWrite(this.plan, value, writer, 'text', () => outputOf(writer, target))
  }

  encode(value: unknown): Result<unknown> {
    if (this.encoder === undefined) this.encoder = this.compile(generateEncode)
    try {
      if (this.encoder) return { value: this.encoder(value) }
    } catch {}
    const sink = new ValueSink(requireDouble)
    return interpretWrite(this.plan, value, sink, 'value', () => sink.value)
  }

  private compile<F>(generate: (plan: Plan) => Generated<F>): F | null {
    return this.plan.settings.compile && canCompile() ? generate(this.plan).link() : null
  }
}

function outputOf(compact: Writer, target: 'string' | 'bytes'): string | Uint8Array {
  const writer = compact.limits.indent > 0 ? indent(compact) : compact
  return target === 'string' ? writer.toText() : writer.toBytes()
}
