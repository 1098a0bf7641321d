/** The quick functions of a plan: generated code or, where that is refused, closures. */
import { generateDecode } from './compile/decode.js'
import { generateEncode, generateNative } from './compile/encode.js'
import { generateParse } from './compile/parse.js'
import type { Generated } from './compile/program.js'
import { generateStringify } from './compile/stringify.js'
import type { Backend } from './engine.js'
import { EXTENSIONS } from './interpret/extensions/index.js'
import { quickDecoder } from './interpret/quick-decode.js'
import { quickParser } from './interpret/quick-parse.js'
import { faultOf } from './interpret/write.js'
import { indent } from './json/indent.js'
import { NativeWriter } from './json/native-writer.js'
import type { Plan } from './runtime/plan.js'
import { plainFiller } from './tape/fill.js'
import { vectorFiller } from './tape/vector-fill.js'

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

export function backendOf(plan: Plan): Backend {
  const compile = <F>(generate: (plan: Plan) => Generated<F> | undefined): F | undefined =>
    plan.settings.compile && canCompile() ? generate(plan)?.link() : undefined
  return {
    parse: () => compile(generateParse) ?? quickParser(plan),
    decode: () => compile(generateDecode) ?? quickDecoder(plan),
    stringify: () => compile(generateStringify),
    encode: () => compile(generateEncode),
    filler: plan.settings.compile ? vectorFiller : plainFiller,
    extensions: EXTENSIONS,
    native: new NativeWriter(() => compile(generateNative)),
    indent,
  }
}

/** Says why a value is not of a plan's type, or nothing if it is. */
export function checkValue(plan: Plan, value: unknown): string | undefined {
  return faultOf(plan, EXTENSIONS, value)
}
