/** Importing this gives serializers generated code and the WebAssembly scanner, each where the host allows it. */
import { accelerateBy } from '../backend.js'
import { generateDecode } from '../compile/decode.js'
import { generateEncode, generateNative } from '../compile/encode.js'
import { generateParse } from '../compile/parse.js'
import type { Generated } from '../compile/program.js'
import { generateStringify } from '../compile/stringify.js'
import { NativeWriter } from '../json/native-writer.js'
import type { Plan } from '../runtime/plan.js'
import { vectorFiller } from '../tape/vector-fill.js'

let hostAllowsCode: boolean | undefined

/** The host is asked once, since each refusal is also reported to a page's content security policy. */
function compile<F>(generate: (plan: Plan) => Generated<F> | undefined, plan: Plan): F | undefined {
  try {
    hostAllowsCode ??= new Function('return true')()
  } catch {
    hostAllowsCode = false
  }
  return hostAllowsCode ? generate(plan)?.link() : undefined
}

accelerateBy((plan, portable) => ({
  ...portable,
  parse: () => compile(generateParse, plan) ?? portable.parse(),
  decode: () => compile(generateDecode, plan) ?? portable.decode(),
  stringify: () => compile(generateStringify, plan) ?? portable.stringify(),
  encode: () => compile(generateEncode, plan) ?? portable.encode(),
  filler: vectorFiller,
  native: new NativeWriter(() => compile(generateNative, plan)),
}))
