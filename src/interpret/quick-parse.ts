/** Closures that read the tape. */
import { giveUp } from '../error.js'
import type { Source } from '../json/source.js'
import type { Choice, Node, Parser, Plan, Struct, Wire, WireObject } from '../runtime/plan.js'
import { addEntry, builderOf, emptyCollection, take } from '../runtime/values.js'
import { readScalar } from '../scalar/scalar.js'
import { theTape } from '../tape/fill.js'
import { Atom, Token } from '../tape/layout.js'
import { VocabularyBuilder } from '../tape/vocabulary.js'
import { Closures, type Read } from './closures.js'

/** Takes a part of a struct's wire, and fills the slots that it holds. */
type Fill = (slots: unknown[]) => void

export function quickParser({ root, settings }: Plan): Parser {
  const closures = new ParseClosures(settings)
  return { root: closures.of(root), vocabulary: closures.vocabulary, parts: closures.parts }
}

const keepsRest = (wire: Wire | undefined): boolean =>
  wire?.kind === 'array'
    ? wire.items.some(keepsRest)
    : wire?.kind === 'object' && (typeof wire.others === 'object' || wire.members.some(({ value }) => keepsRest(value)))

class ParseClosures extends Closures {
  readonly vocabulary = new VocabularyBuilder()
  readonly parts = new Map<Node, Read>()
  private readonly tape = theTape()

  protected sourceOf(): Source {
    return this.tape
  }

  protected takeNull(): boolean {
    const { tape } = this
    return tape.words[tape.at] === Atom.Null && ++tape.at > 0
  }

  protected own(node: Node): Read | undefined {
    const { tape } = this
    if (node.kind === 'scalar') {
      const { scalar } = node
      return () => scalar.scan?.(tape) ?? readScalar(scalar, tape)
    }
    if (node.kind === 'struct') return keepsRest(node.wire) ? undefined : this.struct(node)
    if (node.kind === 'choice') return this.choice(node)
    if (node.kind === 'list' && node.into === 'array') {
      const item = this.part(node.item)
      return () => {
        const result = new Array(this.enter(Token.Array))
        for (let index = 0; index < result.length; index++) result[index] = item()
        tape.at++
        return result
      }
    }
    if (node.kind !== 'entries' || node.keys) return undefined
    const [key, value] = [this.of(node.key), this.part(node.value)]
    return () => {
      const result = emptyCollection(node)
      for (let count = this.enter(Token.Object); count > 0; count--) addEntry(node, result, key(), value())
      tape.at++
      return result
    }
  }

  private part(node: Node): Read {
    this.parts.set(node, this.of(node))
    return this.of(node)
  }

  /** Takes the start of an object or an array, and gives its size. */
  private enter(kind: Token): number {
    const { tape } = this
    if (tape.words[tape.at] >> Token.Shift !== kind) giveUp()
    tape.at += 2
    return tape.words[tape.at - 1]
  }

  /** Has a shortcut for a tag that is the value of an object's first member. */
  private choice(choice: Choice): Read {
    const { tape, vocabulary } = this
    const { words } = tape
    const general = this.selecting(choice)
    const place = this.tagMember(choice)
    if (!place) return general
    const key = vocabulary.key(place.key)
    const byTag = new Map(place.cases.map(([tag, read]) => [vocabulary.tag(tag), read]))
    return () => {
      const { at } = tape
      return (
        (words[at] >> Token.Shift === Token.Object && words[at + 2] === key && byTag.get(words[at + 3])) ||
        general
      )()
    }
  }

  private struct({ wire, shape }: Struct): Read {
    const [fill, build] = [this.fillOf(wire), builderOf(shape)]
    let size = 0
    return () => {
      const slots = new Array(size)
      fill(slots)
      size = slots.length
      return build(slots)
    }
  }

  private fillOf(wire: Wire): Fill {
    const { tape } = this
    if (wire.kind === 'object') return this.object(wire)
    if (wire.kind === 'slot') {
      const [read, { index }] = [this.of(wire.node), wire]
      return (slots) => {
        slots[index] = read()
      }
    }
    if (wire.kind === 'constant') {
      const word = typeof wire.values[0] === 'string' && this.vocabulary.tag(wire.values[0])
      return () => (tape.words[tape.at] === word ? tape.at++ : wire.table.read(tape) < 0 && giveUp())
    }
    const items = wire.items.map((item) => this.fillOf(item))
    return (slots) => {
      if (this.enter(Token.Array) !== items.length) giveUp()
      for (const item of items) item(slots)
      tape.at++
    }
  }

  private object({ members, table, others, unique }: WireObject): Fill {
    const { tape } = this
    const { words } = tape
    const keys = members.map(({ names }) => this.vocabulary.key(names[0]))
    const indices = new Map([...table.exact].map(([name, index]) => [this.vocabulary.key(name), index]))
    const fills = members.map(({ read, value }): Fill => (read && value ? this.fillOf(value) : () => tape.skip()))
    return (slots) => {
      let count = this.enter(Token.Object)
      // Most objects have their members in our order, and need no list of those that have come.
      let next = 0
      for (; next < keys.length && words[tape.at] === keys[next]; count--) {
        tape.at++
        fills[next++](slots)
      }
      if (count > 0 || next < keys.length) {
        const seen: boolean[] = []
        for (; count > 0; count--) {
          let index = indices.get(words[tape.at])
          if (index === undefined) index = tape.otherName(table)
          else tape.at++
          if (index < 0 ? others !== 'ignore' : unique && (index < next || seen[index])) giveUp()
          if (index < 0) tape.skip()
          else {
            seen[index] = true
            fills[index](slots)
          }
        }
        for (; next < keys.length; next++) {
          const { required, value, fallback } = members[next]
          if (seen[next]) continue
          if (required) giveUp()
          if (fallback && value?.kind === 'slot') slots[value.index] = take(fallback)
        }
      }
      tape.at++
    }
  }
}
