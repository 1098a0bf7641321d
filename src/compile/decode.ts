/** Generates the reader of parsed values. Each function takes one `value`, and returns a fresh one. */
import { readJson } from '../json/copy.js'
import { ValueSource } from '../json/source.js'
import { kindOf } from '../json/value.js'
import { Attempts } from '../plan/attempts.js'
import type { Choice, Entries, List, Node, Plan, Struct, TagPlace, Upgrade, Wire, WireObject } from '../plan/plan.js'
import { select } from '../plan/select.js'
import { addEntry, addItem, EMPTY_VALUES, emptyCollection } from '../plan/values.js'
import { readScalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { deeper, type Generated, Program } from './program.js'
import { checked, Presence } from './reading.js'
import { declareSlots, returnValue, slotName } from './shapes.js'

export function generateDecode({ root, settings }: Plan): Generated<(value: unknown) => unknown> {
  const program = new Program(settings)
  return program.finish(js`(value) => ${decode(program, root, VALUE, js`0`)}`)
}

const [VALUE, DEPTH] = [js`value`, js`depth`]

/** Keyed by object identity, which holds across documents, so one serves all. */
const attempts = /* @__PURE__ */ new Attempts()

/** An object's own members and no others; `undefined` for what is not a JSON object. */
function ownMembers(value: unknown): object | undefined {
  return kindOf(value) === 'object' ? { ...(value as object) } : undefined
}

function sourceOf(program: Program, value: Code): Code {
  return js`new ${program.use(ValueSource)}(${value}, ${program.use(program.settings, 'limits')})`
}

/** An expression that reads a value. `value` is a variable. */
function decode(program: Program, node: Node, value: Code, depth: Code): Code {
  const call = (body: () => Code): Code =>
    js`${program.define(node, `decode_${'name' in node ? node.name : node.kind}`, js`value, depth`, body)}(${value}, ${depth})`
  switch (node.kind) {
    case 'scalar': {
      const general = js`${program.use(readScalar)}(${program.use(node.scalar, node.scalar.name)}, ${sourceOf(program, value)})`
      const same = program.quick(node.scalar, 'same')
      return same ? js`(${same}(${value}) ? ${value} : ${general})` : general
    }
    case 'json':
      return js`${program.use(readJson)}(${sourceOf(program, value)}, ${depth}, false)`
    case 'optional': {
      const inner = decode(program, node.inner, value, depth)
      return js`(${value} === null ? ${program.use(EMPTY_VALUES[node.empty], 'none')} : ${node.empty === 'none' ? js`{ _tag: "Some", value: ${inner} }` : inner})`
    }
    case 'list':
      return call(() => listBody(program, node))
    case 'entries':
      return call(() => entriesBody(program, node))
    case 'struct':
      return node.wire.kind === 'slot' && node.shape.kind === 'slot'
        ? decode(program, node.wire.node, value, depth)
        : call(() => structBody(program, node))
    case 'choice':
      return call(() => choiceBody(program, node))
    case 'upgrade':
      return call(() => upgradeBody(program, node))
    default:
      return checked(program, node, decode(program, node.inner, value, depth))
  }
}

function listBody(program: Program, list: List): Code {
  const item = decode(program, list.item, js`item`, deeper(DEPTH))
  const isArray = list.into === 'array'
  return js`if (!Array.isArray(value)) ${program.giveUp}
    ${program.checkDepth(DEPTH)}
    const result = ${isArray ? js`new Array(value.length)` : js`${program.use(emptyCollection)}(${program.use(list)})`}
    for (let index = 0; index < value.length; index++) {
      const item = value[index]
      ${isArray ? js`result[index] = ${item}` : js`${program.use(addItem)}(${program.use(list)}, result, ${item})`}
    }
    return result`
}

/** Statements that run `body` with each `key` and `item` of an object. */
function forEachMember(program: Program, object: Code, depth: Code, item: Code, body: Code): Code {
  return js`if (${program.use(kindOf)}(${object}) !== "object") ${program.giveUp}
    ${program.checkDepth(depth)}
    for (const key of Object.keys(${object})) {
      const ${item} = ${object}[key]
      if (${item} === undefined) continue
      ${body}
    }`
}

function entriesBody(program: Program, entries: Entries): Code {
  const [key, item] = [
    decode(program, entries.key, js`key`, deeper(DEPTH)),
    decode(program, entries.value, js`item`, deeper(DEPTH)),
  ]
  return js`const result = ${program.use(emptyCollection)}(${program.use(entries)})
    ${forEachMember(program, VALUE, DEPTH, js`item`, js`${program.use(addEntry)}(${program.use(entries)}, result, ${key}, ${item})`)}
    return result`
}

function structBody(program: Program, { wire, shape }: Struct): Code {
  return js`${[...declareSlots(program, wire), takeWire(program, wire, VALUE, DEPTH), returnValue(program, shape)]}`
}

/** Statements that check the variable `value` against a wire, and fill its slots. */
function takeWire(program: Program, wire: Wire, value: Code, depth: Code): Code {
  const { giveUp } = program
  if (wire.kind === 'slot') return js`${slotName(wire)} = ${decode(program, wire.node, value, depth)}`
  if (wire.kind === 'constant') {
    const general = js`${program.use(wire.table, 'literals')}.read(${sourceOf(program, value)}) < 0`
    return typeof wire.values[0] === 'number'
      ? js`if (${general}) ${giveUp}`
      : js`if (${value} !== ${wire.values[0]} && ${general}) ${giveUp}`
  }
  if (wire.kind === 'object') {
    const byName =
      wire.others === 'ignore' && !wire.table.ignoreCase && wire.members.every((member) => member.names.length === 1)
    return (byName ? takeByName : takeByKeys)(program, wire, value, depth)
  }
  const items = wire.items.map((part, index) => {
    const item = program.fresh('item')
    return js`let ${item} = ${value}[${index}]\n${takeWire(program, part, item, deeper(depth))}`
  })
  return js`${[js`if (!Array.isArray(${value}) || ${value}.length !== ${items.length}) ${giveUp}`, program.checkDepth(depth), ...items]}`
}

/** Where only the declared names matter, each is simply looked up. */
function takeByName(program: Program, { members }: WireObject, object: Code, depth: Code): Code {
  const read = members.flatMap(({ read: isRead, value, names, required }) =>
    isRead && value ? { value, required, key: names[0], item: program.fresh('item') } : [],
  )
  const loads = read.map(({ item, key }) => js`${item} = ${program.get(object, key)}`)
  const takes = read.map(({ item, value, required }) => {
    const take = takeWire(program, value, item, deeper(depth))
    // No node takes `undefined`, so a required member needs no check of its own.
    return required ? take : js`if (${item} !== undefined) {\n${take}\n}`
  })
  // The prototype is looked at after the loads, since V8 knows it by then and drops the test.
  return js`if (typeof ${object} !== "object" || ${object} === null) ${program.giveUp}
    ${[program.checkDepth(depth), ...loads.map((load) => js`let ${load}`)]}
    if (Object.getPrototypeOf(${object}) !== Object.prototype) {
      ${[js`${object} = ${program.use(ownMembers)}(${object}) ?? ${program.giveUp}`, ...loads]}
    }
    ${takes}`
}

function takeByKeys(program: Program, wire: WireObject, object: Code, depth: Code): Code {
  const { members, others, table } = wire
  const presence = new Presence(program, wire)
  const [item, inner] = [program.fresh('item'), program.fresh('item')]
  const cases = members.map(({ read, value }, index) => {
    const take = read && value && js`let ${inner} = ${item}\n${takeWire(program, value, inner, deeper(depth))}`
    return js`case ${index}: {\n${[...presence.note(index), take, js`break`]}\n}`
  })
  const other =
    typeof others === 'object'
      ? js`${program.use(addEntry)}(${program.use(others.node)}, ${slotName(others)}, key, ${decode(program, (others.node as Entries).value, item, deeper(depth))})`
      : others !== 'ignore' && program.giveUp
  const only = members.length === 1 ? js`key === ${members[0].names[0]} ? 0 : ` : js``
  const body = js`switch (${only}${program.use(table, 'names')}.find(key)) {\n${[...cases, other && js`default: ${other}`]}\n}`
  return js`${[...presence.declare(), forEachMember(program, object, depth, item, body), ...presence.check()]}`
}

/** Statements that return at once for a string tag in its usual place. */
function shortcut(
  program: Program,
  kind: string,
  { path, asKey, firstOnly, tags, structs }: TagPlace,
): Code | undefined {
  const cases = [...tags.names.exact].map(([tag, index]) => {
    const struct = structs[index]
    return js`case ${tag}: ${struct.wire.kind === 'constant' ? returnValue(program, struct.shape) : js`return ${decode(program, struct, VALUE, DEPTH)}`}`
  })
  const on = (tag: Code): Code => js`switch (${tag}) {\n${cases}\n}`
  const [step] = path
  const isObject = js`typeof value === "object" && value !== null && !Array.isArray(value)`
  if (asKey)
    return step === undefined ? js`if (${isObject}) for (const key in value) {\n${on(js`key`)}\nbreak\n}` : undefined
  if (step === undefined) return kind === 'string' ? js`if (typeof value === "string") ${on(VALUE)}` : undefined
  if (path.length > 1 || (firstOnly && kind === 'object')) return undefined
  return typeof step === 'number'
    ? js`if (Array.isArray(value)) ${on(js`value[${step}]`)}`
    : js`if (${isObject}) ${on(js`value[${[...step.exact.keys()][0]}]`)}`
}

function choiceBody(program: Program, choice: Choice): Code {
  const structs = [...new Set(choice.readings.map((reading) => reading.struct))]
  const shortcuts = Object.entries(choice.dispatch).map(
    ([kind, dispatch]) => dispatch.by === 'tag' && shortcut(program, kind, dispatch.places[0]),
  )
  const indices = program.use(new Map(structs.map((struct, index) => [struct, index])), 'indices')
  return js`${[
    ...shortcuts,
    js`switch (${indices}.get(${program.use(select)}(${program.use(choice, choice.name)}, ${sourceOf(program, VALUE)}, depth))) {
      ${structs.map((struct, index) => js`case ${index}: return ${decode(program, struct, VALUE, DEPTH)}`)}
    }`,
    program.giveUp,
  ]}`
}

function upgradeBody(program: Program, upgrade: Upgrade): Code {
  return js`const readForm = (form) => {
      switch (form) {
        ${upgrade.forms.map(({ node }, form) => js`case ${form}: return ${decode(program, node, VALUE, DEPTH)}`)}
      }
    }
    const place = typeof value === "object" ? value : undefined
    const outcome = ${program.use(attempts, 'attempts')}.firstThatFits(${program.use(upgrade, 'upgrade')}, place, readForm, () => 0)
    return outcome.refusals ? ${program.giveUp} : outcome.value`
}
