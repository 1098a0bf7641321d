import type { CaseDescription, Description } from '../codec/codec.js'
import { recordFields } from '../codec/codec.js'
import type { Path } from '../error.js'
import { camelCase } from '../plan/naming.js'
import type { Registry } from './registry.js'

/** What a codec is called inside the name of a tuple, an entry or a result. Equal names mean equal GraphQL types. */
export function nameOf(registry: Registry, codec: Description, depth = 0): string {
  if (depth > 50) {
    throw new Error(
      'GraphQL has no type for a tuple, a list or a map that holds itself; put a record or a union in between',
    )
  }
  const leaf = registry.leafOf(codec)
  const names = (...parts: readonly Description[]): string =>
    parts.map((part) => nameOf(registry, part, depth + 1)).join('')
  if (leaf) return leaf.isStandard && leaf.nullValue ? 'Unit' : leaf.type.name
  switch (codec.kind) {
    case 'array':
    case 'set':
      return `${names(codec.item)}List`
    case 'tuple':
      return `${names(...codec.items)}Tuple${codec.items.length === 2 ? '' : codec.items.length}`
    case 'map':
    case 'dictionary':
      return `${names(codec.key, codec.value)}EntryList`
    case 'option':
    case 'nullable':
    case 'skippable':
      return `${names(codec.inner)}OrNull`.replace(/(OrNull)+$/, 'OrNull')
    case 'lazy':
      return names(codec.get())
    case 'intEnum':
      return codec.flags ? `${codec.name}List` : codec.name
    default:
      return 'name' in codec
        ? names(...(codec.generic?.parameters ?? [])) + codec.name
        : 'inner' in codec
          ? names(codec.inner)
          : ''
  }
}

export function entryNameOf(registry: Registry, codec: Description): string {
  return nameOf(registry, codec).replace(/List$/, '')
}

export function itemKey(index: number): string {
  return `item${index + 1}`
}

/** A case's field in a `@oneOf` input. */
export function caseKey({ name }: CaseDescription): string {
  return camelCase(name)
}

/** The codec under rules, options, upgrades and `lazy`, unless one of those has been made a scalar. */
export function coreOf(registry: Registry, codec: Description): Description {
  if (registry.leafOf(codec)) return codec
  if (codec.kind === 'lazy') return coreOf(registry, codec.get())
  return codec.kind === 'refine' || codec.kind === 'withOptions' || codec.kind === 'upgrade'
    ? coreOf(registry, codec.inner)
    : codec
}

/** Turns a path into a value, as a rule gives it, into the path of the same place in a GraphQL input. */
export function inputPath(registry: Registry, declared: Description | undefined, value: unknown, path: Path): Path {
  const codec = declared && coreOf(registry, declared)
  const [step, ...others] = path
  if (!codec || step === undefined || registry.leafOf(codec)) return path
  const into = (key: string | number, inner: Description | undefined): Path => [
    key,
    ...inputPath(registry, inner, Object(value)[step], others),
  ]
  if (codec.kind === 'record') return into(step, recordFields(codec).find(({ key }) => key === step)?.codec)
  if (codec.kind === 'array') return into(step, codec.item)
  if (codec.kind === 'tuple' && typeof step === 'number') return into(itemKey(step), codec.items[step])
  if (codec.kind === 'nullable' || codec.kind === 'skippable') return inputPath(registry, codec.inner, value, path)
  if (codec.kind === 'option') return inputPath(registry, codec.inner, Object(value).value, path)
  const unionCase = codec.kind === 'union' && codec.cases.find(({ tag }) => tag === Object(value)[codec.discriminant])
  if (!unionCase) return path
  if (unionCase.form === 'named') {
    return [caseKey(unionCase), ...into(step, unionCase.fields.find(({ key }) => key === step)?.codec)]
  }
  return unionCase.form === 'single'
    ? into(caseKey(unionCase), unionCase.fields[0].codec)
    : [caseKey(unionCase), ...others.map((each, at) => (at === 0 ? itemKey(Number(each)) : each))]
}
