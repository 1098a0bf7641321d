import { type Description, labelOf } from '../codec/codec.js'
import type { Form, Options, TypeOptions } from '../codec/options.js'
import { Targets } from '../codec/sameness.js'
import { partsInside } from '../runtime/graph.js'
import type { Node, Plan } from '../runtime/plan.js'
import { Effects } from './effect.js'
import { finishNodes } from './finish.js'
import { buildNode } from './nodes.js'
import { Converters, type Planner, type Scope } from './scope.js'
import { checkOptions, planSettingsOf, type Settings, settingsOf } from './settings.js'

/** More `lazy` links and converters in a row than any finite declaration has. */
const ENDLESS = 100

/** Says why a value is not of a node's type, or nothing if it is. */
export type ValueCheck = (plan: Plan, value: unknown) => string | undefined

/** Resolves a codec and its options. Throws one error that lists every contradiction. */
export function buildPlan(codec: Description, options: Options, checkValue: ValueCheck): Plan {
  const problems = new Set<string>()
  const report = (problem: string): void => void problems.add(problem)
  const planner = new Planning(settingsOf(options, report), report)
  const settings = planSettingsOf(planner.settings)
  const root = planRoot(planner, codec)
  finishNodes(planner.nodes, planner.tasks, report)
  if (problems.size === 0) planner.effects.check(report)
  for (const [where, node, value] of problems.size === 0 ? planner.defaults : []) {
    const reason = checkValue({ root: node, settings }, value)
    if (reason) report(`the default of ${where} is not of its type: ${reason}`)
  }
  if (problems.size > 0) {
    throw new Error(`Cannot make a serializer:${[...problems].map((problem) => `\n- ${problem}`).join('')}`)
  }
  const parts = planner.recurs ? undefined : [root, ...partsInside(root)]
  return {
    root,
    isShallow: parts && parts.length < settings.maxDepth && parts.every(({ kind }) => kind !== 'json'),
    settings,
    stateful: planner.nodes.some((node) => (node.kind === 'upgrade' && !node.byKind) || Object(node).keys),
  }
}

function planRoot(planner: Planner, codec: Description): Node {
  try {
    return planner.plan(codec, {})
  } catch (cause) {
    if (!/call stack|recursion/.test(String(cause))) throw cause
    const advice = 'in a generic, bind the type to a const, so that lazy gives the same codec each time'
    throw new Error(`Cannot make a serializer: this codec never ends, or nests hundreds of types deep; ${advice}`, {
      cause,
    })
  }
}

class Planning implements Planner {
  readonly nodes: Node[] = []
  readonly tasks: (() => void)[] = []
  readonly defaults: [where: string, node: Node, value: unknown][] = []
  recurs = false
  readonly effects = new Effects()
  readonly optionRenames = new Set<unknown>()
  private readonly converters: Converters
  private readonly overrides: Targets<TypeOptions>
  private readonly cache = new Map<string, Node>()
  private readonly ids = new Map<unknown, number>()

  constructor(
    readonly settings: Settings,
    readonly report: (problem: string) => void,
  ) {
    this.converters = new Converters(settings)
    this.overrides = new Targets(settings.overrides.map(([target, each]) => [target, this.check('overrides', each)]))
  }

  plan(declared: Description, outer: Scope): Node {
    const [codec, scope] = this.resolve(declared, outer)
    const key = scope.around ? undefined : this.keyOf(codec, scope)
    const known = key && this.cache.get(key)
    if (known && !known.kind) this.recurs = true
    if (known) return known

    // The node exists before its content does, so that the types inside it can point back at it.
    const node = {} as Node
    if (key) this.cache.set(key, node)
    this.nodes.push(node)
    const form = 'name' in codec ? this.formOf(codec, scope, true)[0] : undefined
    Object.assign(node, buildNode(this, codec, scope), { origin: scope.around ? undefined : codec, form })
    return node
  }

  resolve(declared: Description, outer: Scope): [Description, Scope] {
    let [codec, scope] = [declared, outer]
    for (let steps = 0; steps < ENDLESS; steps++) {
      const [next, replacing, done] = this.converters.apply(codec, scope.replacing)
      codec = next
      if (replacing !== scope.replacing) scope = { ...scope, replacing }
      if (!done) continue
      // These have no form of their own, so an override for one is meant for what it holds.
      if (/^(lazy|withOptions|refine|convert|upgrade)$/.test(codec.kind)) {
        const overrides = this.overridesOf(codec)
        if (overrides.length > 0) scope = { ...scope, use: Object.assign({}, ...overrides, scope.use) }
      }
      if (codec.kind === 'lazy') codec = codec.get()
      else if (codec.kind === 'withOptions') {
        const options = this.effects.give(
          `withOptions of ${labelOf(codec.inner)}`,
          this.check('withOptions', codec.options),
        )
        // Options that a later one outdoes have been heard too.
        for (const key in options) if (scope.use && key in scope.use) this.effects.apply(key, Object(options)[key])
        scope = { ...scope, use: { ...options, ...scope.use } }
        codec = codec.inner
      } else return [codec, scope]
    }
    throw new Error('a lazy codec leads only to itself')
  }

  formOf(codec: Description, { own, use, asKey, replacing }: Scope, named: boolean): [Form, Scope] {
    const declared = 'name' in codec && codec.options ? this.check(codec.name, codec.options) : undefined
    const overrides = this.overridesOf(codec)
    if (declared) this.effects.give(labelOf(codec), declared)
    for (const each of [declared, ...overrides, use]) if (each) this.effects.reach(codec, each)
    const given: TypeOptions = Object.assign({}, named ? declared : own, ...overrides, use)
    this.effects.reach(codec, given)
    const form = Object.keys(given).length > 0 ? { ...this.settings, ...given } : this.settings
    return [
      form,
      'name' in codec ? { own: given, asKey, replacing } : { own: named ? own : given, use, asKey, replacing },
    ]
  }

  later(task: () => void): void {
    this.tasks.push(task)
  }

  checkDefault(where: string, node: Node, value: unknown): void {
    this.defaults.push([where, node, value])
  }

  private overridesOf(codec: Description): TypeOptions[] {
    return this.overrides.for(codec).map((options) => this.effects.give(`overrides for ${labelOf(codec)}`, options))
  }

  private check(where: string, options: TypeOptions): TypeOptions {
    return checkOptions(options, 'type', (problem) => this.report(`${where}: ${problem}`))
  }

  /** Equal for two uses of a codec that give the same node. Goes by identity: two types may share a name. */
  private keyOf(codec: Description, { own, use, asKey, replacing }: Scope): string {
    const id = (value: unknown): number | undefined =>
      this.ids.get(value) ?? this.ids.set(value, this.ids.size).get(value)
    const ids = (options: object = {}): string =>
      Object.entries(options)
        .map(([key, value]) => key + id(value))
        .join()
    return `${id(codec)} ${id(replacing)} ${asKey === true} ${ids(use)} ${'name' in codec ? '' : ids(own)}`
  }
}
