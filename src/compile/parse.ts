import { isPlain, Names } from '../json/names.js'
import type { Reader } from '../json/reader.js'
import type { Choice, Entries, List, Plan, Struct, TagPlace, Wire, WireObject } from '../plan/plan.js'
import { addEntry, addItem, emptyCollection } from '../plan/values.js'
import type { Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { cluesOf, guess, withGuesses } from './guess.js'
import { keyText, matchKey, standsAt, textBeforeTag } from './match.js'
import { Presence } from './presence.js'
import { DEPTH, deeper, type Generated } from './program.js'
import { type CaseNumbers, ReaderGenerator } from './reader-generator.js'
import { returnValue, slotName } from './shapes.js'

/** Generates the reader of text. `r` is a `Reader`, and each function takes one value from it. */
export function generateParse(plan: Plan): Generated<(reader: Reader) => unknown> {
  const { source, link } = new ParseGenerator(plan, READER).generate<(reader: Reader) => unknown>()
  return { source, link: () => withGuesses(link()) }
}

const READER = /* @__PURE__ */ js`r`

class ParseGenerator extends ReaderGenerator {
  protected sourceOf(): Code {
    return READER
  }

  protected takeNull(): Code {
    return js`r.takeNull()`
  }

  protected scalar(scalar: Scalar, _input: Code, general: Code): Code {
    const scan = this.program.quick(scalar, 'scan')
    return scan ? js`(${scan}(r) ?? ${general})` : general
  }

  protected list(list: List): Code {
    const { program } = this
    const item = this.read(list.item, READER, deeper(DEPTH))
    if (list.into !== 'array') {
      return js`const result = ${program.call(emptyCollection, list)}
        for (let more = r.firstItem(depth); more; more = r.nextItem()) ${program.call(addItem, list, js`result`, item)}
        return result`
    }
    // An array that grows by push has room for 17 items at least; a short one is made to measure.
    return js`if (!r.firstItem(depth)) return []
      let count = 0, first, second, third, result
      do {
        const item = ${item}
        if (count > 3) result.push(item)
        else if (count === 0) first = item
        else if (count === 1) second = item
        else if (count === 2) third = item
        else result = [first, second, third, item]
        count++
      } while (r.nextItem())
      return result ?? (count === 1 ? [first] : count === 2 ? [first, second] : [first, second, third])`
  }

  protected entries(entries: Entries): Code {
    const { program } = this
    return js`const result = ${program.call(emptyCollection, entries)}
      for (let more = r.firstKey(depth); more; more = r.nextKey()) {
        const key = ${this.read(entries.key, READER, deeper(DEPTH))}
        r.colon()
        ${program.call(addEntry, entries, js`result`, js`key`, this.read(entries.value, READER, deeper(DEPTH)))}
      }
      return result`
  }

  protected struct(wire: Wire): Code {
    return js`const view = r.view\nlet at = 0\n${this.wire(wire, DEPTH)}`
  }

  private wire(wire: Wire, depth: Code): Code {
    const { program } = this
    if (wire.kind === 'slot') return js`${slotName(wire)} = ${this.read(wire.node, READER, depth)}`
    if (wire.kind === 'object') return this.object(wire, depth)
    if (wire.kind === 'array') {
      const more = (index: number): Code => (index === 0 ? js`r.firstItem(${depth})` : js`r.nextItem()`)
      const items = wire.items.map(
        (item, index) => js`if (!${more(index)}) ${program.giveUp}\n${this.wire(item, deeper(depth))}`,
      )
      return js`${[...items, js`if (${more(items.length)}) ${program.giveUp}`]}`
    }
    const [value] = wire.values
    const general = js`if (${program.use(wire.table, 'literals')}.read(r) < 0) ${program.giveUp}`
    if (typeof value !== 'string' || !isPlain(value)) return general
    return js`at = r.pos\nif (${standsAt(`"${value}"`)}) r.pos = at + ${value.length + 2}\nelse ${general}`
  }

  /**
   * Each member's code falls through to the next one's while the text goes on as we would write it. With another
   * order or white space, the loop looks the key up by its bytes.
   */
  private object(object: WireObject, depth: Code): Code {
    const { program } = this
    const { members, others } = object
    const [member, more, loop] = ['member', 'more', 'members'].map((hint) => program.fresh(hint))
    const inner = deeper(depth)
    const presence = new Presence(program, object)
    const skip = js`r.skip(${inner})`
    const cases = members.map(({ read, value }, index) => {
      const next = keyText(object, index + 1)
      const onward = next
        ? js`at = r.pos\nif (!(${standsAt(`,${next}`)})) break\nr.pos = at + ${next.length + 1}`
        : js`at = r.pos\nif (!(${standsAt('}')})) break\nr.pos = at + 1\nbreak ${loop}`
      return js`case ${index}:\n${[...presence.note(index), read && value ? this.wire(value, inner) : skip, onward]}`
    })
    const other =
      typeof others === 'object'
        ? this.keep(others, js`r.lastKey()`, READER, inner)
        : others === 'ignore'
          ? js`r.skipUnknown(${depth})`
          : program.giveUp
    const first = keyText(object, 0)
    const opens = first ? js`${depth} < ${program.settings.maxDepth} && ${standsAt(`{${first}`)}` : js`false`
    return js`${[...presence.declare(), js`let ${member} = -1, ${more} = true`]}
      at = r.pos
      if (${opens}) { ${member} = 0; r.pos = at + ${(first?.length ?? 0) + 1} }
      else ${more} = r.firstKey(${depth})
      ${loop}: for (; ${more}; ${member} = -1, ${more} = r.nextKey()) {
        if (${member} < 0) {
          at = r.pos
          ${matchKey(object, member)}
          if (${member} < 0) ${member} = r.key(${program.use(object.table, 'names')})
        }
        switch (${member}) {
          ${[...cases, js`default:\n${other}`]}
        }
      }
      ${presence.check()}`
  }

  protected shortcuts(choice: Choice, numbers: CaseNumbers): Code {
    const { program } = this
    const numberOf = (struct: Struct): number => numbers.get(struct) ?? -1
    const tagsOf = ({ tags, structs }: TagPlace): Names =>
      new Names([...tags.names.exact].map(([tag, index]) => [tag, numberOf(structs[index])]))
    const tests = Object.entries(choice.dispatch).map(([kind, dispatch]) => {
      const place = dispatch.by === 'tag' ? dispatch.places[0] : undefined
      const before = place && textBeforeTag(place)
      if (!before || (before === '"' && kind !== 'string')) return undefined
      const tags = program.use(tagsOf(place), 'tags')
      // A bare tag is the whole value, so there is nothing more to read.
      const bare = before === '"' ? place.structs.filter(({ wire }) => wire.kind === 'constant') : []
      const ends = bare.map(
        (struct) =>
          js`case ${numbers.get(struct)}: r.pos = at + ${tags}.matched + 2; ${returnValue(program, struct.shape)}`,
      )
      const match = js`index = ${tags}.match(view, at + ${before.length}, r.lastWord)`
      return js`if (${standsAt(before)}) {\n${[match, ends.length > 0 && js`switch (index) {\n${ends}\n}`]}\n}`
    })
    const { object } = choice.dispatch
    const clues = cluesOf(choice, numberOf, object?.by === 'tag' ? tagsOf(object.places[0]) : undefined)
    const guessed =
      clues && js`if (index < 0) index = ${program.call(guess, program.use(clues, 'clues'), READER, DEPTH)}`
    return js`${[js`const view = r.view, at = r.mark()`, ...tests, guessed]}`
  }

  protected attempts(outcome: Code): Code {
    const { program } = this
    // A wrong guess must not pass for a form that does not fit.
    return js`const mayGuess = r.mayGuess, rivals = r.rivals.splice(0)
      r.mayGuess = false
      const outcome = ${outcome}
      if (outcome.refusals) ${program.giveUp}
      r.pos = outcome.end
      r.mayGuess = mayGuess
      r.rivals.push(...rivals)
      return outcome.value`
  }
}
