import { readJson } from '../json/copy.js'
import { Attempts } from '../runtime/attempts.js'
import { stateOf } from '../runtime/call-state.js'
import { applyRules, convertIn } from '../runtime/callbacks.js'
import { caseOfMask } from '../runtime/members.js'
import type { ByMembers, Choice, Entries, List, Node, Plan, Slot, Struct, Upgrade, Wire } from '../runtime/plan.js'
import { select } from '../runtime/select.js'
import { addEntry, bareInner, EMPTY_VALUES } from '../runtime/values.js'
import { readScalar, type Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { Program } from './program.js'
import { copyDefaults, declareSlots, objectLiteral, returnValue, slotName } from './shapes.js'

/** A union's cases, numbered for a switch. */
export type CaseNumbers = ReadonlyMap<Struct | undefined, number>

/** What the reader of the tape and the reader of parsed values have in common. */
export abstract class ReaderGenerator {
  protected readonly program: Program
  protected readonly makeObject = objectLiteral

  /** `input` and `depth` are what each function has for them. */
  constructor(
    plan: Plan,
    private readonly input: Code,
    private readonly depth: Code,
  ) {
    this.program = new Program(plan)
  }

  /** What a function is given. */
  protected abstract argumentsOf(input: Code, depth: Code): Code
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

  /** An expression that reads a value. `input` is a variable. */
  protected read(node: Node, input = this.input, depth = this.depth): Code {
    const { program } = this
    const source = (): Code => this.sourceOf(this.input)
    const attempts = (): Code => program.call(stateOf, Attempts)
    const recalled = (body: () => Code) => (): Code =>
      js`return ${attempts()}.recall(${program.use(node)}, ${source()}, [], () => {\n${body()}\n})`
    const call = (plain: () => Code): Code => {
      const { guard } = node
      const body = guard ? () => js`${program.call(guard, source(), this.depth)}\n${plain()}` : plain
      const name = program.define(
        node,
        'read',
        this.argumentsOf(this.input, this.depth),
        node.remembered ? recalled(body) : body,
      )
      return js`${name}(${this.argumentsOf(input, depth)})`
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
        const some = (): Code =>
          this.makeObject([
            ['_tag', js`"Some"`],
            ['value', inner],
          ])
        return js`(${this.takeNull(input)} ? ${program.use(EMPTY_VALUES[node.empty], 'none')} : ${node.empty === 'none' ? some() : inner})`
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
            js`${[...declareSlots(program, node.wire), this.struct(node.wire), ...copyDefaults(program, node.wire), returnValue(program, node.shape, this.makeObject)]}`,
        )
      }
      case 'choice':
        return call(() => this.choice(node))
      default:
        if (node.byKind) return call(() => this.byKind(node))
        return call(() => {
          const forms = this.switchOver(
            js`form`,
            node.forms.map((form) => form.node),
          )
          return js`const source = ${source()}
const outcome = ${attempts()}.firstThatFits(${program.use(node)}, source, (form) => {\n${forms}\n})
if (outcome.refusals) ${program.giveUp}
source.reset(outcome.end)
return outcome.value`
        })
    }
  }

  /** A statement that keeps an unknown member in a record's `rest`. */
  protected keep(rest: Slot, key: Code, input?: Code, depth?: Code): Code {
    const value = this.read((rest.node as Entries).value, input, depth)
    return this.program.call(addEntry, rest.node, slotName(rest), key, value)
  }

  /** A statement that sets `index` by the members that are the bits of `mask`. Most come with all those of their case. */
  protected byMask(dispatch: ByMembers, numbers: CaseNumbers): Code {
    const { program } = this
    const usual = dispatch.candidates.map(({ indices }) =>
      indices.reduce((mask, member, name) => (member < 0 ? mask : mask | (1 << name)), 0),
    )
    return js`switch (mask) {
${usual.map((mask) => js`case ${mask}: index = ${numbers.get(caseOfMask(dispatch, mask))}; break`)}
default: index = ${program.use(numbers, 'numbers')}.get(${program.call(caseOfMask, dispatch, js`mask`)})
}`
  }

  private byKind({ forms, byKind = new Map() }: Upgrade): Code {
    const others = [...byKind]
      .filter(([, form]) => form > 0)
      .map(
        ([kind, form]) => js`case ${kind}: return ${this.program.call(forms[form].lift, this.read(forms[form].node))}`,
      )
    return js`switch (${this.sourceOf(this.input)}.kind()) {\n${others}\n}\nreturn ${this.read(forms[0].node)}`
  }

  private choice(choice: Choice): Code {
    const { program } = this
    const structs = [...new Set(choice.readings.map((reading) => reading.struct))]
    const numbers = new Map(structs.map((struct, index) => [struct, index]))
    return js`let index = -1
${this.shortcuts(choice, numbers)}
if (index < 0) index = ${program.use(numbers, 'numbers')}.get(${program.call(select, choice, this.sourceOf(this.input), this.depth)})
${this.switchOver(js`index`, structs)}
${program.giveUp}`
  }

  private switchOver(index: Code, nodes: readonly Node[]): Code {
    return js`switch (${index}) {\n${nodes.map((node, at) => js`case ${at}: return ${this.read(node)}`)}\n}`
  }
}
