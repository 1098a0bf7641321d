import type { RecordDescription } from '../codec/codec.js'
import { string } from '../scalar/basic.js'
import { checkRenames, fieldMember, ignoredShape, inWrittenOrder, type Owner } from './fields.js'
import type { Shape, Slot, Struct } from './plan.js'
import type { Planner, Scope } from './scope.js'
import { wireObject } from './wire.js'

export function planRecord(planner: Planner, codec: RecordDescription, outer: Scope): Struct {
  const { name, fields, computed, rest } = codec
  const { around } = outer
  const [form, { own, replacing }] = planner.formOf(codec, outer, true)
  const owner: Owner = { planner, name, form, scope: { own, replacing }, policy: form.propertyNaming, prefix: '' }
  const all = [...fields, ...computed]
  checkRenames(
    planner,
    name,
    'fieldNames',
    form.fieldNames,
    all.map((field) => field.key),
  )
  checkRenames(planner, name, 'caseNames', form.caseNames, [])

  const members = all.map((field, index) => fieldMember(owner, field, index))
  const properties = fields.map((field, index): [string, Shape] => [
    field.key,
    (members[index].value as Slot) ?? ignoredShape(owner, field),
  ])

  let restSlot: Slot | undefined
  if (rest !== undefined) {
    if (fields.some((field) => field.key === rest)) planner.report(`${name}: rest is named like the field ${rest}`)
    const unique = form.duplicateKeys === 'reject'
    const key = { kind: 'scalar', scalar: string } as const
    const node = {
      kind: 'entries',
      key,
      value: { kind: 'json', unique },
      into: 'dictionary',
      unique,
      mayCollide: false,
    } as const
    restSlot = { kind: 'slot', index: all.length, node }
    properties.push([rest, restSlot])
  }

  const others = restSlot ?? (around && around.others !== 'ignore' ? around.others : form.unknownMembers)
  const ordered = [...(around?.before ?? []), ...inWrittenOrder(members), ...(around?.after ?? [])]
  const wire = wireObject(around?.owner ?? name, ordered, others, form, planner.report)
  return { kind: 'struct', name, wire, shape: { kind: 'object', properties } }
}
