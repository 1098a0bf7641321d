import { type CaseDescription, coreOf, type Description } from '../codec/codec.js'
import type { FieldLayout, Layout, MemberLayout, OwnCase } from '../codec/layout.js'
import type { Tag } from '../codec/types.js'
import type { Member, Shape, Slot, Wire } from '../runtime/plan.js'
import { DIALECT } from './dialect.js'
import { namesFromTypes } from './dotnet-name.js'
import { fieldMember, fieldSlot, ignoredShape } from './fields.js'
import type { Around, Owner } from './scope.js'
import { constant, wireObject } from './wire.js'

/** The layouts that stand for a field carry its position. */
type Placeholder = { readonly index: number; readonly unwraps?: boolean }

/** What a case's only field is on the wire, if it has just one. */
export function loneField({ planner, scope }: Owner, { fields }: CaseDescription): Description | undefined {
  if (fields.length !== 1 || fields[0].ignore) return undefined
  let [codec, inner] = planner.resolve(fields[0].codec, scope)
  while (codec.kind === 'refine' || codec.kind === 'convert' || codec.kind === 'upgrade') {
    ;[codec, inner] = planner.resolve(codec.inner, inner)
  }
  return codec
}

/** FsCodec's Json.NET converter unwraps these too, and then cannot read them. */
function isOtherObject(codec: Description): boolean {
  if (codec.kind === 'option' || codec.kind === 'nullable') {
    return coreOf(codec.inner).kind === 'record' || isOtherObject(coreOf(codec.inner))
  }
  return codec.kind === 'map' || codec.kind === 'dictionary' || (codec.kind === 'union' && codec.generic !== undefined)
}

/** What an encoding is told of a case. */
export function partsOf(owner: Owner, unionCase: CaseDescription, enumLike: boolean): OwnCase {
  const { planner, form } = owner
  const { fields } = unionCase
  const lone = loneField(owner, unionCase)
  const isRecord = lone?.kind === 'record'
  if (lone && form.unwrapRecordCases && planner.settings[DIALECT].unwraps === 'objects' && isOtherObject(lone)) {
    planner.report(`${owner.name}: FsCodec unwraps this ${lone.kind}, and cannot read it back; put it in a record`)
  }
  const { tagName, fieldsName, unwrapSingleFieldCases, unwrapRecordCases } = form
  const indices = [...fields.keys()]
  const order = (index: number): number => fields[index].order ?? 0
  return {
    tag: { kind: 'tag' },
    anyCaseTag: { kind: 'tag', ...{ ignoreCase: true } },
    recordMembers: isRecord ? [{ kind: 'member', ...{ index: 0, unwraps: true } }] : undefined,
    fields: indices
      .filter((index) => !fields[index].ignore)
      .map((index): FieldLayout & Placeholder => ({ kind: 'field', index })),
    members: indices
      .sort((a, b) => order(a) - order(b))
      .map((index): MemberLayout & Placeholder => ({ kind: 'member', index })),
    unwrapsRecord: unwrapRecordCases && isRecord,
    enumLike,
    options: { tagName, fieldsName, unwrapSingleFieldCases, namedFields: form.namedFields || unwrapRecordCases },
  }
}

export interface LaidOut {
  readonly wire: Wire
  /** By position in the case. */
  readonly fields: readonly Shape[]
  readonly hasTag: boolean
  /** Whether the tag is a member's value, and so can be absent. */
  readonly hasTagMember: boolean
}

/** Turns an encoding's layout into a wire, and checks that it holds each field once. */
export function layOut(
  owner: Owner,
  { fields }: CaseDescription,
  tags: readonly Tag[],
  layout: Layout,
  { unwrapsRecord, isDefault }: { readonly unwrapsRecord: boolean; readonly isDefault: boolean },
): LaidOut {
  const { planner, form, name } = owner
  const names = form.fieldNamesFromTypes ? namesFromTypes(fields) : []
  const placed: Slot[] = []
  let uses = 0
  let [hasTag, hasTagMember] = [false, false]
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
    const holdsTag = value.kind === 'constant' && value.isTag
    hasTagMember ||= holdsTag
    const mayLack = holdsTag && isDefault
    const written = !member.readOnly && !(mayLack && tags.length === 0)
    return {
      names: isTag ? tags.map(String) : [member.key as string],
      isTag,
      value,
      read: true,
      written,
      required: written && !mayLack,
    }
  }

  function toObject(members: readonly MemberLayout[], others: Around['others']): Wire {
    const at = members.findIndex((member) => 'kind' in member && (unwrapsRecord || 'unwraps' in member))
    if (at < 0) return wireObject(planner, name, members.map(toMember), others, form)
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
    const { kind, array, object, closed, index, ignoreCase } = Object(part)
    if (array) return { kind: 'array', items: array.map(toWire) }
    if (object) return toObject(object, closed ? 'closed' : form.unknownMembers)
    if (kind === 'field') return place(fieldSlot(owner, fields[index], index))
    if (kind === 'tag') {
      hasTag = true
      uses++
      return constant(tags, true, ignoreCase ?? form.tagCaseInsensitive)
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
  return { wire, fields: shapes, hasTag, hasTagMember }
}
