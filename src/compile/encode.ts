import { readJson } from '../json/copy.js'
import { requireDouble } from '../json/sink.js'
import { setOwn } from '../json/value.js'
import { partsInside } from '../runtime/graph.js'
import { addRest, isPlainDouble } from '../runtime/parsed.js'
import type { Entries, List, Node, Plan, Wire } from '../runtime/plan.js'
import { checkBesideTag, itemsOf, noteKey, writtenMembers } from '../runtime/values.js'
import { encodeScalar, type Scalar } from '../scalar/scalar.js'
import { type Code, joined, js, property } from './code.js'
import { DEPTH, deeper, type Generated, VALUE } from './program.js'
import { isEmptyCode, slotName } from './shapes.js'
import { WriterGenerator } from './writer-generator.js'

/** Generates the writer of parsed values. Each function returns its value's JSON form. */
export function generateEncode(plan: Plan): Generated<(value: unknown) => unknown> {
  return new EncodeGenerator(plan, js``).generate()
}

/**
 * As `generateEncode`, for values that `JSON.stringify` then writes as we would. It gives up on a number that it would
 * spell otherwise. Nothing, where the plan itself rules that out.
 */
export function generateNative(plan: Plan): Generated<(value: unknown) => unknown> | undefined {
  const isAlike = (part: Node | Wire): boolean => {
    if (part.kind === 'scalar') return part.scalar.same !== undefined
    // An object puts keys that are integers first.
    if (part.kind === 'object') return !part.first && part.members.every(({ names }) => !/^\d+$/.test(names[0]))
    return part.kind !== 'json' && part.kind !== 'entries'
  }
  const { root, settings } = plan
  if (settings.escape !== 'minimal' || settings.indent > 0 || ![root, ...partsInside(root)].every(isAlike))
    return undefined
  return new NativeGenerator(plan, js``).generate()
}

class EncodeGenerator extends WriterGenerator {
  protected readonly nulls = { write: js`null`, test: js`result === null` }
  private readonly limits = this.program.use(this.program.settings, 'limits')

  protected scalar(scalar: Scalar, value: Code): Code {
    const general = this.program.call(encodeScalar, scalar, value, this.limits)
    const same = this.program.quick(scalar, 'same')
    return same ? js`(${same}(${value}) ? ${value} : ${general})` : general
  }

  protected json(value: Code, depth: Code): Code {
    return this.program.call(readJson, this.program.sourceOf(value), depth, false, js`[]`, requireDouble)
  }

  protected list(list: List): Code {
    return js`${this.program.checkDepth(DEPTH)}
      const result = [...${this.itemsOf(list)}]
      for (let index = 0; index < result.length; index++) {
        const item = result[index]
        result[index] = ${this.write(list.item, js`item`, deeper(DEPTH))}
      }
      ${[this.checkDistinct(list), js`return result`]}`
  }

  protected entries(entries: Entries): Code {
    const { program } = this
    return js`${[program.checkDepth(DEPTH), js`const result = {}`, entries.mayCollide && js`const seen = new Set()`]}
      for (const [key, item] of ${program.call(itemsOf, entries, VALUE)}) {
        ${[js`const text = ${this.write(entries.key, js`key`, deeper(DEPTH))}`, entries.mayCollide && program.call(noteKey, js`seen`, js`text`)]}
        ${program.call(setOwn, js`result`, js`text`, this.write(entries.value, js`item`, deeper(DEPTH)))}
      }
      ${[this.checkDistinct(entries), js`return result`]}`
  }

  protected struct(wire: Wire): Code {
    const lines: Code[] = []
    const result = this.formOf(wire, DEPTH, lines)
    return js`${[...lines, js`return ${result}`]}`
  }

  /** An expression for a wire. Statements that must run first are added to `lines`. */
  private formOf(wire: Wire, depth: Code, lines: Code[]): Code {
    const { program } = this
    if (wire.kind === 'slot') return this.write(wire.node, slotName(wire), depth)
    if (wire.kind === 'constant') return js`${wire.values[0]}`
    lines.push(program.checkDepth(depth))
    if (wire.kind === 'array') return js`[${joined(wire.items.map((item) => this.formOf(item, deeper(depth), lines)))}]`

    // Members go in the literal up to the first one that may be left out, and are then added in their order.
    const object = program.fresh('object')
    const [inLiteral, added]: Code[][] = [[], []]
    for (const { names, value, written, omit } of writtenMembers(wire)) {
      if (!written || !value) continue
      if (wire.first && value.kind === 'slot') {
        const check = program.call(checkBesideTag, wire, names[0], slotName(value))
        lines.push(omit ? js`if (!(${isEmptyCode(program, omit, slotName(value))})) ${check}` : check)
      }
      const form = this.formOf(value, deeper(depth), lines)
      if (omit && value.kind === 'slot') {
        added.push(js`if (!(${isEmptyCode(program, omit, slotName(value))})) ${program.set(object, names[0], form)}`)
      } else if (added.length > 0) added.push(program.set(object, names[0], form))
      else inLiteral.push(property(names[0], form))
    }
    if (typeof wire.others === 'object') {
      added.push(program.call(addRest, object, wire, slotName(wire.others), this.limits, depth))
    }
    lines.push(js`const ${object} = { ${joined(inLiteral)} }`, ...added)
    return object
  }
}

/** Whether a node's value, once checked, is its own JSON form. */
const isOwnForm = (node: Node): boolean =>
  node.kind === 'list'
    ? node.into === 'array' && !partsInside(node).has(node) && isOwnForm(node.item)
    : node.kind === 'scalar' && node.scalar.numeric?.family === 'float'

class NativeGenerator extends EncodeGenerator {
  protected override list(list: List): Code {
    if (!isOwnForm(list)) return super.list(list)
    return js`if (!Array.isArray(value) || value.toJSON) ${this.program.giveUp}
      ${this.program.checkDepth(DEPTH)}
      for (let index = 0; index < value.length; index++) {
        const item = value[index];
        ${this.write(list.item, js`item`, deeper(DEPTH))}
      }
      return value`
  }

  protected override scalar(scalar: Scalar, value: Code): Code {
    if (scalar.numeric?.family !== 'float') return super.scalar(scalar, value)
    return js`(${this.program.call(isPlainDouble, value)} ? ${value} : ${this.program.giveUp})`
  }
}
