/** Which codecs are one type. It goes by what they are, so two equal calls agree, and so do two installed copies. */
import { codecOf, type Description, isCodec, labelOf } from './codec.js'

/** Scalars and what a generic makes are compared by content. A type that a user declares is only itself. */
export function isSameCodec(a: Description, b: Description, depth = 0): boolean {
  if (a === b) return true
  // Two types that are still alike this far in only repeat themselves.
  if (a.kind === 'lazy' || b.kind === 'lazy') {
    return depth > 12 || isSameCodec(a.kind === 'lazy' ? a.get() : a, b.kind === 'lazy' ? b.get() : b, depth + 1)
  }
  if (a.kind === 'scalar') return b.kind === 'scalar' && a.scalar.name === b.scalar.name
  if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value
  if (labelOf(a) !== labelOf(b) || a.kind !== b.kind) return false
  const [first, second] = [a.generic?.parameters, b.generic?.parameters]
  if (!first || !second) return a.kind === 'json'
  return first.length === second.length && first.every((each, index) => isSameCodec(each, second[index], depth))
}

/** What the codecs are called that a generic such as `result` makes; nothing for a function that is none of ours. */
export function kindOfGeneric(generic: unknown): string | undefined {
  const probe = codecOf({ kind: 'json' })
  try {
    const made = (generic as (...parameters: unknown[]) => Description)(probe, probe)
    return made.generic?.parameters.every((each: unknown) => each === probe) ? labelOf(made) : undefined
  } catch {
    return undefined
  }
}

/** Pairs of a codec or a generic, and something that is meant for it. */
export class Targets<T> {
  private readonly entries: readonly { codec?: Description; kind?: string | undefined; value: T }[]

  constructor(pairs: readonly (readonly [target: unknown, value: T])[]) {
    this.entries = pairs.map(([target, value]) =>
      isCodec(target) ? { codec: target as unknown as Description, value } : { kind: kindOfGeneric(target), value },
    )
  }

  /** What is meant for a codec, the most specific last: for its generic, then for itself or else for an equal codec. */
  for(codec: Description): T[] {
    const { entries } = this
    if (entries.length === 0) return []
    const itself = entries.filter((entry) => entry.codec === codec)
    const specific =
      itself.length > 0 || codec.kind === 'lazy'
        ? itself
        : entries.filter((entry) => entry.codec && isSameCodec(entry.codec, codec))
    return [...entries.filter(({ kind }) => codec.generic && kind === labelOf(codec)), ...specific].map(
      ({ value }) => value,
    )
  }
}
