/** Works out, from the cases' layouts alone, how a reader tells them apart. */

import type { Literal } from '../codec/types.js'
import { quote } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import { Literals } from '../json/literals.js'
import { Names } from '../json/names.js'
import type { Kind } from '../json/value.js'
import { formsOf, type OuterForm } from '../runtime/forms.js'
import { isAlwaysWritten, selectByMembers } from '../runtime/members.js'
import type { Choice, Dispatch, Member, Struct, TagPlace, Wire, WireObject } from '../runtime/plan.js'
import { readTagKey, readTagValue, selectByKind, selectByTag, selectByTagOrDefault } from '../runtime/select.js'
import { writtenMembers } from '../runtime/values.js'

type Report = (problem: string) => void

/** One outer form of one case. */
interface CaseForm extends OuterForm {
  readonly struct: Struct
}

/** An item's index, or a member with its object. */
type Step = number | readonly [Member, WireObject]

/** Where one form has its tag, and what that is. */
interface FoundTag {
  readonly path: readonly Step[]
  readonly asKey: boolean
  readonly values: readonly Literal[]
  readonly ignoreCase: boolean
}

export function buildDispatch(choice: Choice, report: Report): void {
  const forms = choice.readings.flatMap(({ struct, wire }) => formsOf(wire).map((form) => ({ ...form, struct })))
  for (const kind of new Set(forms.map((form) => form.kind))) {
    const ofKind = forms.filter((form) => form.kind === kind)
    choice.dispatch[kind] = dispatchOf(choice, kind, ofKind, report)
  }
}

function dispatchOf(choice: Choice, kind: Kind, all: readonly CaseForm[], report: Report): Dispatch {
  const tags = all.map(
    ({ wire }) => wire && (findTag(wire) ?? (wire.kind === 'constant' ? literalsOf(wire) : undefined)),
  )
  const alone = all.every((form) => form.struct === all[0].struct)
  if (tags.every((tag) => tag !== undefined) && (choice.tagged || !alone)) {
    return byTag(all, tags, choice, report)
  }
  const byKind = { by: 'kind', select: selectByKind, struct: all[0].struct } as const
  if (alone) return byKind

  // A form that is only read, such as a quoted number, gives way to the case that writes that kind.
  const written = all.filter((form) => form.written)
  const areObjects = all.every((form) => form.wire?.kind === 'object')
  if (!areObjects && written.length > 0 && written.length < all.length) return dispatchOf(choice, kind, written, report)
  if (areObjects) return byLiteralMember(all, choice) ?? byMembers(all, report)
  const names = [...new Set(all.map((form) => form.struct.name))]
  report(`${names.join(' and ')} cannot be told apart: each can be a JSON ${kind}`)
  return byKind
}

function findTag(wire: Wire): FoundTag | undefined {
  if (wire.kind === 'constant') return wire.isTag ? literalsOf(wire) : undefined
  if (wire.kind === 'slot') {
    const inlined = wire.inlined && formsOf(wire)[0].wire
    return inlined ? findTag(inlined) : undefined
  }
  const steps =
    wire.kind === 'array'
      ? wire.items.map((item, index) => [index, item] as const)
      : writtenMembers(wire).map((member) => [[member, wire] as const, member.value] as const)
  for (const [step, part] of steps) {
    if (typeof step !== 'number' && step[0].isTag) {
      return { path: [], asKey: true, values: step[0].names, ignoreCase: step[1].table.ignoreCase }
    }
    const found = part && findTag(part)
    if (found) return { ...found, path: [step, ...found.path] }
  }
  return undefined
}

/** The values of something that can only be one of a few constants. */
function literalsOf(part: Wire): FoundTag | undefined {
  const constants = formsOf(part).map((form) => form.wire)
  if (!constants.every((each) => each?.kind === 'constant')) return undefined
  const values = [...new Set(constants.flatMap((each) => each.values))]
  return { path: [], asKey: false, values, ignoreCase: constants.some((each) => each.table.names.ignoreCase) }
}

function stepToSeek(step: Step): Names | number {
  if (typeof step === 'number') return step
  const entries = step[0].names.map((name) => [name, 0] as const)
  return new Names(entries, step[1].table.ignoreCase)
}

const isFirstMember = (step: Step): boolean => typeof step === 'number' || step[0] === writtenMembers(step[1])[0]

function byTag(
  forms: readonly CaseForm[],
  tags: readonly FoundTag[],
  { tagFirst, defaultCase }: Pick<Choice, 'tagFirst' | 'defaultCase'>,
  report: Report,
): Dispatch {
  const placeKeys = tags.map(({ path, asKey }) =>
    JSON.stringify([asKey, path.map((step) => (typeof step === 'number' ? step : step[0].names))]),
  )
  const places = [...new Set(placeKeys)].map((placeKey): TagPlace => {
    const here = [...tags.keys()].filter((index) => placeKeys[index] === placeKey)
    const ignoreCase = here.some((index) => tags[index].ignoreCase)
    // A form that is only read must not refuse a union whose tags differ in letter case alone.
    const foldsToCheck = ignoreCase && here.some((index) => forms[index].written)
    const structs = [...new Set(here.map((index) => forms[index].struct))]
    const owners = new Map<Literal, Struct>()
    const entries = here.flatMap((index) =>
      tags[index].values.map((value) => {
        const { struct } = forms[index]
        const key = foldsToCheck && typeof value === 'string' ? upperInvariant(value) : value
        const owner = owners.get(key) ?? struct
        if (owner.name !== struct.name) report(`${owner.name} and ${struct.name} both have the tag ${quote(value)}`)
        owners.set(key, owner)
        return [value, structs.indexOf(owner)] as const
      }),
    )
    const { path, asKey } = tags[here[0]]
    return {
      path: path.map(stepToSeek),
      asKey,
      read: asKey ? readTagKey : readTagValue,
      firstOnly: tagFirst && here.every((index) => tags[index].path.every(isFirstMember)),
      tags: new Literals(entries, ignoreCase),
      structs,
      otherwise:
        forms[here.find((index) => tags[index].values.length === 0 && forms[index].struct !== defaultCase) ?? -1]
          ?.struct,
    }
  })
  return { by: 'tag', select: defaultCase && forms[0].kind === 'object' ? selectByTagOrDefault : selectByTag, places }
}

/** Objects that all need one member, each with constants of its own there, are told apart as if that were a tag. */
function byLiteralMember(forms: readonly CaseForm[], { defaultCase }: Choice): Dispatch | undefined {
  const objects = forms.map((form) => form.wire as WireObject)
  for (const { names } of objects[0].members) {
    const tags = objects.map((object): FoundTag | undefined => {
      const member = object.members.find((each) => each.required && each.names.join() === names.join())
      const found = member?.value && literalsOf(member.value)
      return found ? { ...found, path: [[member, object]] } : undefined
    })
    let sound = true
    const dispatch =
      tags.every((tag) => tag !== undefined) &&
      byTag(forms, tags, { tagFirst: false, defaultCase }, () => (sound = false))
    if (dispatch && sound) return dispatch
  }
  return undefined
}

function byMembers(forms: readonly CaseForm[], report: Report): Dispatch {
  const objects = forms.map((form) => form.wire as WireObject)
  const all = [...new Set(objects.flatMap((object) => object.members.flatMap((member) => member.names)))]
  const ignoreCase = objects.some((object) => object.table.ignoreCase)

  // Two cases are confused when one can write an object that holds all that the other always writes, and no more.
  const knows = (object: WireObject, member: Member): boolean => object.table.find(member.names[0]) >= 0
  const writes = (object: WireObject, { names }: Member): boolean =>
    names.some((name) => object.members[object.table.find(name)]?.written)
  for (const [i, a] of objects.entries()) {
    for (const [j, b] of objects.entries()) {
      const [first, second] = [forms[Math.min(i, j)].struct, forms[Math.max(i, j)].struct]
      const confused =
        first !== second &&
        forms[i].written &&
        a.members.every((member) => !isAlwaysWritten(member) || knows(b, member)) &&
        b.members.every((member) => !isAlwaysWritten(member) || writes(a, member))
      if (confused) {
        report(
          `${first.name} and ${second.name} cannot be told apart by their members; rename a field, or use an encoding with a tag`,
        )
      }
    }
  }
  return {
    by: 'members',
    select: selectByMembers,
    picks: new Map(),
    names: new Names(
      all.map((name, index) => [name, index]),
      ignoreCase,
    ),
    candidates: objects.map(({ members, table }, index) => ({
      struct: forms[index].struct,
      members,
      indices: all.map((name) => table.find(name)),
    })),
  }
}
