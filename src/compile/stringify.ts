/** Generates the writer of text. `w` is a `Writer`, and each function checks and writes one `value`. */
import { copyJson } from '../json/copy.js'
import { escaperOf } from '../json/escape.js'
import { wordsOf } from '../json/names.js'
import { ValueSource } from '../json/source.js'
import type { Writer } from '../json/writer.js'
import { applyRules, convertOut } from '../plan/callbacks.js'
import type { Entries, List, Node, Optional, Plan, Struct, Wire, WireObject } from '../plan/plan.js'
import { itemsOf, noteKey, putRest, valueOfSome } from '../plan/values.js'
import { putScalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { deeper, type Generated, Program } from './program.js'
import { computeSlots, isEmptyCode, slotName, switchOnCase, unpack } from './shapes.js'

export function generateStringify({ root, settings }: Plan): Generated<(writer: Writer, value: unknown) => void> {
  const program = new Program(settings)
  return program.finish(js`(w, value) => ${write(program, root, VALUE, js`0`)}`)
}

const [VALUE, DEPTH] = [js`value`, js`depth`]

/** Constant ASCII text, or code that writes. Neighbouring text is joined, and stored four bytes at a time. */
type Piece = string | Code

/** An expression that writes a value. `value` is a variable. */
function write(program: Program, node: Node, value: Code, depth: Code): Code {
  const call = (body: () => Code): Code =>
    js`${program.define(node, `write_${'name' in node ? node.name : node.kind}`, js`w, value, depth`, body)}(w, ${value}, ${depth})`
  switch (node.kind) {
    case 'scalar': {
      const general = js`${program.use(putScalar)}(${program.use(node.scalar, node.scalar.name)}, ${value}, w, w.limits)`
      const emit = program.quick(node.scalar, 'emit')
      return emit ? js`${emit}(w, ${value}) || ${general}` : general
    }
    case 'json':
      return js`${program.use(copyJson)}(new ${program.use(ValueSource)}(${value}, w.limits), w, ${depth}, false, [])`
    case 'list':
      return call(() => listBody(program, node))
    case 'entries':
      return call(() => entriesBody(program, node))
    case 'optional':
      return call(() => optionalBody(program, node))
    case 'struct':
      return node.wire.kind === 'slot' && node.shape.kind === 'slot'
        ? write(program, node.wire.node, value, depth)
        : call(() => structBody(program, node))
    case 'choice':
      return call(() => switchOnCase(program, node, (struct) => write(program, struct, VALUE, DEPTH)))
    case 'refine':
      return call(
        () =>
          js`${write(program, node.inner, VALUE, DEPTH)}\n${program.use(applyRules)}(${program.use(node.rules, 'rules')}, value)`,
      )
    case 'convert':
      return call(
        () =>
          js`value = ${program.use(convertOut)}(${program.use(node.conversion, 'conversion')}, value)\n${write(program, node.inner, VALUE, DEPTH)}`,
      )
    default:
      return write(program, node.inner, value, depth)
  }
}

function listBody(program: Program, list: List): Code {
  return js`const items = ${list.into === 'array' ? js`Array.isArray(value) ? value : ${program.giveUp}` : js`${program.use(itemsOf)}(${program.use(list)}, value)`}
    ${program.checkDepth(DEPTH)}
    ${store('[')}
    for (let index = 0; index < items.length; index++) {
      if (index > 0) ${store(',')}
      const item = items[index]
      ${write(program, list.item, js`item`, deeper(DEPTH))}
    }
    ${store(']')}`
}

function entriesBody(program: Program, entries: Entries): Code {
  const key = write(program, entries.key, js`key`, deeper(DEPTH))
  return js`${[program.checkDepth(DEPTH), entries.mayCollide && js`const seen = new Set()`, store('{')]}
    for (const [key, item] of ${program.use(itemsOf)}(${program.use(entries)}, value)) {
      w.separate()
      ${entries.mayCollide ? js`const start = w.pos\n${key}\n${program.use(noteKey)}(seen, w.textFrom(start))` : key}
      w.colon()
      ${write(program, entries.value, js`item`, deeper(DEPTH))}
    }
    ${store('}')}`
}

function optionalBody(program: Program, { inner, empty, innerNull }: Optional): Code {
  return js`${[
    js`if (${isEmptyCode(empty, VALUE)}) return w.ascii("null")`,
    empty === 'none' && js`value = ${program.use(valueOfSome)}(value)`,
    write(program, inner, VALUE, DEPTH),
    innerNull && js`if (w.endsWithNull()) ${program.giveUp}`,
  ]}`
}

function structBody(program: Program, { wire, shape }: Struct): Code {
  return js`${[js`let at, view`, ...unpack(program, shape, VALUE), ...computeSlots(program, wire), ...statements(piecesOf(program, wire, DEPTH))]}`
}

function piecesOf(program: Program, wire: Wire, depth: Code): Piece[] {
  if (wire.kind === 'slot') return [write(program, wire.node, slotName(wire), depth)]
  if (wire.kind === 'constant')
    return [typeof wire.values[0] === 'string' ? quoted(program, wire.values[0]) : String(wire.values[0])]
  const inside =
    wire.kind === 'object'
      ? memberPieces(program, wire, depth)
      : wire.items.flatMap((item, index) => [index > 0 ? ',' : '', ...piecesOf(program, item, deeper(depth))])
  const [opening, closing] = wire.kind === 'object' ? '{}' : '[]'
  return [program.checkDepth(depth), opening, ...inside, closing]
}

function memberPieces(program: Program, object: WireObject, depth: Code): Piece[] {
  const pieces: Piece[] = []
  /** What goes before the next key: nothing, a comma, or a comma if an optional member was written. */
  let separator: Piece = ''
  for (const { names, value, written, omit } of object.members) {
    if (!written || !value) continue
    const member = [separator, quoted(program, names[0]), ':', ...piecesOf(program, value, deeper(depth))]
    if (omit && value.kind === 'slot') {
      pieces.push(js`if (!(${isEmptyCode(omit, slotName(value))})) {\n${statements(member)}\n}`)
      separator ||= js`w.separate()`
    } else {
      pieces.push(...member)
      separator = ','
    }
  }
  if (typeof object.others === 'object')
    pieces.push(
      js`${program.use(putRest)}(${program.use(object)}, ${slotName(object.others)}, w, w.limits, ${depth}, [])`,
    )
  return pieces
}

function quoted(program: Program, text: string): Piece {
  const escaped = escaperOf(program.settings.escape).apply(text)
  return /^[ -~]*$/.test(escaped) ? `"${escaped}"` : js`w.string(${text})`
}

function statements(pieces: readonly Piece[]): Code[] {
  const result: Code[] = []
  let text = ''
  for (const piece of [...pieces, undefined]) {
    if (typeof piece === 'string') text += piece
    else {
      if (text) result.push(store(text))
      if (piece) result.push(piece)
      text = ''
    }
  }
  return result
}

function store(text: string): Code {
  if (text.length === 1) return js`w.byte(${text.charCodeAt(0)})`
  return js`at = w.reserve(${text.length})
    view = w.view
    ${wordsOf(text).map((word, index) => js`view.setInt32(at + ${index * 4}, ${word}, true)`)}
    w.pos = at + ${text.length}`
}
