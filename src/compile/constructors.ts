/**
 * Makes plain objects by constructors. If the collector runs during a first large `parse`, V8 may put all later objects of
 * a literal in its old space, and reading is five times slower from then on. What a constructor makes, it never does.
 */
import { type Code, identifier, joined, js } from './code.js'
import type { Program } from './program.js'
import { type MakeObject, objectLiteral } from './shapes.js'

export function byConstructors(program: Program): MakeObject {
  const made = new Map<string, Code>()
  const declare = (keys: readonly string[]): Code => {
    const name = program.fresh('Plain')
    const parameters = keys.map((_, index) => identifier('part', index))
    const stores = keys.map((key, index) => js`this[${key}] = ${parameters[index]}`)
    // A debugger shows the function's own name.
    program.declare(js`const ${name} = function Object(${joined(parameters)}) {\n${stores}\n}`)
    program.declare(js`${name}.prototype = Object.prototype`)
    return name
  }
  return (properties) => {
    const keys = properties.map(([key]) => key)
    // To assign an inherited key may call a setter, or throw where the prototype is frozen.
    if (keys.length === 0 || keys.some((key) => key in Object.prototype)) return objectLiteral(properties)
    const id = JSON.stringify(keys)
    if (!made.has(id)) made.set(id, declare(keys))
    return js`new ${made.get(id)}(${joined(properties.map(([, value]) => value))})`
  }
}
