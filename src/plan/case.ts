import type { CaseDescription, Description, Tag } from '../codec/codec.js'
import type { FieldLayout, Layout, MemberLayout, UnionCase } from '../codec/layout.js'
import { namesFromTypes } from './dotnet-name.js'
import { fieldMember, fieldSlot, ignoredShape, type Owner } from './fields.js'
import type { Member, Shape, Slot, Wire } from './plan.js'
import type { Around, Planner, Scope } from './scope.js'
import { constant, wireObject } from './wire.js'

/** The layouts that stand for a field carry its position. */
type Placeholder = { readonly index: number }

function isRecord(planner: Planner, declared: Description, outer: Scope): boolean {
  const [codec, scope] = planner.resolve(declared, outer)
  if (codec.kind === 'refine' || codec.kind === 'convert' || codec.kind === 'upgrade') {
    return isRecord(planner, codec.inner, scope)
  }
  return codec.kind === 'record'
}

/** What an encoding is told of a case. */
export function partsOf({ planner, form, scope }: Owner, { fields }: CaseDescription, enumLike: boolean): UnionCase {
  const { tagName, fieldsName, unwrapSingleFieldCases, unwrapRecordCases } = form
  const indices = [...fields.keys()]
  const order = (index: number): number => fields[index].order ?? 0
  return {
    tag: { kind: 'tag' },
    fields: indices
      .filter((index) => !fields[index].ignore)
      .map((index): FieldLayout & Placeholder => ({ kind: 'field', index })),
    members: indices
      .sort((a, b) => order(a) - order(b))
      .map((index): MemberLayout & Placeholder => ({ kind: 'member', index })),
    unwrapsRecord:
      unwrapRecordCases && fields.length === 1 && !fields[0].ignore && isRecord(planner, fields[0].codec, scope),
    enumLike,
    options: { tagName, fieldsName, unwrapSingleFieldCases, namedFields: form.namedFields || unwrapRecordCases },
  }
}

export interface LaidOut {
  readonly wire: Wire
  /** By position in the case. */
  readonly fields: readonly Shape[]
  readonly hasTag: boolean
}

/** Turns an encoding's layout into a wire, and checks that it holds each field once. */
export function layOut(
  owner: Owner,
  { fields }: CaseDescription,
  tags: readonly Tag[],
  layout: Layout,
  unwrapsRecord: boolean,
): LaidOut {
  const { planner, form, name } = owner
  const names = form.fieldNamesFromTypes ? namesFromTypes(fields) : []
  const placed: Slot[] = []
  let uses = 0
  let hasTag = false
  const misuse = (what: string): void => planner.report(`${name}: the union encoding ${what}`)
  const place = (slot: Slot): Slot => {
    if (placed[slot.index]) misuse(`places the field ${fields[slot.index].key} twice`)
    uses++
    placed[slot.index] = slot
    return slot
  }

  function toMember(member: MemberLayout): Member {
    if ('kind' in member) {
      const { index } = member as MemberLayout & Placeholder
      const planned = fieldMember(owner, fields[index], index, names[index])
      if (planned.value) place(planned.value as Slot)
      return planned
    }
    const isTag = typeof member.key !== 'string'
    const before = uses
    const value = toWire(member.value)
    if (member.readOnly && (isTag || uses > before)) misuse('puts a field or the tag in a readOnly member')
    hasTag ||= isTag
    const written = !member.readOnly
    return {
      names: isTag ? tags.map(String) : [member.key as string],
      isTag,
      value,
      read: true,
      written,
      required: written,
    }
  }

  function toObject(members: readonly MemberLayout[], others: Around['others']): Wire {
    const at = unwrapsRecord ? members.findIndex((member) => 'kind' in member) : -1
    if (at < 0) return wireObject(name, members.map(toMember), others, form, planner.report)
    const around = {
      owner: name,
      before: members.slice(0, at).map(toMember),
      after: members.slice(at + 1).map(toMember),
      others,
    }
    const inlined = members.length > 1 || others !== planner.settings.unknownMembers
    return place({
      kind: 'slot',
      index: 0,
      inlined,
      node: planner.plan(fields[0].codec, inlined ? { ...owner.scope, around } : owner.scope),
    })
  }

  function toWire(part: Layout): Wire {
    const { kind, array, object, closed, index } = Object(part)
    if (array) return { kind: 'array', items: array.map(toWire) }
    if (object) return toObject(object, closed ? 'closed' : form.unknownMembers)
    if (kind === 'field') return place(fieldSlot(owner, fields[index], index))
    if (kind === 'tag') {
      hasTag = true
      uses++
      return constant(tags, true, form.tagCaseInsensitive)
    }
    const value = Object(part).constant
    if (value !== null && typeof value !== 'string' && typeof value !== 'boolean' && !Number.isFinite(value)) {
      misuse('gives something that is not a layout')
    }
    return constant([value])
  }

  const wire = toWire(layout)
  const shapes = fields.map((field, index): Shape => {
    if (!placed[index] && !field.ignore) misuse(`leaves out the field ${field.key}`)
    return placed[index] ?? (field.ignore ? ignoredShape(owner, field) : { kind: 'ignored', value: undefined })
  })
  return { wire, fields: shapes, hasTag }
}
