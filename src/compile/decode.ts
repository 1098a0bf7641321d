import { kindOf } from '../json/value.js'
import { isTagKeyShared } from '../runtime/forms.js'
import { MASK_BITS } from '../runtime/members.js'
import { ownMembers } from '../runtime/parsed.js'
import type { ByMembers, Choice, Entries, List, Plan, TagPlace, Wire, WireObject } from '../runtime/plan.js'
import { addEntry, addItem, emptyCollection, hasExactNames } from '../runtime/values.js'
import type { Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { Presence } from './presence.js'
import { DEPTH, deeper, type Generated, VALUE } from './program.js'
import { type CaseNumbers, ReaderGenerator } from './reader-generator.js'
import { returnValue, slotName } from './shapes.js'

/** Generates the reader of parsed values. Each function takes one `value`, and returns a fresh one. */
export function generateDecode(plan: Plan): Generated<(value: unknown) => unknown> {
  return new DecodeGenerator(plan, VALUE, DEPTH).generate(plan)
}

const IS_OBJECT = /* @__PURE__ */ js`typeof value === "object" && value !== null && !Array.isArray(value)`

/** V8 makes no list of keys for a loop of this form, and drops the test for an own key. */
function ownMembersLoop(object: Code, item: Code, body: Code): Code {
  return js`for (const key in ${object}) {
    const ${item} = ${object}[key]
    if (${item} === undefined || !Object.prototype.hasOwnProperty.call(${object}, key)) continue
    ${body}
  }`
}

class DecodeGenerator extends ReaderGenerator {
  generate<F>({ root }: Plan): Generated<F> {
    const entry = this.program.entry(VALUE, this.read(root, VALUE, js`0`))
    return this.program.finish(() => js`return ${entry}`)
  }

  protected argumentsOf(input: Code, depth: Code): Code {
    return js`${input}, ${depth}`
  }

  protected sourceOf(input: Code): Code {
    return this.program.sourceOf(input)
  }

  protected takeNull(input: Code): Code {
    return js`${input} === null`
  }

  protected scalar(scalar: Scalar, input: Code, general: Code): Code {
    const same = this.program.quick(scalar, 'same')
    return same ? js`(${same}(${input}) ? ${input} : ${general})` : general
  }

  protected list(list: List): Code {
    const { program } = this
    const item = this.read(list.item, js`item`, deeper(DEPTH))
    const isArray = list.into === 'array'
    return js`if (!Array.isArray(value)) ${program.giveUp}
      ${program.checkDepth(DEPTH)}
      const result = ${isArray ? js`new Array(value.length)` : program.call(emptyCollection, list)}
      for (let index = 0; index < value.length; index++) {
        const item = value[index]
        ${isArray ? js`result[index] = ${item}` : program.call(addItem, list, js`result`, item)}
      }
      return result`
  }

  protected entries(entries: Entries): Code {
    const { program } = this
    const [key, item] = [
      this.read(entries.key, js`key`, deeper(DEPTH)),
      this.read(entries.value, js`item`, deeper(DEPTH)),
    ]
    return js`const result = ${program.call(emptyCollection, entries)}
      ${this.forEachMember(VALUE, DEPTH, js`item`, program.call(addEntry, entries, js`result`, key, item))}
      return result`
  }

  /** Statements that run `body` with each `key` and `item` of an object. */
  private forEachMember(object: Code, depth: Code, item: Code, body: Code): Code {
    const { program } = this
    return js`if (${program.call(kindOf, object)} !== "object") ${program.giveUp}
      ${program.checkDepth(depth)}
      ${ownMembersLoop(object, item, body)}`
  }

  protected struct(wire: Wire): Code {
    return this.wire(wire, VALUE, DEPTH)
  }

  private wire(wire: Wire, value: Code, depth: Code): Code {
    const { program } = this
    if (wire.kind === 'slot') return js`${slotName(wire)} = ${this.read(wire.node, value, depth)}`
    if (wire.kind === 'object') {
      // Where only the declared names matter, each can simply be looked up.
      return wire.others === 'ignore' && hasExactNames(wire)
        ? this.byName(wire, value, depth)
        : this.byKeys(wire, value, depth)
    }
    if (wire.kind === 'constant') {
      return js`if (${value} !== ${wire.values[0]} && ${program.use(wire.table, 'literals')}.read(${this.sourceOf(value)}) < 0) ${program.giveUp}`
    }
    const items = wire.items.map((part, index) => {
      const item = program.fresh('item')
      return js`let ${item} = ${value}[${index}]\n${this.wire(part, item, deeper(depth))}`
    })
    return js`${[js`if (!Array.isArray(${value}) || ${value}.length !== ${items.length}) ${program.giveUp}`, program.checkDepth(depth), ...items]}`
  }

  private byName({ members }: WireObject, object: Code, depth: Code): Code {
    const { program } = this
    const read = members.flatMap(({ read: isRead, value, names, required }) =>
      isRead && value ? { value, required, key: names[0], item: program.fresh('item') } : [],
    )
    const loads = read.map(({ item, key }) => js`${item} = ${program.get(object, key)}`)
    const takes = read.map(({ item, value, required }) => {
      const take = this.wire(value, item, deeper(depth))
      // No node takes `undefined`, so a required member needs no check of its own.
      return required ? take : js`if (${item} !== undefined) {\n${take}\n}`
    })
    // The prototype is looked at after the loads, since V8 knows it by then and drops the test.
    return js`if (typeof ${object} !== "object" || ${object} === null) ${program.giveUp}
      ${[program.checkDepth(depth), ...loads.map((load) => js`let ${load}`)]}
      if (Object.getPrototypeOf(${object}) !== Object.prototype) {
        ${[js`${object} = ${program.call(ownMembers, object)} ?? ${program.giveUp}`, ...loads]}
      }
      ${takes}`
  }

  private byKeys(wire: WireObject, object: Code, depth: Code): Code {
    const { program } = this
    const { members, others, table } = wire
    const presence = new Presence(program, wire)
    const [item, inner] = [program.fresh('item'), program.fresh('item')]
    const cases = members.map(({ read, value }, index) => {
      const take = read && value && js`let ${inner} = ${item}\n${this.wire(value, inner, deeper(depth))}`
      return js`case ${index}: {\n${[...presence.note(index), take, js`break`]}\n}`
    })
    const other =
      typeof others === 'object'
        ? this.keep(others, js`key`, item, deeper(depth))
        : others !== 'ignore' && program.giveUp
    const only = members.length === 1 ? js`key === ${members[0].names[0]} ? 0 : ` : js``
    const body = js`switch (${only}${program.use(table, 'names')}.find(key)) {\n${[...cases, other && js`default: ${other}`]}\n}`
    return js`${[...presence.declare(), this.forEachMember(object, depth, item, body), ...presence.check()]}`
  }

  protected shortcuts(choice: Choice, numbers: CaseNumbers): Code {
    const tests = Object.entries(choice.dispatch).map(([kind, dispatch]) =>
      dispatch.by === 'tag'
        ? this.byTag(kind, dispatch.places[0], numbers)
        : dispatch.by === 'members' && this.byMembers(dispatch, numbers),
    )
    return js`${tests}`
  }

  /** For a string tag in its usual place. */
  private byTag(kind: string, place: TagPlace, numbers: CaseNumbers): Code | undefined {
    const { path, asKey, firstOnly, tags, structs } = place
    const { program } = this
    const entries = [...tags.names.exact].map(([tag, index]) => [tag, structs[index]] as const)
    const cases = entries.map(([tag, struct]) =>
      struct.wire.kind === 'constant'
        ? js`case ${tag}: ${returnValue(program, struct.shape)}`
        : js`case ${tag}: return ${this.read(struct, VALUE, DEPTH)}`,
    )
    // A switch compares strings one by one.
    const table =
      entries.length > 12 && program.use(new Map(entries.map(([tag, struct]) => [tag, numbers.get(struct)])), 'tags')
    const on = (tag: Code): Code =>
      table ? js`index = ${table}.get(${tag}) ?? -1` : js`switch (${tag}) {\n${cases}\n}`
    const [step] = path
    if (asKey) {
      return step === undefined ? js`if (${IS_OBJECT}) for (const key in value) {\n${on(js`key`)}\nbreak\n}` : undefined
    }
    if (step === undefined) return kind === 'string' ? js`if (typeof value === "string") ${on(VALUE)}` : undefined
    if (path.length > 1 || (firstOnly && kind === 'object') || isTagKeyShared(place)) return undefined
    if (typeof step === 'number') return js`if (Array.isArray(value)) ${on(js`value[${step}]`)}`
    return js`if (${IS_OBJECT}) ${on(js`value[${[...step.exact.keys()][0]}]`)}`
  }

  private byMembers(dispatch: ByMembers, numbers: CaseNumbers): Code | undefined {
    const { program } = this
    const { exact, ignoreCase } = dispatch.names
    if (ignoreCase || exact.size === 0 || exact.size > MASK_BITS) return undefined
    const cases = [...exact].map(([name, index]) => js`case ${name}: mask |= ${1 << index}; break`)
    return js`if (${program.call(kindOf, VALUE)} === "object") {
        let mask = 0
        ${ownMembersLoop(VALUE, js`item`, js`switch (key) {\n${cases}\n}`)}
        ${this.byMask(dispatch, numbers)}
      }`
  }
}
