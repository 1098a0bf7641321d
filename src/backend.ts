/** The quick functions of a plan: generated code or, where that is refused, closures. */
import { generateDecode } from './compile/decode.js'
import { generateEncode, generateNative } from './compile/encode.js'
import { generateParse } from './compile/parse.js'
import type { Generated } from './compile/program.js'
import { generateStringify } from './compile/stringify.js'
import type { Backend } from './engine.js'
import { quickDecoder } from './interpret/quick-decode.js'
import { quickParser } from './interpret/quick-parse.js'
import type { Plan } from './runtime/plan.js'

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
    native: () => compile(generateNative),
  }
}
