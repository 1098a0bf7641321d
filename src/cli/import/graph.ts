/** Which types the module declares, in what order, and what stands in the way. */
import { CONFIG } from '../config.js'
import { Failure } from '../failure.js'
import { SCALARS, whyNotBuiltIn } from './built-ins.js'
import { type CustomForm, customForm } from './custom.js'
import type { Forms } from './forms.js'
import { type Member, type Model, shortName, type TypeFacts, type Use } from './model.js'

export const isAnonymous = ({ name }: TypeFacts): boolean => name.includes('f__AnonymousType')

export class Graph {
  /** Each declaration by its key, after those that it holds, as far as cycles allow. */
  readonly declarations = new Map<string, TypeFacts>()
  /** Each use of a declaration with distinct arguments. These are what is proved. */
  readonly instances = new Map<string, Use>()
  readonly customForms = new Map<TypeFacts, CustomForm>()
  private readonly holds = new Map<string, Set<string>>()
  private readonly seen = new Set<string>()
  private readonly problems = new Map<string, string>()

  constructor(
    private readonly model: Model,
    private readonly forms: Forms,
    routeUses: readonly (readonly [label: string, use: Use])[],
  ) {
    for (const root of model.roots) this.visit(root, [shortName(this.factsOf(root).name)], undefined)
    for (const [label, use] of routeUses) this.visit(use, [label], undefined)
    if (this.problems.size > 0) {
      const more = this.problems.size > 20 ? [`and ${this.problems.size - 20} more.`] : []
      const way = `To leave a type out instead, name it with --exclude, and so each type that holds it.`
      throw new Failure([...[...this.problems.values()].slice(0, 20), ...more, way].join('\n\n'))
    }
  }

  factsOf({ id }: Use): TypeFacts {
    return this.model.types[id]
  }

  /** A generic is declared once, unless a converter gives one use of it a form of its own. Nothing for a built-in. */
  keyOf(use: Use): string | undefined {
    const facts = this.factsOf(use)
    if (!/^(enum|union|record|class|own)$/.test(facts.kind) || isAnonymous(facts)) return undefined
    if (use.id.includes('@') && !use.args.some(({ id }) => id.includes('@')))
      return `${facts.name}By${shortName(use.id.split('@')[1].replace(/\[.*/, '').replaceAll('+', '.'))}`
    return facts.isCustom && use.args.length > 0
      ? `${facts.name.replace(/`\d+$/, '')}Of${use.args.map((each) => shortName(this.factsOf(each).name)).join('')}`
      : facts.name
  }

  isGeneric(facts: TypeFacts): boolean {
    return !facts.isCustom && (facts.parameters?.length ?? 0) > 0
  }

  recurs(key: string): boolean {
    const reached = new Set(this.holds.get(key))
    for (const each of reached) for (const next of this.holds.get(each) ?? []) reached.add(next)
    return reached.has(key)
  }

  /** The members that are on the wire, each with its name in a path. */
  private membersOf(facts: TypeFacts): (readonly [string, Member])[] {
    const form = this.customForms.get(facts)
    if (form?.kind === 'object') return form.members.map((each) => [each.name, each])
    if (form?.kind === 'constants') return []
    const ofCases = facts.cases?.flatMap(({ name, members }) =>
      members.map((each) => [`${name}.${each.name}`, each] as const),
    )
    return ofCases ?? facts.members?.map((each) => [each.name, each] as const) ?? []
  }

  private visit(use: Use, path: readonly string[], owner: string | undefined): void {
    const facts = this.factsOf(use)
    const key = this.keyOf(use)
    if (key && owner && use.parameter === undefined)
      this.holds.set(owner, (this.holds.get(owner) ?? new Set()).add(key))
    const isNew = !this.seen.has(use.id)
    this.seen.add(use.id)
    const problem = this.problemOf(facts)
    if (problem) {
      if (!this.problems.has(facts.name)) this.problems.set(facts.name, this.explain(facts, problem, path))
      return
    }
    if (!(facts.name in SCALARS))
      for (const each of use.args) this.visit(each, path, use.parameter === undefined ? owner : undefined)
    if (!isNew && !isAnonymous(facts)) return
    for (const [name, { type }] of this.membersOf(facts)) if (type) this.visit(type, [...path, name], key ?? owner)
    for (const { type } of facts.derived ?? []) this.visit(type, [...path, shortName(this.factsOf(type).name)], key)
    if (!key) return
    this.instances.set(use.id, use)
    if (!this.declarations.has(key)) this.declarations.set(key, facts)
  }

  private problemOf(facts: TypeFacts): string | undefined {
    if (facts.kind === 'unsupported') return `cannot be imported: ${facts.reason}`
    if (facts.isCustom) {
      const form = this.customForms.get(facts) ?? customForm(facts)
      const sample = facts.samples?.[0] ? `, such as ${facts.samples[0].json.replace(/\s+/g, ' ').slice(0, 80)},` : ''
      if (!form) return `is written by ${facts.converter}, and its samples${sample} show no form that we know`
      this.customForms.set(facts, form)
    }
    if (facts.derived?.some(({ tag, type }) => tag === undefined && this.factsOf(type) !== facts)) {
      return 'has a derived type with no discriminator, which a reader cannot tell from the others'
    }
    const reason = facts.kind === 'builtIn' ? whyNotBuiltIn(facts, this.forms) : undefined
    return reason && `cannot be imported: ${reason}`
  }

  private explain({ name }: TypeFacts, problem: string, path: readonly string[]): string {
    const line = `"import": { "codecs": { ${JSON.stringify(name)}: "./codecs.ts#${shortName(name).replace(/\W/g, '')}" } }`
    const at = path.length > 1 ? `\n  It is reached by ${path[0]}.${path.slice(1).join(' → ')}.` : ''
    return `${name} ${problem.replace(/\.$/, '')}.${at}\n  To give it a codec of your own, add to ${CONFIG}:\n    ${line}`
  }
}
