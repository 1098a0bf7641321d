/**
 * Reads valid input where no code may be generated. The common nodes become closures, which keep no path and word no
 * issue; every other node goes to the interpreter proper. Like generated code, they give up on invalid input.
 */

import type { Settings } from '../codec/options.js'
import { giveUp } from '../error.js'
import { some } from '../fp.js'
import type { Source } from '../json/source.js'
import { applyRules, convertIn } from '../runtime/callbacks.js'
import { isTagKeyShared } from '../runtime/forms.js'
import type { Choice, Node, Struct } from '../runtime/plan.js'
import { select } from '../runtime/select.js'
import { bareInner, EMPTY_VALUES } from '../runtime/values.js'
import { EXTENSIONS } from './extensions/index.js'
import { interpretRead } from './read.js'

/** A reader of the tape has no use for the arguments. */
export type Read = (value?: unknown, depth?: number) => unknown

export abstract class Closures {
  private readonly made = new Map<Node, Read>()

  constructor(protected readonly settings: Settings) {}

  /** With a `depth`, the source counts its own from there. */
  protected abstract sourceOf(value: unknown, depth?: number): Source
  /** Whether the input is null, which is then taken. */
  protected abstract takeNull(value: unknown): boolean
  /** The reader of a scalar, a collection, a struct or a choice, unless it is left to the interpreter. */
  protected abstract own(node: Node): Read | undefined

  of(node: Node): Read {
    let read = this.made.get(node)
    if (read) return read
    // What a node that holds itself sees.
    this.made.set(node, (value, depth) => (read as Read)(value, depth))
    const { guard } = node
    const plain = this.make(node) ?? this.general(node)
    read = guard ? (value, depth = 0) => guard(this.sourceOf(value), depth) ?? plain(value, depth) : plain
    this.made.set(node, read)
    return read
  }

  /** Reads a union with no shortcut. */
  protected selecting(choice: Choice): Read {
    const cases = new Map<Struct | undefined, Read>(choice.readings.map(({ struct }) => [struct, this.of(struct)]))
    return (value, depth = 0) => (cases.get(select(choice, this.sourceOf(value), depth)) ?? giveUp)(value, depth)
  }

  /** The key of a union's tag and the reader for each tag, where that is a member of the outer object. */
  protected tagMember({ dispatch: { object } }: Choice) {
    const place = object?.by === 'tag' ? object.places[0] : undefined
    const step = place?.path[0]
    if (!place || place.asKey || place.path.length !== 1 || typeof step !== 'object') return undefined
    const cases = [...place.tags.names.exact].map(([tag, index]) => [tag, this.of(place.structs[index])] as const)
    return { key: [...step.exact.keys()][0], cases, goesByOrder: place.firstOnly || isTagKeyShared(place) }
  }

  private general(root: Node): Read {
    return (value, depth = 0) => {
      const source = this.sourceOf(value, depth)
      const result = interpretRead({ root, settings: { ...this.settings, maxIssues: 1 } }, EXTENSIONS, source)
      return result.issues ? giveUp() : result.value
    }
  }

  private make(node: Node): Read | undefined {
    const bare = node.kind === 'struct' && bareInner(node)
    if (bare) return this.of(bare)
    if (node.kind === 'upgrade' && node.byKind) {
      const forms = node.forms.map(({ node: form, lift }) => ({ read: this.of(form), lift }))
      return (value, depth) => {
        const { read, lift } = forms[node.byKind?.get(this.sourceOf(value).kind()) ?? 0]
        return lift(read(value, depth))
      }
    }
    if (node.kind !== 'optional' && node.kind !== 'refine' && node.kind !== 'convert') return this.own(node)
    const inner = this.of(node.inner)
    if (node.kind === 'refine') return (value, depth) => applyRules(node.rules, inner(value, depth))
    if (node.kind === 'convert') return (value, depth) => convertIn(node.conversion, inner(value, depth))
    const empty = EMPTY_VALUES[node.empty]
    return (value, depth) => (this.takeNull(value) ? empty : empty ? some(inner(value, depth)) : inner(value, depth))
  }
}
