import { isTagKeyShared } from '../runtime/forms.js'
import { MASK_BITS } from '../runtime/members.js'
import type {
  ByMembers,
  Choice,
  Entries,
  List,
  Node,
  Parser,
  Plan,
  TagPlace,
  Wire,
  WireObject,
} from '../runtime/plan.js'
import { addEntry, addItem, emptyCollection } from '../runtime/values.js'
import type { Scalar } from '../scalar/scalar.js'
import { theTape } from '../tape/fill.js'
import { Atom, Token } from '../tape/layout.js'
import { VocabularyBuilder } from '../tape/vocabulary.js'
import { type Code, joined, js } from './code.js'
import { byConstructors } from './constructors.js'
import { Presence } from './presence.js'
import type { Generated } from './program.js'
import { type CaseNumbers, ReaderGenerator } from './reader-generator.js'
import { returnValue, slotName } from './shapes.js'

/** Generates the builder of values from the tape. `t` is the `Tape`, and each function takes one value from it. */
export function generateParse(plan: Plan): Generated<Parser> {
  return new ParseGenerator(plan, TAPE, js`0`).generate(plan)
}

const TAPE = /* @__PURE__ */ js`t`

/** Short arrays of doubles, such as points, are copies of these. */
const FLOATS = [[], [0.5], [0.5, 0.5], [0.5, 0.5, 0.5], [0.5, 0.5, 0.5, 0.5]]

const isAt = (at: Code, kind: Token): Code => js`words[${at}] >> ${Token.Shift} === ${kind}`

class ParseGenerator extends ReaderGenerator {
  protected override readonly makeObject = byConstructors(this.program)
  private readonly vocabulary = new VocabularyBuilder()
  private readonly parts = new Map<Node, Code>()

  generate({ root }: Plan): Generated<Parser> {
    const { program, vocabulary } = this
    const value = this.read(root)
    return program.finish(() => {
      const parts = [...this.parts].map(([node, part]) => js`[${program.use(node)}, ${program.entry(js``, part)}]`)
      const names = vocabulary.names.map((name) => js`${name}`)
      return js`const t = ${program.call(theTape)}, words = t.words
const vocabulary = { names: [${joined(names)}], tagMarks: ${vocabulary.tagMarks} }
return { vocabulary, root: ${program.entry(js``, value)}, parts: new Map([${joined(parts)}]) }`
    })
  }

  protected argumentsOf(): Code {
    return js``
  }

  protected sourceOf(): Code {
    return TAPE
  }

  protected takeNull(): Code {
    return js`words[t.at] === ${Atom.Null} && ++t.at`
  }

  protected scalar(scalar: Scalar, _input: Code, general: Code): Code {
    const scan = this.program.quick(scalar, 'scan')
    return scan ? js`(${scan}(t) ?? ${general})` : general
  }

  private part(node: Node): Code {
    const part = this.read(node)
    this.parts.set(node, part)
    return part
  }

  private enter(kind: Token): Code {
    return js`if (!(${isAt(js`t.at`, kind)})) ${this.program.giveUp}\nt.at += 2`
  }

  protected list(list: List): Code {
    const { program } = this
    const item = this.part(list.item)
    const start = js`${this.enter(Token.Array)}\nconst count = words[t.at - 1]`
    if (list.into !== 'array') {
      return js`${start}
const result = ${program.call(emptyCollection, list)}
for (let index = 0; index < count; index++) ${program.call(addItem, list, js`result`, item)}
t.at++
return result`
    }
    // As in `constructors.ts`, V8 may come to put all arrays of one literal or `new Array` in its old space. It never does with
    // copies or a call without `new`, but that call would have to convert its array to hold doubles.
    const isFloat = list.item.kind === 'scalar' && list.item.scalar.numeric?.family === 'float'
    const blank = isFloat
      ? js`count < ${FLOATS.length} ? ${program.use(FLOATS, 'floats')}[count].slice() : new Array(count)`
      : js`Array(count)`
    return js`${start}
const result = ${blank}
for (let index = 0; index < count; index++) result[index] = ${item}
t.at++
return result`
  }

  protected entries(entries: Entries): Code {
    const { program } = this
    return js`${this.enter(Token.Object)}
const result = ${program.call(emptyCollection, entries)}
while (words[t.at] !== ${Atom.End}) ${program.call(addEntry, entries, js`result`, this.read(entries.key), this.part(entries.value))}
t.at++
return result`
  }

  protected struct(wire: Wire): Code {
    const { program } = this
    if (wire.kind === 'slot') return js`${slotName(wire)} = ${this.read(wire.node)}`
    if (wire.kind === 'object') return this.object(wire)
    if (wire.kind === 'array') {
      const count = js`if (words[t.at - 1] !== ${wire.items.length}) ${program.giveUp}`
      return js`${[this.enter(Token.Array), count, ...wire.items.map((item) => this.struct(item)), js`t.at++`]}`
    }
    const [value] = wire.values
    const general = js`if (${program.use(wire.table, 'literals')}.read(t) < 0) ${program.giveUp}`
    const word = typeof value === 'string' ? this.vocabulary.tag(value) : value === null && Atom.Null
    return word ? js`if (words[t.at] === ${word}) t.at++\nelse ${general}` : general
  }

  /** Each member's code falls through to the next one's while the keys come as we would write them. */
  private object(object: WireObject): Code {
    const { program } = this
    const { members, others } = object
    const [key, loop] = [program.fresh('key'), program.fresh('members')]
    const presence = new Presence(program, object)
    const words = members.map(({ names }) => names.map((name) => this.vocabulary.key(name)))
    const next = js`${key} = words[t.at++]`
    const cases = members.map(({ read, value }, index) => {
      const take = read && value ? this.struct(value) : js`t.skip()`
      const onward = js`if ((${next}) !== ${words[index + 1]?.[0] ?? Atom.End}) continue`
      return js`${[...words[index].map((word) => js`case ${word}:`), ...presence.note(index), take, onward]}`
    })
    const other =
      typeof others === 'object'
        ? js`t.at = at\n${this.keep(others, js`t.string()`)}`
        : others === 'ignore'
          ? js`t.skip()`
          : program.giveUp
    return js`${[this.enter(Token.Object), ...presence.declare()]}
${loop}: for (let ${next}; ; ) switch (${key}) {
${cases}
case ${Atom.End}: break ${loop}
default: {
const at = --t.at, index = t.otherName(${program.use(object.table, 'names')})
if (index >= 0) { ${key} = [${joined(words.map(([word]) => js`${word}`))}][index]; continue }
${other}
${next}
}
}
${presence.check()}`
  }

  protected shortcuts(choice: Choice, numbers: CaseNumbers): Code {
    const tests = Object.entries(choice.dispatch).map(([kind, dispatch]) =>
      dispatch.by === 'tag'
        ? this.byTag(kind, dispatch.places[0], numbers)
        : dispatch.by === 'members' && this.byMembers(dispatch, numbers),
    )
    return js`${[js`const at = t.at`, ...tests]}`
  }

  /** For a tag that the scanner has found, in its usual place. A case reads its tag again, which shows any other. */
  private byTag(kind: string, place: TagPlace, numbers: CaseNumbers): Code | undefined {
    const { path, asKey, firstOnly, tags, structs } = place
    const [step] = path
    const isBare = step === undefined && !asKey
    if (path.length > (asKey ? 0 : 1) || (isBare && kind !== 'string') || (typeof step === 'number' && step > 0))
      return undefined
    const cases = [...tags.names.exact].map(([tag, index]) => {
      const struct = structs[index]
      const word = asKey ? this.vocabulary.key(tag) : this.vocabulary.tag(tag)
      return isBare && struct.wire.kind === 'constant'
        ? js`case ${word}: t.at++; ${returnValue(this.program, struct.shape, this.makeObject)}`
        : js`case ${word}: index = ${numbers.get(struct)}; break`
    })
    const on = (at: Code): Code => js`switch (words[${at}]) {\n${cases}\n}`
    if (isBare) return on(js`at`)
    const opens = isAt(js`at`, step === 0 ? Token.Array : Token.Object)
    if (typeof step !== 'object') return js`if (${opens}) ${on(js`at + 2`)}`
    const key = this.vocabulary.key([...step.exact.keys()][0])
    const late = firstOnly || isTagKeyShared(place) ? js`at` : js`t.find(at, ${key})`
    return js`if (${opens}) ${on(js`words[at + 2] === ${key} ? at + 3 : ${late}`)}`
  }

  private byMembers(dispatch: ByMembers, numbers: CaseNumbers): Code | undefined {
    const { names } = dispatch
    if (names.exact.size === 0 || names.exact.size > MASK_BITS) return undefined
    const cases = [...names.exact].map(
      ([name, index]) => js`case ${this.vocabulary.key(name)}: mask |= ${1 << index}; t.at++; break`,
    )
    return js`if (${isAt(js`at`, Token.Object)}) {
let mask = 0
for (t.at += 2; words[t.at] !== ${Atom.End}; t.skip()) switch (words[t.at]) {
${cases}
default: { const name = t.otherName(${this.program.use(names, 'names')}); if (name >= 0) mask |= 1 << name }
}
t.at = at
${this.byMask(dispatch, numbers)}
}`
  }
}
