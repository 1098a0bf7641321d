import type { JsonSchema } from './schema.js'
import type { Traits } from './traits.js'

export interface Definition {
  /** The name that it would like. */
  readonly wish: string
  /** Whether the user chose that name, which no other definition may then take. */
  readonly pinned: boolean
  readonly traits: Traits
  /** Absent while it is being made. */
  schema?: JsonSchema
  name: string
  /** What a `$ref` to it holds. */
  pointer: string
}

/** Named schemas. Names are given last, once it is known which definitions are alike. */
export class Definitions {
  readonly all: Definition[] = []

  add(name: string, traits: Traits, pinned = false): Definition {
    const wish = pinned ? name : name.replace(/[^\w.-]+/g, '_') || 'Type'
    const definition = { wish, pinned, traits, name: '', pointer: '' }
    this.all.push(definition)
    return definition
  }

  /** Stands for a definition's pointer, and becomes it when the document is written out as JSON. */
  pointerTo(definition: Definition): object {
    return { toJSON: () => definition.pointer }
  }

  /** Definitions that want one name share it if they say the same. If not, each says how it differs. */
  settle(prefix: string, root?: Definition): Record<string, JsonSchema> {
    const groups = this.groupAlike()
    const taken = new Set<string>()
    const wishes = new Set(groups.map(([{ wish }]) => wish))
    for (const group of groups) {
      const [first] = group
      const twins = groups.map(([each]) => each).filter(({ wish }) => wish === first.wish)
      const base = first.wish + (first.pinned ? '' : suffixOf(first, twins))
      let name = base
      for (let number = 2; taken.has(name) || (name !== first.wish && wishes.has(name)); number++) name = base + number
      taken.add(name)
      const pointer = root && group.includes(root) ? '#' : prefix + name
      for (const definition of group) Object.assign(definition, { name, pointer })
    }
    const listed = groups.filter((group) => !root || !group.includes(root))
    return Object.fromEntries(listed.map(([{ name, schema }]) => [name, schema as JsonSchema]))
  }

  /** What a definition says depends on the groups of those that it refers to, so they are split until none splits. */
  private groupAlike(): Definition[][] {
    const ordered = [...this.all].sort((a, b) => Number(b.pinned) - Number(a.pinned))
    for (const definition of ordered) definition.pointer = definition.wish
    for (let count = 0; ; ) {
      const groups = new Map<string, Definition[]>()
      for (const definition of ordered) {
        const key = `${definition.pointer} ${JSON.stringify(definition.schema)}`
        groups.set(key, [...(groups.get(key) ?? []), definition])
      }
      if (groups.size === count) return [...groups.values()]
      count = groups.size
      for (const [index, group] of [...groups.values()].entries()) for (const each of group) each.pointer = `${index}`
    }
  }
}

/** The words of as few traits as tell a definition from its twins. */
function suffixOf(definition: Definition, twins: readonly Definition[]): string {
  let others = twins.filter((twin) => twin !== definition)
  let suffix = ''
  for (const [trait, word] of definition.traits) {
    const alike = others.filter(({ traits }) => (traits.get(trait) ?? (word.startsWith('Of') ? word : '')) === word)
    if (alike.length < others.length) suffix += word
    others = alike
  }
  return suffix
}
