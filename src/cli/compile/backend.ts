/** Prints a plan's `Backend`, with no part that the plan has no use for. */
import { generateDecode } from '../../compile/decode.js'
import { generateEncode, generateNative } from '../../compile/encode.js'
import { generateParse } from '../../compile/parse.js'
import type { Generated } from '../../compile/program.js'
import { generateStringify } from '../../compile/stringify.js'
import { EXTENSIONS, type Extensions, extensionsFor } from '../../interpret/extensions/index.js'
import { partsInside } from '../../runtime/graph.js'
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

function bodyOf({ source, values: taken }: Generated<unknown>, values: Values): string {
  const bindings = [...taken].map(([name, value]) => `const ${name} = ${values.of(value)}`)
  return `{\n${layOut([...bindings, source].join('\n'), 2)}\n  }`
}

function extensionsOf({ root }: Plan): Partial<Extensions> {
  const parts = [root, ...partsInside(root)]
  const keys = parts.flatMap((part) => (part.kind === 'entries' ? part.key : []))
  const names = [...parts, ...keys, ...partsInside(...keys)].flatMap(extensionsFor)
  return Object.fromEntries(names.sort().map((name) => [name, EXTENSIONS[name]]))
}

export function printBackend(plan: Plan, values: Values, hasWasm: boolean): string {
  const { compile, indent } = plan.settings
  const native = generateNative(plan)
  const members = [
    `filler: ${LIBRARY}.${hasWasm && compile ? 'vectorFiller' : 'plainFiller'}`,
    `extensions: ${values.of(extensionsOf(plan))}`,
    indent > 0 && `indent: ${LIBRARY}.indent`,
    ...Object.entries(GENERATORS).map(([direction, generate]) => `${direction}() ${bodyOf(generate(plan), values)}`),
    native && `native: /* @__PURE__ */ new ${LIBRARY}.NativeWriter(() => ${bodyOf(native, values)})`,
  ]
  return `{\n${members.flatMap((member) => (member ? `  ${member},\n` : [])).join('')}}`
}
