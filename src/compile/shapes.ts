/** Code that builds a struct's value from its slots, and takes one apart. Both readers and both writers share it. */
import { kindOf } from '../json/value.js'
import { call } from '../runtime/callbacks.js'
import type { Fresh, Omission, Shape, Slot, Wire } from '../runtime/plan.js'
import { needsNoProperty, writtenMembers } from '../runtime/values.js'
import { type Code, identifier, joined, js, property } from './code.js'
import type { Program } from './program.js'

export function slotName({ index }: Slot): Code {
  return identifier('slot', index)
}

const freshValue = (program: Program, { value, make }: Fresh): Code =>
  make ? js`${program.use(make, 'copy_default')}()` : program.use(value, 'fallback')

/** Declares the slots that a reader fills, each with its value for a missing member. */
export function declareSlots(program: Program, wire: Wire, fallback?: Fresh): Code[] {
  if (wire.kind === 'slot') {
    return [
      fallback ? js`let ${slotName(wire)} = ${program.use(fallback.value, 'fallback')}` : js`let ${slotName(wire)}`,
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

/** Statements that put a copy in the place of each default that was left standing, and can be changed. */
export function copyDefaults(program: Program, wire: Wire | undefined): Code[] {
  if (wire?.kind === 'array') return wire.items.flatMap((item) => copyDefaults(program, item))
  return (wire?.kind === 'object' ? wire.members : []).flatMap(({ value, fallback }) =>
    value?.kind === 'slot' && fallback?.make
      ? js`if (${slotName(value)} === ${program.use(fallback.value)}) ${slotName(value)} = ${freshValue(program, fallback)}`
      : copyDefaults(program, value),
  )
}

/** Gives an expression for an object with these properties. */
export type MakeObject = (properties: readonly (readonly [key: string, value: Code])[]) => Code

export const objectLiteral: MakeObject = (properties) =>
  js`{ ${joined(properties.map(([key, value]) => property(key, value)))} }`

const isOptional = ([, shape]: readonly [string, Shape]): boolean => shape.kind === 'slot' && shape.optional === true

/** Statements that return the value. It is made at once up to the first optional property, and keeps its order after. */
export function returnValue(program: Program, shape: Shape, make = objectLiteral): Code {
  const first = shape.kind === 'object' ? shape.properties.findIndex(isOptional) : -1
  if (shape.kind !== 'object' || first < 0) return js`return ${literalOf(program, shape, make)}`
  const additions = shape.properties
    .slice(first)
    .filter(isGiven)
    .map((property) => {
      const value = literalOf(program, property[1], make)
      const addition = program.set(js`result`, property[0], value)
      return isOptional(property) ? js`if (${value} !== undefined) ${addition}` : addition
    })
  const start = literalOf(program, { kind: 'object', properties: shape.properties.slice(0, first) }, make)
  return js`const result = ${start}\n${additions}\nreturn result`
}

const isGiven = ([, shape]: readonly [string, Shape]): boolean => shape.kind !== 'ignored' || shape.value !== undefined

function literalOf(program: Program, shape: Shape, make: MakeObject): Code {
  if (shape.kind === 'slot') return slotName(shape)
  if (shape.kind === 'array') return js`[${joined(shape.items.map((item) => literalOf(program, item, make)))}]`
  if (shape.kind !== 'object') return freshValue(program, shape)
  return make(shape.properties.filter(isGiven).map(([key, each]) => [key, literalOf(program, each, make)]))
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
  const slots = wire.kind === 'object' ? writtenMembers(wire).map((member) => member.value) : []
  return slots.flatMap((slot) =>
    slot?.kind === 'slot' && slot.get
      ? js`const ${slotName(slot)} = ${program.use(call)}(${program.use(slot.get)}, value)`
      : [],
  )
}

export function isEmptyCode(program: Program, empty: Omission, value: Code): Code {
  if (typeof empty === 'function') return program.call(empty, value)
  return empty === 'none' ? js`${value}?._tag === "None"` : js`${value} === ${empty === 'null' ? null : undefined}`
}
