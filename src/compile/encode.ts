/** Generates the writer of parsed values. Each function checks one `value`, and returns its JSON form. */
import { readJson } from '../json/copy.js'
import { requireDouble, ValueSink } from '../json/sink.js'
import { type Limits, ValueSource } from '../json/source.js'
import { setOwn } from '../json/value.js'
import { applyRules, convertOut } from '../plan/callbacks.js'
import type { Entries, List, Node, Optional, Plan, Struct, Wire, WireObject } from '../plan/plan.js'
import { itemsOf, noteKey, putRest, valueOfSome } from '../plan/values.js'
import { encodeScalar } from '../scalar/scalar.js'
import { type Code, joined, js, property } from './code.js'
import { deeper, type Generated, Program } from './program.js'
import { computeSlots, isEmptyCode, slotName, switchOnCase, unpack } from './shapes.js'

export function generateEncode({ root, settings }: Plan): Generated<(value: unknown) => unknown> {
  const program = new Program(settings)
  return program.finish(js`(value) => ${encode(program, root, VALUE, js`0`)}`)
}

const [VALUE, DEPTH] = [js`value`, js`depth`]

function addRest(
  result: Record<string, unknown>,
  object: WireObject,
  rest: unknown,
  limits: Limits,
  depth: number,
): void {
  const sink = new ValueSink(requireDouble)
  sink.open('{')
  putRest(object, rest, sink, limits, depth, [])
  sink.close()
  for (const [key, value] of Object.entries(sink.value as object)) setOwn(result, key, value)
}

/** An expression for a value's JSON form. `value` is a variable. */
function encode(program: Program, node: Node, value: Code, depth: Code): Code {
  const call = (body: () => Code): Code =>
    js`${program.define(node, `encode_${'name' in node ? node.name : node.kind}`, js`value, depth`, body)}(${value}, ${depth})`
  const limits = program.use(program.settings, 'limits')
  switch (node.kind) {
    case 'scalar': {
      const general = js`${program.use(encodeScalar)}(${program.use(node.scalar, node.scalar.name)}, ${value}, ${limits})`
      const same = program.quick(node.scalar, 'same')
      return same ? js`(${same}(${value}) ? ${value} : ${general})` : general
    }
    case 'json':
      return js`${program.use(readJson)}(new ${program.use(ValueSource)}(${value}, ${limits}), ${depth}, false, [], ${program.use(requireDouble)})`
    case 'list':
      return call(() => listBody(program, node))
    case 'entries':
      return call(() => entriesBody(program, node))
    case 'optional':
      return call(() => optionalBody(program, node))
    case 'struct':
      return call(() => structBody(program, node))
    case 'choice':
      return call(() => switchOnCase(program, node, (struct) => encode(program, struct, VALUE, DEPTH)))
    case 'refine':
      return call(
        () =>
          js`const result = ${encode(program, node.inner, VALUE, DEPTH)}\n${program.use(applyRules)}(${program.use(node.rules, 'rules')}, value)\nreturn result`,
      )
    case 'convert':
      return call(
        () =>
          js`value = ${program.use(convertOut)}(${program.use(node.conversion, 'conversion')}, value)\nreturn ${encode(program, node.inner, VALUE, DEPTH)}`,
      )
    default:
      return encode(program, node.inner, value, depth)
  }
}

function listBody(program: Program, list: List): Code {
  return js`${program.checkDepth(DEPTH)}
    const result = []
    for (const item of ${program.use(itemsOf)}(${program.use(list)}, value)) result.push(${encode(program, list.item, js`item`, deeper(DEPTH))})
    return result`
}

function entriesBody(program: Program, entries: Entries): Code {
  return js`${[program.checkDepth(DEPTH), js`const result = {}`, entries.mayCollide && js`const seen = new Set()`]}
    for (const [key, item] of ${program.use(itemsOf)}(${program.use(entries)}, value)) {
      ${[js`const text = ${encode(program, entries.key, js`key`, deeper(DEPTH))}`, entries.mayCollide && js`${program.use(noteKey)}(seen, text)`]}
      ${program.use(setOwn)}(result, text, ${encode(program, entries.value, js`item`, deeper(DEPTH))})
    }
    return result`
}

function optionalBody(program: Program, { inner, empty }: Optional): Code {
  return js`${[js`if (${isEmptyCode(empty, VALUE)}) return null`, empty === 'none' && js`value = ${program.use(valueOfSome)}(value)`]}
    return ${encode(program, inner, VALUE, DEPTH)} ?? ${program.giveUp}`
}

function structBody(program: Program, { wire, shape }: Struct): Code {
  const lines = [...unpack(program, shape, VALUE), ...computeSlots(program, wire)]
  const result = formOf(program, wire, DEPTH, lines)
  return js`${lines}\nreturn ${result}`
}

/** An expression for a wire. Statements that must run first are added to `lines`. */
function formOf(program: Program, wire: Wire, depth: Code, lines: Code[]): Code {
  if (wire.kind === 'slot') return encode(program, wire.node, slotName(wire), depth)
  if (wire.kind === 'constant') return js`${wire.values[0]}`
  lines.push(program.checkDepth(depth))
  if (wire.kind === 'array')
    return js`[${joined(wire.items.map((item) => formOf(program, item, deeper(depth), lines)))}]`

  // Members go in the literal up to the first one that may be left out, and are then added in their order.
  const object = program.fresh('object')
  const [inLiteral, added]: Code[][] = [[], []]
  for (const { names, value, written, omit } of wire.members) {
    if (!written || !value) continue
    const form = formOf(program, value, deeper(depth), lines)
    if (omit && value.kind === 'slot')
      added.push(js`if (!(${isEmptyCode(omit, slotName(value))})) ${program.set(object, names[0], form)}`)
    else if (added.length > 0) added.push(program.set(object, names[0], form))
    else inLiteral.push(property(names[0], form))
  }
  if (typeof wire.others === 'object') {
    added.push(
      js`${program.use(addRest)}(${object}, ${program.use(wire)}, ${slotName(wire.others)}, ${program.use(program.settings, 'limits')}, ${depth})`,
    )
  }
  lines.push(js`const ${object} = { ${joined(inLiteral)} }`, ...added)
  return object
}
