/** Prints a plan's `Backend`, with no part that the plan has no use for. */
import { generateDecode } from '../../compile/decode.js'
import { generateEncode, generateNative } from '../../compile/encode.js'
import { generateParse } from '../../compile/parse.js'
import type { Generated } from '../../compile/program.js'
import { generateStringify } from '../../compile/stringify.js'
import { extensionsOf } from '../../interpret/extensions/index.js'
import type { Plan } from '../../runtime/plan.js'
import { LIBRARY, type Values } from './values.js'

const GENERATORS = {
  parse: generateParse,
  decode: generateDecode,
  stringify: generateStringify,
  encode: generateEncode,
}

/** Indents by braces. */
export function layOut(source: string, depth = 0): string {
  const lines = source.split('\n').map((line) => line.trim())
  const indented = lines.filter(Boolean).map((line) => {
    if (line.startsWith('}')) depth--
    return '  '.repeat(line.endsWith('{') ? depth++ : depth) + line
  })
  return indented.join('\n')
}

/** A function that takes steps to reach is bound to a constant, so that V8 can inline it. Any other value is named in place. */
function bodyOf({ source: generated, values: taken }: Generated<unknown>, values: Values): string {
  const bindings: string[] = []
  const inPlace = new Map<string, string>()
  for (const [name, value] of taken) {
    const code = values.named(value)
    if ((typeof value === 'function' ? /^\w+\.\w+$/ : /^[^[(]+$/).test(code)) inPlace.set(name, code)
    else bindings.push(`const ${name} = ${code}`)
  }
  // Users' text stands only between double quotes.
  const source = generated.replace(/"(?:[^"\\]|\\.)*"|\w+/g, (token) => inPlace.get(token) ?? token)
  return `{\n${layOut([...bindings, source].join('\n'), 2)}\n  }`
}

export function printBackend(plan: Plan, values: Values, hasWasm: boolean): string {
  const { compile, indent } = plan.settings
  const native = generateNative(plan)
  const members = [
    `filler: ${LIBRARY}.${compile ? (hasWasm ? 'vectorFiller' : 'hostFiller') : 'plainFiller'}`,
    `extensions: ${values.of(extensionsOf(plan))}`,
    indent > 0 && `indent: ${LIBRARY}.indent`,
    ...Object.entries(GENERATORS).map(([direction, generate]) => `${direction}() ${bodyOf(generate(plan), values)}`),
    native && `native: /* @__PURE__ */ new ${LIBRARY}.NativeWriter(() => ${bodyOf(native, values)})`,
  ]
  return `{\n${members.flatMap((member) => (member ? `  ${member},\n` : [])).join('')}}`
}
