/** A use of a .NET type, as a codec and as a TypeScript type. */
import type { Options } from '../../codec/options.js'
import { applyPolicy, camelCase } from '../../plan/naming.js'
import type { Doc } from '../print/doc.js'
import {
  call,
  capitalized,
  documented,
  generic,
  ifAny,
  key,
  list,
  literal,
  object,
  objectType,
  property,
  quote,
  settings,
  unique,
  word,
} from '../print/syntax.js'
import { GENERICS, isTuple, SCALARS } from './built-ins.js'
import { type Forms, numberOptions, printOptions, unionOptions } from './forms.js'
import { type Graph, isAnonymous } from './graph.js'
import type { Helper } from './helpers.js'
import { type Annotation, attributeOf, type Declared, type Member, type TypeFacts, type Use } from './model.js'
import { rulesOf, type Subject } from './rules.js'

export interface Expression {
  readonly codec: Doc
  readonly type: Doc
  /** Whether the type needs parentheses inside another. */
  readonly isLoose?: boolean
  /** For a `skippable`, the type of its value. */
  readonly skipped?: Doc
}

/** Where a type is used. Without `parameters`, each generic parameter is the argument that it was seen with. */
export interface Place {
  readonly name: string
  readonly parameters?: readonly string[] | undefined
}

export interface Field {
  readonly key: string
  readonly codec: Doc
  readonly type: Doc
}

const HANDLING: Record<string, number | undefined> = {
  AllowReadingFromString: 1,
  WriteAsString: 2,
  AllowNamedFloatingPointLiterals: 4,
}

/** The options of a `[JsonNumberHandling]`. */
export function numberHandlingOf(declared: Declared): Options {
  const flags = attributeOf(declared, 'JsonNumberHandling')?.args[0]
  return flags === undefined
    ? {}
    : numberOptions(
        String(flags)
          .split(', ')
          .reduce((sum, flag) => sum | (HANDLING[flag] ?? 0), 0),
      )
}

export function deprecationOf(declared: Declared): readonly [string, string] | undefined {
  const obsolete = attributeOf(declared, 'Obsolete')
  return obsolete && ['deprecated', String(obsolete.args[0] ?? '')]
}

export function docOf(declared: Declared): string | undefined {
  return declared.doc ?? (attributeOf(declared, 'Description')?.args[0] as string | undefined)
}

export class Expressions {
  readonly helpers = new Set<Helper>()
  /** The keys of the declarations that have been printed. Any other is reached through `lazy`. */
  readonly declared = new Set<string>()
  /** Each rule on its own, for the proof. */
  readonly rules: { readonly where: string; readonly codec: Doc; readonly probes: Annotation['probes'] }[] = []

  constructor(
    readonly graph: Graph,
    readonly forms: Forms,
    readonly names: ReadonlyMap<string, string>,
    readonly notice: (text: string) => void,
  ) {}

  readonly need = (helper: Helper): string => {
    this.helpers.add(helper)
    return helper
  }

  /** The codec with those of these options that are not the serializer's already. */
  withOptions(codec: Doc, wanted: Options): Doc {
    const [own] = ifAny(printOptions(this.forms.own(wanted), this.need))
    return own ? call('c.withOptions', codec, own) : codec
  }

  of(use: Use, place: Place): Expression {
    const plain = this.plain(use, place)
    const isNullable = use.parameter !== undefined && place.parameters ? use.isMarked : use.nullable
    return isNullable && plain.codec !== 'c.json' && plain.codec !== 'c.unit' ? nullable(plain) : plain
  }

  private plain(use: Use, place: Place): Expression {
    const parameter = use.parameter === undefined ? undefined : place.parameters?.[use.parameter]
    if (parameter) return { codec: parameter, type: parameter }
    const facts = this.graph.factsOf(use)
    const key = this.graph.keyOf(use)
    if (key) return this.named(key, use, place)
    if (isAnonymous(facts)) return this.anonymous(facts, use, place)
    if (facts.name in SCALARS) return this.scalar(facts)
    if (isTuple(facts.name)) {
      const items = this.itemsOf(use).map((each) => this.of(each, place))
      return {
        codec: call('c.tuple', ...items.map(({ codec }) => codec)),
        type: ['readonly ', list(items.map(({ type }) => type))],
        isLoose: true,
      }
    }
    const kind = GENERICS[facts.name]
    const [first, second] = use.args.map((each) => this.of(each, place))
    if (facts.kind === 'list') {
      return {
        codec: call('c.array', first.codec),
        type: ['readonly ', first.isLoose ? ['(', first.type, ')'] : first.type, '[]'],
        isLoose: true,
      }
    }
    if (facts.kind === 'set') return { codec: call('c.set', first.codec), type: generic('ReadonlySet', [first.type]) }
    if (facts.kind === 'dictionary') {
      const isMap = facts.name.includes('FSharpMap')
      if (first.codec === 'c.string' && !isMap)
        return { codec: call('c.dictionary', second.codec), type: generic('Record', ['string', second.type]) }
      const codec = call('c.map', first.codec, second.codec)
      const isObject = this.forms.peer.library === 'textJson' && !facts.converter?.includes('JsonMap')
      return {
        codec: isObject ? this.withOptions(codec, { mapFormat: 'object' }) : codec,
        type: generic('ReadonlyMap', [first.type, second.type]),
      }
    }
    if (kind === 'nullable') return first.codec === 'c.json' ? first : nullable(first)
    if (kind === 'skippable')
      return {
        codec: call('c.skippable', first.codec),
        type: [first.type, ' | undefined'],
        isLoose: true,
        skipped: first.type,
      }
    if (kind === 'result') {
      const codec = this.withOptions(
        call('c.result', first.codec, second.codec),
        facts.fsharp ? unionOptions(facts.fsharp) : {},
      )
      return { codec, type: generic('c.Either', [second.type, first.type]) }
    }
    return {
      codec: call(kind === 'voption' ? this.need('voption') : 'c.option', first.codec),
      type: generic('c.Option', [first.type]),
    }
  }

  /** From the eighth on, .NET keeps a tuple's items in a tuple of their own. */
  private itemsOf({ args }: Use): readonly Use[] {
    return args.length === 8 ? [...args.slice(0, 7), ...this.itemsOf(args[7])] : args
  }

  private scalar(facts: TypeFacts): Expression {
    const [codec, type] = SCALARS[facts.name]
    if (codec.startsWith('noda.')) this.need('noda')
    const form = this.graph.customForms.get(facts)
    return {
      codec:
        form && (/^(number|bigint)$/.test(type) || codec === 'c.decimal')
          ? this.withOptions(codec, { writeNumbersAsStrings: form.kind === 'quoted' })
          : codec,
      type,
    }
  }

  private named(key: string, use: Use, place: Place): Expression {
    const name = this.names.get(key) as string
    const facts = this.graph.factsOf(use)
    const args = this.graph.isGeneric(facts) || facts.kind === 'own' ? use.args.map((each) => this.of(each, place)) : []
    const codec = args.length > 0 ? call(name, ...args.map((each) => each.codec)) : name
    const type = generic(
      name,
      args.map((each) => each.type),
    )
    return {
      codec: this.declared.has(key) ? codec : ['c.lazy(() => ', codec, ')'],
      type,
    }
  }

  /** An anonymous record is generic in each of its fields. */
  private anonymous(facts: TypeFacts, use: Use, place: Place): Expression {
    const members = (facts.members ?? []).map((each) => ({
      ...each,
      type: use.args[each.type?.parameter ?? -1] ?? each.type,
    }))
    const fields = this.fields(members, place, this.forms.all.propertyNaming, (each) => [each.spelt])
    return {
      codec: call('c.record', quote(place.name), object(fields.map(({ codec }) => codec))),
      type: objectType(fields.map(({ type }) => type)),
    }
  }

  /** `wireNames` gives a member's names on the wire, if it has any there. `isSkipped` tells if it may be absent. */
  fields(
    members: readonly Member[],
    place: Place,
    policy: Options['propertyNaming'],
    wireNames: (member: Member) => readonly string[] | undefined,
    isSkipped = (_: Member): boolean => false,
  ): Field[] {
    const taken = new Set(['_tag', '__proto__'])
    return members.flatMap((member) => {
      if (!member.type) return []
      const where = `${place.name}.${member.name}`
      const usual = camelCase(word(member.name))
      const name = unique(taken.has(usual) ? word(member.name) : usual, taken)
      const isOptional = isSkipped(member) || member.isReadOnly
      const base = this.of(member.type, { ...place, name: place.name + capitalized(name) })
      let codec = this.refined(where, member, member.type, this.withOptions(base.codec, numberHandlingOf(member)))
      if (isOptional && !base.skipped) codec = call('c.skippable', codec)
      const names = wireNames(member)
      if (names && (names.length > 1 || names[0] !== applyPolicy(policy, name))) {
        codec = call(
          'c.field',
          codec,
          settings({ name: names.length > 1 ? list(names.map(literal)) : quote(names[0]) }),
        )
      }
      const type = ['readonly ', key(name), isOptional || base.skipped ? '?: ' : ': ', base.skipped ?? base.type]
      return { key: name, codec: property(name, codec), type: documented(docOf(member), type, deprecationOf(member)) }
    })
  }

  private refined(where: string, { rules }: Member, use: Use, codec: Doc): Doc {
    const facts = this.graph.factsOf(use)
    const isNullable = GENERICS[facts.name] === 'nullable'
    const held = isNullable ? this.graph.factsOf(use.args[0]) : facts
    const subject: Subject =
      use.parameter !== undefined
        ? 'other'
        : (SCALARS[held.name]?.[2] ??
          (/^(list|set|dictionary)$/.test(held.kind)
            ? 'collection'
            : GENERICS[held.name] === 'option'
              ? 'option'
              : 'other'))
    const all = rules.flatMap((annotation) => {
      const made = rulesOf(annotation, subject, this.need)
      if (!made) this.notice(`${where}: [${annotation.name}] has no rule here, so only the server checks it.`)
      else if (held.name in SCALARS)
        this.rules.push({
          where: `[${annotation.name}] on ${where}`,
          codec: call('c.refine', SCALARS[held.name][0], ...made),
          probes: annotation.probes,
        })
      return made ?? []
    })
    if (all.length === 0) return codec
    // Null passes every annotation, so the rules go on the value inside.
    if (use.nullable) return call('c.nullable', call('c.refine', this.plain(use, { name: where }).codec, ...all))
    return isNullable
      ? call('c.nullable', call('c.refine', this.plain(use.args[0], { name: where }).codec, ...all))
      : call('c.refine', codec, ...all)
  }
}

function nullable({ codec, type }: Expression): Expression {
  return { codec: call('c.nullable', codec), type: [type, ' | null'], isLoose: true }
}
