/** Prints a plan's `Backend`, with no part that the plan has no use for. */
import { generateDecode } from '../../compile/decode.js'
import { generateEncode, generateNative } from '../../compile/encode.js'
import { generateParse } from '../../compile/parse.js'
import type { Generated } from '../../compile/program.js'
import { generateStringify } from '../../compile/stringify.js'
import { EXTENSIONS } from '../../interpret/extensions/index.js'
import { partsInside } from '../../runtime/graph.js'
import type { Node, Plan, Wire } from '../../runtime/plan.js'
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

/** The names in `EXTENSIONS` that reading and writing a plan can come to. */
function extensionsOf({ root }: Plan): string[] {
  const keys = [...partsInside(root)].flatMap((part) => (part.kind === 'entries' ? part.key : []))
  if (root.kind === 'entries') keys.push(root.key)
  const nameOf = (part: Node | Wire): string => {
    if (part.kind === 'choice') return part.dispatch.object?.by ?? ''
    return part.kind === 'list' && part.into === 'array' ? '' : part.kind
  }
  const used = new Set([root, ...keys, ...partsInside(root, ...keys)].map(nameOf))
  return Object.keys(EXTENSIONS).filter((name) => used.has(name))
}

export function printBackend(plan: Plan, values: Values, hasWasm: boolean): string {
  const { compile, indent } = plan.settings
  const extensions = Object.fromEntries(extensionsOf(plan).map((name) => [name, Object(EXTENSIONS)[name]]))
  const native = generateNative(plan)
  const members = [
    `filler: ${LIBRARY}.${hasWasm && compile ? 'vectorFiller' : 'plainFiller'}`,
    `extensions: ${values.of(extensions)}`,
    indent > 0 && `indent: ${LIBRARY}.indent`,
    ...Object.entries(GENERATORS).map(([direction, generate]) => `${direction}() ${bodyOf(generate(plan), values)}`),
    native && `native: /* @__PURE__ */ new ${LIBRARY}.NativeWriter(() => ${bodyOf(native, values)})`,
  ]
  return `{\n${members.flatMap((member) => (member ? `  ${member},\n` : [])).join('')}}`
}
