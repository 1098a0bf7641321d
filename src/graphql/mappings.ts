import type { Description } from '../codec/codec.js'
import type { Leaf, Registry } from './registry.js'

/** Maps each codec once, for inputs or for outputs. */
export abstract class Mappings<M> {
  /** `undefined` while a codec is being mapped. Named types resolve their fields later, so only the others can recur. */
  private readonly made = new Map<Description, M | undefined>()

  constructor(readonly registry: Registry) {}

  protected abstract leaf(leaf: Leaf): M
  protected abstract make(codec: Description): M

  readonly of = (codec: Description): M => {
    const known = this.made.get(codec)
    if (known) return known
    if (this.made.has(codec)) {
      throw new Error(
        'GraphQL has no type for a list or an option that holds itself; put a record or a union in between',
      )
    }
    this.made.set(codec, undefined)
    try {
      const leaf = this.registry.leafOf(codec)
      const mapping = leaf ? this.leaf(leaf) : this.make(codec)
      this.made.set(codec, mapping)
      return mapping
    } catch (error) {
      this.made.delete(codec)
      throw error
    }
  }
}
