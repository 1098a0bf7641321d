/** Generates the reader of text. `r` is a `Reader`, and each function takes one value from it. */
import { readJson } from '../json/copy.js'
import { isPlain, Names, wordsOf } from '../json/names.js'
import { END, type Reader } from '../json/reader.js'
import { Attempts } from '../plan/attempts.js'
import type { Choice, Entries, List, Node, Plan, Struct, TagPlace, Upgrade, Wire, WireObject } from '../plan/plan.js'
import { select } from '../plan/select.js'
import { addEntry, addItem, EMPTY_VALUES, emptyCollection } from '../plan/values.js'
import { readScalar } from '../scalar/scalar.js'
import { type Code, joined, js } from './code.js'
import { deeper, type Generated, Program } from './program.js'
import { checked, Presence } from './reading.js'
import { declareSlots, returnValue, slotName } from './shapes.js'

export function generateParse({ root, settings }: Plan): Generated<(reader: Reader) => unknown> {
  const program = new Program(settings)
  return program.finish(js`(r) => ${read(program, root, js`0`)}`)
}

const DEPTH = js`depth`

/** An expression that takes a value. */
function read(program: Program, node: Node, depth: Code): Code {
  const call = (body: () => Code): Code =>
    js`${program.define(node, `read_${'name' in node ? node.name : node.kind}`, js`r, depth`, body)}(r, ${depth})`
  switch (node.kind) {
    case 'scalar': {
      const general = js`${program.use(readScalar)}(${program.use(node.scalar, node.scalar.name)}, r)`
      const scan = program.quick(node.scalar, 'scan')
      return scan ? js`(${scan}(r) ?? ${general})` : general
    }
    case 'json':
      return js`${program.use(readJson)}(r, ${depth}, ${node.unique})`
    case 'optional': {
      const inner = read(program, node.inner, depth)
      return js`(r.takeNull() ? ${program.use(EMPTY_VALUES[node.empty], 'none')} : ${node.empty === 'none' ? js`{ _tag: "Some", value: ${inner} }` : inner})`
    }
    case 'list':
      return call(() => listBody(program, node))
    case 'entries':
      return call(() => entriesBody(program, node))
    case 'struct':
      return node.wire.kind === 'slot' && node.shape.kind === 'slot'
        ? read(program, node.wire.node, depth)
        : call(() => structBody(program, node))
    case 'choice':
      return call(() => choiceBody(program, node))
    case 'upgrade':
      return call(() => upgradeBody(program, node))
    default:
      return checked(program, node, read(program, node.inner, depth))
  }
}

function listBody(program: Program, list: List): Code {
  const item = read(program, list.item, deeper(DEPTH))
  if (list.into !== 'array') {
    return js`const result = ${program.use(emptyCollection)}(${program.use(list)})
      for (let more = r.firstItem(depth); more; more = r.nextItem()) ${program.use(addItem)}(${program.use(list)}, result, ${item})
      return result`
  }
  // An array that grows by push has room for 17 items at least; a short one is made to measure.
  return js`if (!r.firstItem(depth)) return []
    let count = 0, first, second, third, result
    do {
      const item = ${item}
      if (count > 3) result.push(item)
      else if (count === 0) first = item
      else if (count === 1) second = item
      else if (count === 2) third = item
      else result = [first, second, third, item]
      count++
    } while (r.nextItem())
    return result ?? (count === 1 ? [first] : count === 2 ? [first, second] : [first, second, third])`
}

function entriesBody(program: Program, entries: Entries): Code {
  return js`const result = ${program.use(emptyCollection)}(${program.use(entries)})
    for (let more = r.firstKey(depth); more; more = r.nextKey()) {
      const key = ${read(program, entries.key, deeper(DEPTH))}
      r.colon()
      ${program.use(addEntry)}(${program.use(entries)}, result, key, ${read(program, entries.value, deeper(DEPTH))})
    }
    return result`
}

/** Whether this ASCII text stands at the offset `at`. It is compared four bytes at a time. */
function standsAt(text: string): Code {
  if (text.length < 4)
    return joined(
      [...text].map((letter, index) => js`r.bytes[at + ${index}] === ${letter.charCodeAt(0)}`),
      ' && ',
    )
  const last = text.length - 4
  const offsets = [...Array.from({ length: Math.ceil(last / 4) }, (_, word) => word * 4), last]
  const words = offsets.map(
    (offset) => js`view.getInt32(at + ${offset}, true) === ${wordsOf(text.slice(offset, offset + 4))[0]}`,
  )
  return joined([js`at + ${last} <= r.lastWord`, ...words], ' && ')
}

function structBody(program: Program, { wire, shape }: Struct): Code {
  return js`const view = r.view
    let at = 0
    ${[...declareSlots(program, wire), takeWire(program, wire, DEPTH), returnValue(program, shape)]}`
}

/** Statements that take a wire, and fill its slots. */
function takeWire(program: Program, wire: Wire, depth: Code): Code {
  const { giveUp } = program
  if (wire.kind === 'slot') return js`${slotName(wire)} = ${read(program, wire.node, depth)}`
  if (wire.kind === 'object') return takeObject(program, wire, depth)
  if (wire.kind === 'array') {
    const more = (index: number): Code => (index === 0 ? js`r.firstItem(${depth})` : js`r.nextItem()`)
    const items = wire.items.map(
      (item, index) => js`if (!${more(index)}) ${giveUp}\n${takeWire(program, item, deeper(depth))}`,
    )
    return js`${[...items, js`if (${more(items.length)}) ${giveUp}`]}`
  }
  const [value] = wire.values
  const general = js`if (${program.use(wire.table, 'literals')}.read(r) < 0) ${giveUp}`
  if (typeof value !== 'string' || !isPlain(value)) return general
  return js`at = r.pos\nif (${standsAt(`"${value}"`)}) r.pos = at + ${value.length + 2}\nelse ${general}`
}

/**
 * Each member's code falls through to the next one's when the text goes on as we would write it. Any other order,
 * white space or spelling leaves the switch, and the reader finds the next member by its table.
 */
function takeObject(program: Program, object: WireObject, depth: Code): Code {
  const { members, others } = object
  const [member, table] = [program.fresh('member'), program.use(object.table, 'names')]
  const presence = new Presence(program, object)
  const inner = deeper(depth)
  const keyText = (index: number): string | undefined => {
    const name = members[index]?.names[0]
    return name !== undefined && isPlain(name) ? `${index === 0 ? '{' : ','}"${name}":` : undefined
  }

  const cases = members.map(({ read: isRead, value }, index) => {
    const next = keyText(index + 1)
    return js`case ${index}:
      ${[
        ...presence.note(index),
        isRead && value ? takeWire(program, value, inner) : js`r.skip(${inner})`,
        next ? js`at = r.pos\nif (!(${standsAt(next)})) break\nr.pos = at + ${next.length}` : js`break`,
      ]}`
  })
  const other =
    typeof others === 'object'
      ? js`${program.use(addEntry)}(${program.use(others.node)}, ${slotName(others)}, r.lastKey(), ${read(program, (others.node as Entries).value, inner)})`
      : others === 'ignore'
        ? js`r.skip(${inner})`
        : program.giveUp
  const first = keyText(0)
  const general = js`${member} = r.firstMember(${table}, ${depth})`
  return js`${[
    ...presence.declare(),
    js`let ${member} = 0`,
    first
      ? js`at = r.pos\nif (${depth} < ${program.settings.maxDepth} && ${standsAt(first)}) r.pos = at + ${first.length}\nelse ${general}`
      : general,
    js`while (${member} !== ${END}) {
      switch (${member}) {
        ${[...cases, js`default:\n${other}`]}
      }
      if (r.bytes[r.pos] === ${'}'.charCodeAt(0)}) {
        r.pos++
        break
      }
      ${member} = r.nextMember(${table})
    }`,
    ...presence.check(),
  ]}`
}

/** The text before a tag, up to its opening quote, when the tag comes first and there is no white space. */
function textBeforeTag({ path, asKey }: TagPlace): string | undefined {
  const steps = path.map((step) =>
    typeof step === 'number'
      ? step === 0 && '['
      : [...step.exact.keys()]
          .slice(0, 1)
          .filter(isPlain)
          .map((key) => `{"${key}":`)[0],
  )
  return steps.every(Boolean) ? `${steps.join('')}${asKey ? '{' : ''}"` : undefined
}

function choiceBody(program: Program, choice: Choice): Code {
  const structs = [...new Set(choice.readings.map((reading) => reading.struct))]
  const indices = new Map(structs.map((struct, index) => [struct, index]))
  const shortcuts = Object.entries(choice.dispatch).map(([kind, dispatch]) => {
    const place = dispatch.by === 'tag' ? dispatch.places[0] : undefined
    const before = place && textBeforeTag(place)
    if (!before || (before === '"' && kind !== 'string')) return undefined
    const entries = [...place.tags.names.exact].map(
      ([tag, index]) => [tag, indices.get(place.structs[index]) ?? -1] as const,
    )
    const tags = program.use(new Names(entries), 'tags')
    const match = js`index = ${tags}.match(view, at + ${before.length}, r.lastWord)`
    // A bare tag is the whole value, so there is nothing more to read.
    const bare = before === '"' ? place.structs.filter(({ wire }) => wire.kind === 'constant') : []
    const ends = bare.map(
      (struct) =>
        js`case ${indices.get(struct)}: r.pos = at + ${tags}.matched + 2; ${returnValue(program, struct.shape)}`,
    )
    return js`if (${standsAt(before)}) {\n${[match, ends.length > 0 && js`switch (index) {\n${ends}\n}`]}\n}`
  })
  return js`const view = r.view, at = r.mark()
    let index = -1
    ${[...shortcuts, js`if (index < 0) index = ${program.use(indices, 'indices')}.get(${program.use(select)}(${program.use(choice, choice.name)}, r, depth))`]}
    switch (index) {
      ${structs.map((struct, index) => js`case ${index}: return ${read(program, struct, DEPTH)}`)}
    }
    ${program.giveUp}`
}

const attemptsByReader = /* @__PURE__ */ new WeakMap<Reader, Attempts>()

/** Offsets tell values apart within one document only, so each reader has attempts of its own. */
function attemptsOf(reader: Reader): Attempts {
  if (!attemptsByReader.has(reader)) attemptsByReader.set(reader, new Attempts())
  return attemptsByReader.get(reader) as Attempts
}

function upgradeBody(program: Program, upgrade: Upgrade): Code {
  return js`const start = r.mark()
    const readForm = (form) => {
      r.pos = start
      switch (form) {
        ${upgrade.forms.map(({ node }, form) => js`case ${form}: return ${read(program, node, DEPTH)}`)}
      }
    }
    const outcome = ${program.use(attemptsOf)}(r).firstThatFits(${program.use(upgrade, 'upgrade')}, start, readForm, () => r.pos)
    if (outcome.refusals) ${program.giveUp}
    r.pos = outcome.end
    return outcome.value`
}
