import { readJson } from '../json/copy.js'
import { Attempts } from '../plan/attempts.js'
import { stateOf } from '../plan/call-state.js'
import { applyRules, convertIn } from '../plan/callbacks.js'
import type { Choice, Entries, List, Node, Plan, Slot, Struct, Upgrade, Wire } from '../plan/plan.js'
import { select } from '../plan/select.js'
import { addEntry, bareInner, EMPTY_VALUES } from '../plan/values.js'
import { readScalar, type Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { DEPTH, type Generated, Program } from './program.js'
import { copyDefaults, declareSlots, returnValue, slotName } from './shapes.js'

/** A union's cases, numbered for a switch. */
export type CaseNumbers = ReadonlyMap<Struct | undefined, number>

/** What the reader of text and the reader of parsed values have in common. Each function takes an input and a depth. */
export abstract class ReaderGenerator {
  protected readonly program: Program

  constructor(
    private readonly plan: Plan,
    /** The name of each function's first parameter. */
    private readonly input: Code,
  ) {
    this.program = new Program(plan.settings)
  }

  generate<F>(): Generated<F> {
    return this.program.finish(this.input, this.read(this.plan.root, this.input, js`0`), this.plan.stateful)
  }

  /** The input as a `Source`. */
  protected abstract sourceOf(input: Code): Code
  /** Whether the input is null, which is then taken. */
  protected abstract takeNull(input: Code): Code
  protected abstract scalar(scalar: Scalar, input: Code, general: Code): Code
  protected abstract list(list: List): Code
  protected abstract entries(entries: Entries): Code
  /** Statements that take a struct's wire, and fill its slots. */
  protected abstract struct(wire: Wire): Code
  /** Statements that may set `index` to a case's number, or return, without the general `select`. */
  protected abstract shortcuts(choice: Choice, numbers: CaseNumbers): Code
  /** Statements that return the value of an upgrade's `outcome`, which is an expression. */
  protected abstract attempts(outcome: Code): Code

  /** An expression that reads a value. `input` is a variable. */
  protected read(node: Node, input: Code, depth: Code): Code {
    const { program } = this
    const attempts = (): Code => program.call(stateOf, Attempts)
    const recalled = (body: () => Code) => (): Code =>
      js`return ${attempts()}.recall(${program.use(node)}, ${this.sourceOf(this.input)}, [], () => {\n${body()}\n})`
    const call = (plain: () => Code): Code => {
      const { guard } = node
      const body = guard ? () => js`${program.call(guard, this.sourceOf(this.input), DEPTH)}\n${plain()}` : plain
      return js`${program.define(node, 'read', js`${this.input}, depth`, node.remembered ? recalled(body) : body)}(${input}, ${depth})`
    }
    switch (node.kind) {
      case 'scalar':
        return this.scalar(node.scalar, input, program.call(readScalar, node.scalar, this.sourceOf(input)))
      case 'json':
        return node.remembered
          ? js`${attempts()}.recallJson(${program.use(node)}, ${this.sourceOf(input)}, ${depth}, [])`
          : program.call(readJson, this.sourceOf(input), depth, node.unique)
      case 'optional': {
        const inner = this.read(node.inner, input, depth)
        return js`(${this.takeNull(input)} ? ${program.use(EMPTY_VALUES[node.empty], 'none')} : ${node.empty === 'none' ? js`{ _tag: "Some", value: ${inner} }` : inner})`
      }
      case 'refine':
        return program.call(applyRules, node.rules, this.read(node.inner, input, depth))
      case 'convert':
        return program.call(convertIn, node.conversion, this.read(node.inner, input, depth))
      case 'list':
        return call(() => this.list(node))
      case 'entries':
        return call(() => this.entries(node))
      case 'struct': {
        const bare = bareInner(node)
        if (bare) return this.read(bare, input, depth)
        return call(
          () =>
            js`${[...declareSlots(program, node.wire), this.struct(node.wire), ...copyDefaults(program, node.wire), returnValue(program, node.shape)]}`,
        )
      }
      case 'choice':
        return call(() => this.choice(node))
      default:
        if (node.byKind) return call(() => this.byKind(node))
        return call(() => {
          const readForm = js`(form) => {\n${this.switchOver(
            js`form`,
            node.forms.map((form) => form.node),
          )}\n}`
          return this.attempts(
            js`${attempts()}.firstThatFits(${program.use(node)}, ${this.sourceOf(this.input)}, ${readForm})`,
          )
        })
    }
  }

  /** A statement that keeps an unknown member in a record's `rest`. */
  protected keep(rest: Slot, key: Code, input: Code, depth: Code): Code {
    return this.program.call(
      addEntry,
      rest.node,
      slotName(rest),
      key,
      this.read((rest.node as Entries).value, input, depth),
    )
  }

  private byKind({ forms, byKind = new Map() }: Upgrade): Code {
    const { program, input } = this
    const others = [...byKind]
      .filter(([, form]) => form > 0)
      .map(
        ([kind, form]) =>
          js`case ${kind}: return ${program.call(forms[form].lift, this.read(forms[form].node, input, DEPTH))}`,
      )
    return js`switch (${this.sourceOf(input)}.kind()) {\n${others}\n}\nreturn ${this.read(forms[0].node, input, DEPTH)}`
  }

  private choice(choice: Choice): Code {
    const { program } = this
    const structs = [...new Set(choice.readings.map((reading) => reading.struct))]
    const numbers = new Map(structs.map((struct, index) => [struct, index]))
    return js`let index = -1
      ${this.shortcuts(choice, numbers)}
      if (index < 0) index = ${program.use(numbers, 'numbers')}.get(${program.call(select, choice, this.sourceOf(this.input), DEPTH)})
      ${this.switchOver(js`index`, structs)}
      ${program.giveUp}`
  }

  private switchOver(index: Code, nodes: readonly Node[]): Code {
    return js`switch (${index}) {\n${nodes.map((node, at) => js`case ${at}: return ${this.read(node, this.input, DEPTH)}`)}\n}`
  }
}
