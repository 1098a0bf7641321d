import { ValueSink } from '../json/sink.js'
import { exceed } from '../json/source.js'
import { tryGet, Unreadable } from '../json/value.js'
import { convertOut } from '../runtime/callbacks.js'
import type { Choice, Node, Plan, Shape, Slot } from '../runtime/plan.js'
import { isEmpty, valueOfSome } from '../runtime/values.js'
import { EXTENSIONS } from './extensions/index.js'
import type { Result } from './issues.js'
import { Writing } from './write.js'

/** Finds all the issues of a value, with their paths in memory. */
export function checkForm(plan: Plan, value: unknown): Result<unknown> {
  return new FormCheck(plan, EXTENSIONS, new ValueSink(Number), 'form').run(value, () => value)
}

class FormCheck extends Writing {
  /** Takes over the nodes whose parts lie elsewhere in memory than on the wire. */
  override node(node: Node, value: unknown): void {
    if (value instanceof Unreadable) throw value.refusal
    if (node.kind === 'optional' && node.empty === 'none' && !isEmpty('none', value)) {
      const inner = valueOfSome(value)
      this.guarded('value', () => this.node(node.inner, inner))
    } else if (node.kind === 'optional') {
      if (!isEmpty(node.empty, value)) this.node(node.inner, value)
    } else if (node.kind === 'convert' && node.inner.origin?.kind === 'union' && node.inner.origin.role) {
      const { wire, slots } = this.unpack(node.inner as Choice, convertOut(node.conversion, value))
      this.node((wire as Slot).node, slots[0])
    } else if (node.kind === 'struct' || node.kind === 'choice') this.parts(this.unpack(node, value).shape, value)
    else super.node(node, value)
  }

  private parts(shape: Shape, value: unknown): void {
    if (shape.kind === 'slot') {
      if (value !== undefined || !shape.optional) this.node(shape.node, value)
    } else if (shape.kind === 'array' || shape.kind === 'object') {
      if (this.path.length >= this.settings.maxDepth) exceed('maxDepth', this.settings)
      for (const [key, part] of shape.kind === 'array' ? shape.items.entries() : shape.properties) {
        this.guarded(key, () => this.parts(part, tryGet(value as object, key)))
      }
    }
  }
}
