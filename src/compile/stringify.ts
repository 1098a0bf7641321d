import { copyJson } from '../json/copy.js'
import { doublesOf, quotedAscii } from '../json/packed.js'
import type { Writer } from '../json/writer.js'
import type { Entries, List, Plan, Wire, WireObject } from '../runtime/plan.js'
import { itemsOf, noteKey, putRest, writtenMembers } from '../runtime/values.js'
import { putScalar, type Scalar } from '../scalar/scalar.js'
import { type Code, js } from './code.js'
import { DEPTH, deeper, type Generated, VALUE } from './program.js'
import { isEmptyCode, slotName } from './shapes.js'
import { WriterGenerator } from './writer-generator.js'

/** Generates the writer of text. `w` is a `Writer`. */
export function generateStringify(plan: Plan): Generated<(writer: Writer, value: unknown) => void> {
  return new StringifyGenerator(plan, js`w, `).generate()
}

/** Constant ASCII text, or code that writes. Neighbouring text is joined, and stored eight bytes at a time. */
type Piece = string | Code

class StringifyGenerator extends WriterGenerator {
  protected readonly nulls = { write: js`w.null()`, test: js`w.endsWithNull()` }

  protected scalar(scalar: Scalar, value: Code): Code {
    const general = this.program.call(putScalar, scalar, value, js`w`, js`w.limits`)
    const emit = this.program.quick(scalar, 'emit')
    return emit ? js`${emit}(w, ${value}) || ${general}` : general
  }

  protected json(value: Code, depth: Code): Code {
    return this.program.call(copyJson, this.program.sourceOf(value), js`w`, depth, false, js`[]`)
  }

  protected list(list: List): Code {
    const { program } = this
    return js`const items = ${this.itemsOf(list)}
      ${program.checkDepth(DEPTH)}
      ${store('[')}
      for (let index = 0; index < items.length; index++) {
        if (index > 0) ${store(',')}
        const item = items[index]
        ${this.write(list.item, js`item`, deeper(DEPTH))}
      }
      ${[store(']'), this.checkDistinct(list)]}`
  }

  protected entries(entries: Entries): Code {
    const { program } = this
    const key = this.write(entries.key, js`key`, deeper(DEPTH))
    return js`${[program.checkDepth(DEPTH), entries.mayCollide && js`const seen = new Set()`, store('{')]}
      for (const [key, item] of ${program.call(itemsOf, entries, VALUE)}) {
        w.separate()
        ${entries.mayCollide ? js`const start = w.pos\n${key}\n${program.call(noteKey, js`seen`, js`w.textFrom(start)`)}` : key}
        w.colon()
        ${this.write(entries.value, js`item`, deeper(DEPTH))}
      }
      ${[store('}'), this.checkDistinct(entries)]}`
  }

  protected struct(wire: Wire): Code {
    return js`let at, view\n${statements(this.pieces(wire, DEPTH))}`
  }

  private pieces(wire: Wire, depth: Code): Piece[] {
    if (wire.kind === 'slot') return [this.write(wire.node, slotName(wire), depth)]
    if (wire.kind === 'constant') {
      return [typeof wire.values[0] === 'string' ? this.quoted(wire.values[0]) : String(wire.values[0])]
    }
    const check = this.program.checkDepth(depth)
    if (wire.kind === 'object') return [check, '{', ...this.members(wire, depth), '}']
    return [
      check,
      '[',
      ...wire.items.flatMap((item, index) => [index > 0 ? ',' : '', ...this.pieces(item, deeper(depth))]),
      ']',
    ]
  }

  private members(object: WireObject, depth: Code): Piece[] {
    const pieces: Piece[] = []
    /** What goes before the next key: nothing, a comma, or a comma if an optional member was written. */
    let separator: Piece = ''
    for (const { names, value, written, omit } of writtenMembers(object)) {
      if (!written || !value) continue
      const member = [separator, this.quoted(names[0]), ':', ...this.pieces(value, deeper(depth))]
      if (omit && value.kind === 'slot') {
        pieces.push(js`if (!(${isEmptyCode(this.program, omit, slotName(value))})) {\n${statements(member)}\n}`)
        separator ||= js`w.separate()`
      } else {
        pieces.push(...member)
        separator = ','
      }
    }
    if (typeof object.others === 'object') {
      pieces.push(this.program.call(putRest, object, slotName(object.others), js`w`, js`w.limits`, depth, js`[]`))
    }
    return pieces
  }

  private quoted(text: string): Piece {
    return quotedAscii(this.program.settings.escaper, text) ?? js`w.string(${text})`
  }
}

function statements(pieces: readonly Piece[]): Code[] {
  const result: Code[] = []
  let text = ''
  for (const piece of [...pieces, undefined]) {
    if (typeof piece === 'string') text += piece
    else {
      if (text) result.push(store(text))
      if (piece) result.push(piece)
      text = ''
    }
  }
  return result
}

function store(text: string): Code {
  if (text.length === 1) return js`w.byte(${text.charCodeAt(0)})`
  return js`at = w.reserve(${text.length})
    view = w.view
    ${doublesOf(text).map((double, index) => js`view.setFloat64(at + ${index * 8}, ${double}, true)`)}
    w.pos = at + ${text.length}`
}
