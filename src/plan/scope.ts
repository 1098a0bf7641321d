import { type Description, describe, labelOf } from '../codec/codec.js'
import type { Converter, Form, NamingPolicy, Options, TypeOptions } from '../codec/options.js'
import { isSameCodec, Targets } from '../codec/sameness.js'
import type { Codec } from '../codec/types.js'
import type { Member, Node } from '../runtime/plan.js'
import type { Settings } from './settings.js'

/** What a codec's surroundings add to its plan. */
export interface Scope {
  /** The options of the named type around it, which reach scalars and collections only. */
  readonly own?: TypeOptions | undefined
  /** From `withOptions`; they reach as far as the first named type. */
  readonly use?: TypeOptions | undefined
  /** Whether it is an object's key, and so must be a string. */
  readonly asKey?: boolean | undefined
  /** Set inside a converter's replacement, where the codec that it replaces stands for itself. */
  readonly replacing?: Replacing | undefined
  /** The members of a case that an unwrapped record takes in. */
  readonly around?: Around | undefined
}

export interface Replacing {
  readonly original: Description
  /** Set when the converter is for a whole generic, whose parameters are then converted as usual. */
  readonly generic: Description['generic']
  readonly replacement: Description
  readonly outer: Replacing | undefined
}

export interface Around {
  readonly owner: string
  readonly before: readonly Member[]
  readonly after: readonly Member[]
  readonly others: 'ignore' | 'reject' | 'closed'
}

/** What the parts of the planner ask of the whole. */
export interface Planner {
  readonly settings: Settings
  /** The renames that an `option` has taken as its own. */
  readonly optionRenames: Set<unknown>
  plan(codec: Description, scope: Scope): Node
  /** Sees through `lazy`, `withOptions` and converters. */
  resolve(codec: Description, scope: Scope): [Description, Scope]
  /** The options in force for a codec, and the scope of what it holds. */
  formOf(codec: Description, scope: Scope, named: boolean): [Form, Scope]
  report(problem: string): void
  /** Runs once every node is built. Until then, a node in a cycle may still be empty. */
  later(task: () => void): void
  /** Has the serializer check that a default is a value of its type. */
  checkDefault(where: string, node: Node, value: unknown): void
}

/** Applies the converters. Remembers each replacement, so that a recursive type meets the same one again. */
export class Converters {
  private readonly made = new Map<Replacing | undefined, Map<Description, Replacing>>()

  private readonly targets: Targets<Converter[1]>

  constructor(private readonly options: Options) {
    this.targets = new Targets<Converter[1]>(options.converters ?? [])
  }

  /** The codec to plan in this one's place, with the scope's `replacing` from there on; `done` when it is final. */
  apply(codec: Description, inside: Replacing | undefined): [Description, Replacing | undefined, done: boolean] {
    for (let each = inside; each; each = each.outer) {
      if (codec === each.original || (codec.kind !== 'lazy' && isSameCodec(codec, each.original))) {
        return [codec, each.outer, true]
      }
      if (each.generic?.parameters.includes(codec)) return [codec, each.outer, false]
      if (each.generic && codec.generic && labelOf(each.original) === labelOf(codec)) return [codec, inside, true]
    }
    const replace = this.targets.for(codec).at(-1)
    if (replace === undefined) return [codec, inside, true]
    const made = this.made.get(inside) ?? new Map<Description, Replacing>()
    const parameters = codec.generic?.parameters as unknown as Codec<unknown>[]
    const replacing = made.get(codec) ?? {
      original: codec,
      generic: typeof replace === 'function' ? codec.generic : undefined,
      replacement: describe(
        typeof replace === 'function' ? replace(parameters, this.options) : replace,
        'a replacement',
      ),
      outer: inside,
    }
    this.made.set(inside, made.set(codec, replacing))
    return [replacing.replacement, replacing, false]
  }
}

/** The record or case whose fields are being planned. */
export interface Owner {
  readonly planner: Planner
  readonly name: string
  readonly form: Form
  readonly scope: Scope
  readonly policy: NamingPolicy | undefined
  /** The case's name and a dot, as `fieldNames` may have it. */
  readonly prefix: string
}
