import type { JsonSchema } from './schema.js'

export interface Definition {
  /** The name that it would like. */
  readonly wish: string
  /** Whether the user chose that name, which no other definition may then take. */
  readonly pinned: boolean
  /** Absent while it is being made. */
  schema?: JsonSchema
  name: string
  /** What a `$ref` to it holds. */
  pointer: string
}

/** Named schemas. Names are given last, once it is known which definitions are alike. */
export class Definitions {
  readonly all: Definition[] = []

  add(wish: string, pinned = false): Definition {
    const definition = { wish: pinned ? wish : wish.replace(/[^\w.-]+/g, '_') || 'Type', pinned, name: '', pointer: '' }
    this.all.push(definition)
    return definition
  }

  /** Stands for a definition's pointer, and becomes it when the document is written out as JSON. */
  pointerTo(definition: Definition): object {
    return { toJSON: () => definition.pointer }
  }

  /**
   * Definitions that want one name share it if they say the same, and are numbered if not. What they say depends on
   * the names of those that they refer to, so groups are split until none splits further.
   */
  settle(prefix: string, root?: Definition): Record<string, JsonSchema> {
    const ordered = [...this.all].sort((a, b) => Number(b.pinned) - Number(a.pinned))
    const wishes = new Set(ordered.map(({ wish }) => wish))
    let groups = new Map(ordered.map((definition) => [definition, definition.wish]))
    for (let count = 0; ; ) {
      const [names, taken] = [new Map<string, string>(), new Set<string>()]
      for (const [definition, group] of groups) {
        let name = names.get(group) ?? definition.wish
        for (
          let number = 2;
          !names.has(group) && (taken.has(name) || (name !== definition.wish && wishes.has(name)));
          number++
        ) {
          name = definition.wish + number
        }
        names.set(group, name)
        taken.add(name)
        definition.name = name
      }
      for (const definition of ordered) {
        definition.pointer = definition.name === root?.name ? '#' : prefix + definition.name
      }
      if (names.size === count) break
      count = names.size
      groups = new Map(
        ordered.map((definition) => [definition, `${definition.name} ${JSON.stringify(definition.schema)}`]),
      )
    }
    return Object.fromEntries(
      ordered.filter(({ name }) => name !== root?.name).map(({ name, schema }) => [name, schema as JsonSchema]),
    )
  }
}
