import { heldBy, isScalar, type RecordDescription, recordFields } from '../codec/codec.js'
import { refuseReference } from '../runtime/metadata.js'
import type { Member, Node, Shape, Slot } from '../runtime/plan.js'
import { string } from '../scalar/basic.js'
import { DIALECT } from './dialect.js'
import { checkRenames, fieldMember, ignoredShape, inWrittenOrder } from './fields.js'
import type { Owner, Planner, Scope } from './scope.js'
import { wireObject } from './wire.js'

export function planRecord(planner: Planner, codec: RecordDescription, outer: Scope): Node {
  const { name, computed, rest } = codec
  const fields = recordFields(codec)
  const { around } = outer
  const { isJsonNet, hasReferences } = planner.settings[DIALECT]
  // An envelope is not the type that any options were meant for.
  const [form, { own, replacing }] = planner.formOf(codec, codec.role === 'envelope' ? {} : outer, true)
  const owner: Owner = {
    planner,
    name,
    form,
    scope: codec.role === 'envelope' ? outer : { own, replacing },
    policy: form.propertyNaming,
    prefix: '',
  }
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
  // The case was picked by its tag, so a field that is named like the tag can have that key to itself.
  const isShadowed = ({ names, value }: Member): boolean =>
    value?.kind === 'constant' &&
    value.isTag &&
    members.some((member) => member.read && member.names.includes(names[0]) && canBeTag(member))
  const before = around?.before ?? []
  const ordered = [...before.filter((each) => !isShadowed(each)), ...inWrittenOrder(members), ...(around?.after ?? [])]
  const object = wireObject(planner, around?.owner ?? name, ordered, others, form)
  const metadata =
    isJsonNet && !around && rest !== undefined ? ['$id', '$type'].filter((key) => object.table.find(key) < 0) : []
  const first = [
    ...before.filter(isShadowed),
    ...metadata.map((key, at) => fromRest(rest as string, key, all.length + 1 + at)),
  ]
  const wire = first.length > 0 ? { ...object, first, unique: object.unique && metadata.length > 0 } : object
  const guard = hasReferences && !around && object.table.find('$ref') < 0 ? refuseReference : undefined
  return { kind: 'struct', name, wire, shape: { kind: 'object', properties }, guard }
}

function canBeTag({ field }: Member): boolean {
  const held = field && heldBy(field.codec)
  return (
    !!held &&
    (isScalar(held, 'string') || held.kind === 'literal' || (held.kind === 'union' && held.style === 'enumeration'))
  )
}

/** Json.NET heeds its metadata only at the start of an object. */
function fromRest(rest: string, key: string, index: number): Member {
  const get = (value: Record<string, Record<string, unknown> | undefined>): unknown => value[rest]?.[key]
  const value: Slot = { kind: 'slot', index, node: { kind: 'json', unique: false }, get }
  return { names: [key], value, read: false, written: true, required: false, omit: 'undefined' }
}
