/** The names under which types are exported. */
import { tell } from '../failure.js'
import { capitalized, identifier, unique, word } from '../print/syntax.js'

/** What the module declares for itself, and the globals that it uses. */
const TAKEN =
  'c noda endpoint options endpoints pascalCase asDeclared notBlank voption once instances Record Map Number ReadonlyMap ReadonlySet Uint8Array'.split(
    ' ',
  )

/**
 * Each type gets its own name. Those that clash all take as much of their module's path as tells them apart, so the
 * result does not depend on the order of the types. `pinned` names come from the configuration.
 */
export function nameTypes(
  dotnetNames: readonly string[],
  pinned: Readonly<Record<string, string>>,
): Map<string, string> {
  const depths = new Map(dotnetNames.map((name) => [name, 1]))
  const nameAt = (name: string): string => {
    if (Object.hasOwn(pinned, name)) return identifier(pinned[name])
    const parts = name
      .replace(/`\d+/g, '')
      .split('.')
      .slice(-(depths.get(name) ?? 1))
    return identifier(
      parts.length === 1 ? parts[0] : parts.map((part) => capitalized(word(part.replace(/Module$/, '')))).join(''),
    )
  }
  for (let changed = true; changed; ) {
    changed = false
    const owners = new Map<string, string[]>(TAKEN.map((name) => [name, ['']]))
    for (const name of dotnetNames) owners.set(nameAt(name), [...(owners.get(nameAt(name)) ?? []), name])
    for (const group of owners.values()) {
      // `Page` and `Page<T>` have the same path, which would never tell them apart.
      if (new Set(group.map((name) => name.replace(/`\d+/g, ''))).size < 2) continue
      for (const name of group.filter((each) => (depths.get(each) ?? Infinity) < each.split('.').length)) {
        depths.set(name, (depths.get(name) ?? 1) + 1)
        changed = true
      }
    }
  }
  const taken = new Set(TAKEN)
  const ordered = dotnetNames.toSorted(
    (a, b) => Number(Object.hasOwn(pinned, b)) - Number(Object.hasOwn(pinned, a)) || (a < b ? -1 : 1),
  )
  return new Map(
    ordered.map((name) => [
      name,
      unique(taken.has(nameAt(name)) && name.includes('`') ? `${nameAt(name)}Of` : nameAt(name), taken),
    ]),
  )
}

/** Says which types have another name than in the module as it stood. */
export function tellRenames(before: string | undefined, after: string): void {
  const namesIn = (text: string): Map<string, string> =>
    new Map([...text.matchAll(/@see (.*?)\s*\*\/\nexport \w+ ([^\s<:(]+)/g)].map(([, origin, name]) => [origin, name]))
  const now = namesIn(after)
  for (const [origin, name] of namesIn(before ?? '')) {
    if (!now.has(origin) || now.get(origin) === name) continue
    tell(
      `Renamed: ${name} is now ${now.get(origin)}. To keep it, add "names": { ${JSON.stringify(origin)}: "${name}" } to "import" in casewire.config.json.`,
    )
  }
}
