/** The names of a generated module, its imports, and the codecs of scalars and enums. */
import { type GraphQLEnumType, type GraphQLLeafType, isEnumType } from 'graphql'
import { isCodec } from '../../codec/codec.js'
import * as core from '../../index.js'
import * as noda from '../../nodatime/index.js'
import { Failure, offer } from '../failure.js'
import type { Doc } from '../print/doc.js'
import { call, documented, identifier, list, quote, unique } from '../print/syntax.js'
import { codecNameOf } from './scalars.js'

/** A built-in codec's name, or an export of the user's. */
export type ScalarSetting = string | { readonly name: string; readonly specifier: string }

const CLIENT = 'casewire/graphql-client'

const BUILT_IN = new Map([
  ...Object.entries(core).flatMap(([name, value]) => (isCodec(value) ? [[name, 'casewire'] as const] : [])),
  ...Object.keys(noda).map((name) => [name, 'casewire/nodatime'] as const),
  ['isoTimeSpan', CLIENT],
])

export class Leaves {
  /** Top-level declarations, each after those that it uses. */
  readonly declarations: Doc[] = []
  /** The scalars that are read as any JSON for want of a codec. */
  readonly unmapped = new Set<string>()
  private readonly taken = new Set(['c'])
  private readonly imports = new Map<string, Map<string, string>>()
  private readonly enums = new Map<GraphQLEnumType, string>()

  constructor(private readonly scalars: ReadonlyMap<string, ScalarSetting>) {
    for (const setting of scalars.values()) {
      if (typeof setting === 'string' && !BUILT_IN.has(setting)) {
        throw new Failure(`There is no codec ${setting}.${offer(setting, [...BUILT_IN.keys()])}`)
      }
    }
  }

  /** A free top-level name. */
  name(wanted: string): string {
    return unique(identifier(wanted), this.taken)
  }

  imported(name: string, specifier = CLIENT): string {
    if (specifier === 'casewire') return `c.${name}`
    const names = this.imports.get(specifier) ?? new Map<string, string>()
    this.imports.set(specifier, names)
    if (!names.has(name)) names.set(name, this.name(name))
    return names.get(name) as string
  }

  importLines(): string {
    const lines = [...this.imports].map(([specifier, names]) => {
      const list = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`))
      return `import { ${list.sort().join(', ')} } from ${quote(specifier)}`
    })
    return ["import * as c from 'casewire'", ...lines].join('\n')
  }

  /** Exports a codec, and its type under the same name. */
  declare(name: string, codec: Doc, description?: string | null): void {
    const type = { typed: `\nexport type ${name} = c.Infer<typeof ${name}>` }
    this.declarations.push([documented(description ?? undefined, ['export const ', name, ' = ', codec]), type])
  }

  /** An expression that is a name. */
  codecOf(type: GraphQLLeafType): string {
    if (isEnumType(type)) return this.enumOf(type)
    const setting = this.scalars.get(type.name) ?? codecNameOf(type)
    if (setting === undefined) this.unmapped.add(type.name)
    if (typeof setting === 'object') return this.imported(setting.name, setting.specifier)
    return this.imported(setting ?? 'json', BUILT_IN.get(setting ?? 'json'))
  }

  private enumOf(type: GraphQLEnumType): string {
    if (!this.enums.has(type)) {
      const name = this.name(type.name)
      this.enums.set(type, name)
      this.declare(
        name,
        call('c.enumeration', quote(type.name), list(type.getValues().map((each) => quote(each.name)))),
        type.description,
      )
    }
    return this.enums.get(type) as string
  }
}
