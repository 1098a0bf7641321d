/** Code that builds a struct's value from its slots, and takes one apart. Both readers and both writers share it. */
import { kindOf } from '../json/value.js'
import { call } from '../plan/callbacks.js'
import type { Empty, Shape, Slot, Wire } from '../plan/plan.js'
import { needsNoProperty } from '../plan/values.js'
import { type Code, identifier, joined, js, property } from './code.js'
import type { Program } from './program.js'

export function slotName({ index }: Slot): Code {
  return identifier('slot', index)
}

/** Declares the slots that a reader fills, each with its value for a missing member. */
export function declareSlots(program: Program, wire: Wire, fallback?: unknown): Code[] {
  if (wire.kind === 'slot') {
    return [
      fallback === undefined
        ? js`let ${slotName(wire)}`
        : js`let ${slotName(wire)} = ${program.use(fallback, 'fallback')}`,
    ]
  }
  if (wire.kind === 'array') return wire.items.flatMap((item) => declareSlots(program, item))
  if (wire.kind === 'constant') return []
  const rest = typeof wire.others === 'object' ? [js`const ${slotName(wire.others)} = {}`] : []
  return [
    ...wire.members.flatMap((member) =>
      member.read && member.value ? declareSlots(program, member.value, member.fallback) : [],
    ),
    ...rest,
  ]
}

/** Statements that return the value, made in one literal as far as it can be. */
export function returnValue(program: Program, shape: Shape): Code {
  const optional =
    shape.kind === 'object' ? shape.properties.filter(([, each]) => each.kind === 'slot' && each.optional) : []
  if (optional.length === 0) return js`return ${literalOf(program, shape)}`
  const additions = optional.map(
    ([key, slot]) =>
      js`if (${literalOf(program, slot)} !== undefined) ${program.set(js`result`, key, literalOf(program, slot))}`,
  )
  return js`const result = ${literalOf(program, shape)}\n${additions}\nreturn result`
}

function literalOf(program: Program, shape: Shape): Code {
  if (shape.kind === 'slot') return slotName(shape)
  if (shape.kind === 'array') return js`[${joined(shape.items.map((item) => literalOf(program, item)))}]`
  if (shape.kind !== 'object') return program.use(shape.value)
  const present = shape.properties.filter(([, each]) =>
    each.kind === 'slot' ? !each.optional : each.kind !== 'ignored' || each.value !== undefined,
  )
  return js`{ ${joined(present.map(([key, each]) => property(key, literalOf(program, each))))} }`
}

/** Statements that check a value's shape, and declare its slots. */
export function unpack(program: Program, shape: Shape, value: Code): Code[] {
  const { giveUp } = program
  switch (shape.kind) {
    case 'slot':
      return [js`const ${slotName(shape)} = ${value}`]
    case 'constant':
      return [js`if (${value} !== ${shape.value}) ${giveUp}`]
    case 'array':
      return [
        js`if (!Array.isArray(${value}) || ${value}.length !== ${shape.items.length}) ${giveUp}`,
        ...shape.items.flatMap((item, index) => unpack(program, item, js`${value}[${index}]`)),
      ]
    case 'object':
      return [
        needsNoProperty(shape)
          ? js`if (${program.use(kindOf)}(${value}) !== "object") ${giveUp}`
          : js`if (typeof ${value} !== "object" || ${value} === null || Array.isArray(${value})) ${giveUp}`,
        ...shape.properties.flatMap(([key, each]) => unpack(program, each, program.get(value, key))),
      ]
    default:
      return []
  }
}

/** Declares the computed slots of a record. */
export function computeSlots(program: Program, wire: Wire): Code[] {
  const slots = wire.kind === 'object' ? wire.members.map((member) => member.value) : []
  return slots.flatMap((slot) =>
    slot?.kind === 'slot' && slot.get
      ? js`const ${slotName(slot)} = ${program.use(call)}(${program.use(slot.get)}, value)`
      : [],
  )
}

export function isEmptyCode(empty: Empty, value: Code): Code {
  return empty === 'none' ? js`${value}?._tag === "None"` : js`${value} === ${empty === 'null' ? null : undefined}`
}
