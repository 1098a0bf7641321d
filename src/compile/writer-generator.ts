import { applyRules, convertOut } from '../runtime/callbacks.js'
import type { Choice, Entries, List, Node, Optional, Plan, Wire } from '../runtime/plan.js'
import { bareInner, checkDistinct, itemsOf, valueOfSome } from '../runtime/values.js'
import type { Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { DEPTH, type Generated, Program, VALUE } from './program.js'
import { computeSlots, isEmptyCode, unpack } from './shapes.js'

/** What the writer of text and the writer of parsed values have in common. Each function checks and writes a `value`. */
export abstract class WriterGenerator {
  protected readonly program: Program

  constructor(
    private readonly plan: Plan,
    /** What stands before `value` among each function's parameters. */
    private readonly leading: Code,
  ) {
    this.program = new Program(plan)
  }

  generate<F>(): Generated<F> {
    const entry = this.program.entry(js`${this.leading}value`, this.write(this.plan.root, VALUE, js`0`))
    return this.program.finish(() => js`return ${entry}`)
  }

  protected abstract scalar(scalar: Scalar, value: Code): Code
  protected abstract json(value: Code, depth: Code): Code
  protected abstract list(list: List): Code
  protected abstract entries(entries: Entries): Code
  /** Statements that write a struct's wire from its slots. */
  protected abstract struct(wire: Wire): Code
  /** An expression that writes null, and one that tells whether `result`, just written, was null. */
  protected abstract readonly nulls: { readonly write: Code; readonly test: Code }

  /** An expression that writes a value. `value` is a variable. */
  protected write(node: Node, value: Code, depth: Code): Code {
    const { program, leading } = this
    const call = (body: () => Code): Code =>
      js`${program.define(node, 'write', js`${leading}value, depth`, body)}(${leading}${value}, ${depth})`
    switch (node.kind) {
      case 'scalar':
        return this.scalar(node.scalar, value)
      case 'json':
        return this.json(value, depth)
      case 'list':
        return call(() => this.list(node))
      case 'entries':
        return call(() => this.entries(node))
      case 'optional':
        return call(() => this.optional(node))
      case 'struct': {
        const bare = bareInner(node)
        if (bare) return this.write(bare, value, depth)
        return call(
          () =>
            js`${[...unpack(program, node.shape, VALUE), ...computeSlots(program, node.wire), this.struct(node.wire)]}`,
        )
      }
      case 'choice':
        return call(() => this.choice(node))
      case 'refine':
        // Rules see only a value that is known to be of their type.
        return call(
          () =>
            js`const result = ${this.write(node.inner, VALUE, DEPTH)}\n${program.call(applyRules, node.rules, VALUE)}\nreturn result`,
        )
      case 'convert':
        return call(
          () =>
            js`value = ${program.call(convertOut, node.conversion, VALUE)}\nreturn ${this.write(node.inner, VALUE, DEPTH)}`,
        )
      default:
        return this.write(node.inner, value, depth)
    }
  }

  /** An expression for the items of `value`. */
  protected itemsOf(list: List): Code {
    const { program } = this
    return list.into === 'array'
      ? js`Array.isArray(value) ? value : ${program.giveUp}`
      : program.call(itemsOf, list, VALUE)
  }

  /** A statement for after a set or a map is written, when its items are known to be of their type. */
  protected checkDistinct(collection: List | Entries): Code | undefined {
    return collection.keys && this.program.call(checkDistinct, collection, VALUE)
  }

  private optional({ inner, empty, innerNull }: Optional): Code {
    const { program, nulls } = this
    return js`${[
      js`if (${isEmptyCode(program, empty, VALUE)}) return ${nulls.write}`,
      empty === 'none' && js`value = ${program.call(valueOfSome, VALUE)}`,
      js`const result = ${this.write(inner, VALUE, DEPTH)}`,
      innerNull && js`if (${nulls.test}) ${program.giveUp}`,
      js`return result`,
    ]}`
  }

  private choice({ discriminant, cases }: Choice): Code {
    const branches = [...cases].map(([tag, struct]) => [tag, js`return ${this.write(struct, VALUE, DEPTH)}`] as const)
    if (discriminant === undefined) return branches[0][1]
    return js`switch (typeof value === "object" ? value?.[${discriminant}] : value) {
        ${branches.map(([tag, branch]) => js`case ${tag}: ${branch}`)}
      }
      ${this.program.giveUp}`
  }
}
