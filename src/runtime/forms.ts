import { type Kind, kindOf } from '../json/value.js'
import type { Member, Node, TagPlace, Wire } from './plan.js'
import { writtenMembers } from './values.js'

/** One thing that a node's JSON can look like from the outside. */
export interface OuterForm {
  readonly kind: Kind
  /** Absent when any value of the kind may stand there. */
  readonly wire?: Exclude<Wire, { kind: 'slot' }>
  /** False for a form that is only read. */
  readonly written: boolean
}

const KINDS: readonly Kind[] = ['null', 'boolean', 'number', 'string', 'array', 'object']

/**
 * Every outer form of a node or a wire. `around` holds the nodes on the way here: to meet one again is to have gone
 * round a cycle that takes no input.
 */
export function formsOf(part: Node | Wire, around: readonly unknown[] = []): OuterForm[] {
  if (around.includes(part)) {
    const name = around.flatMap((each) => (each as { name?: string }).name ?? [])[0] ?? 'a type'
    throw new Error(`Cannot make a serializer: ${name} holds itself with no array or object in between`)
  }
  const inside = (inner: Node | Wire, written = true): OuterForm[] =>
    formsOf(inner, [...around, part]).map((form) => (written ? form : { ...form, written }))
  switch (part.kind) {
    case 'scalar': {
      const { read, writes, quoted } = part.scalar
      return KINDS.filter((kind) => read[kind as 'string']).map((kind) => ({
        kind,
        written: kind === writes || quoted !== undefined,
      }))
    }
    case 'json':
      return KINDS.map((kind) => ({ kind, written: true }))
    case 'list':
      return [{ kind: 'array', written: true }]
    case 'entries':
      return [{ kind: 'object', written: true }]
    case 'optional':
      return [{ kind: 'null', written: true }, ...inside(part.inner)]
    case 'struct':
      return inside(part.wire)
    case 'slot':
      return inside(part.node)
    case 'choice':
      return part.readings.flatMap(({ wire, written }) => inside(wire, written))
    case 'upgrade':
      return part.forms.flatMap(({ node }, index) => inside(node, index === 0))
    case 'refine':
    case 'convert':
      return inside(part.inner)
    case 'constant': {
      const kinds =
        part.values.length === 0
          ? KINDS.slice(1, 4)
          : KINDS.filter((kind) => part.values.some((value) => kindOf(value) === kind))
      return kinds.map((kind) => ({ kind, wire: part, written: true }))
    }
    default:
      return [{ kind: part.kind, wire: part, written: true }]
  }
}

/** Whether a field's key can be taken for the tag's, being like it in some letter case. The first of them is then the tag. */
export function isTagKeyShared({ path: [step], structs }: TagPlace): boolean {
  const isLike = ({ names }: Member): boolean => typeof step === 'object' && names.some((name) => step.find(name) >= 0)
  const forms = structs.flatMap((struct) => formsOf(struct))
  return forms.some(({ wire }) => wire?.kind === 'object' && writtenMembers(wire).filter(isLike).length > 1)
}
