import { type CaseDescription, knownCases, listOf, type Tag, type UnionDescription } from '../codec/codec.js'
import type { Layout, UnionCase } from '../codec/layout.js'
import { quote, refuse } from '../error.js'
import { right } from '../fp.js'
import { ValueSource } from '../json/source.js'
import { getOwn } from '../json/value.js'
import { string } from '../scalar/basic.js'
import { layOut, partsOf } from './case.js'
import { ENCODINGS } from './encodings/index.js'
import { checkRenames, type Owner } from './fields.js'
import { applyPolicy } from './naming.js'
import type { Choice, Node, Reading, Shape, Slot, Struct } from './plan.js'
import type { Planner, Scope } from './scope.js'
import { select } from './select.js'
import type { Form } from './settings.js'

export function planUnion(planner: Planner, codec: UnionDescription, scope: Scope): Node {
  const [form, inner] = planner.formOf(codec, scope, true)
  return planCases(planner, codec, form, inner)
}

export function planCases(planner: Planner, codec: UnionDescription, form: Form, scope: Scope): Node {
  const { name, cases, style } = codec
  checkUnion(planner, codec, form)
  const enumLike = cases.every((each) => each.fields.length === 0 || each.form === 'unknown')
  // Under the serializer's own unwrapFieldlessTags, .NET reads the wrapped form too; a type-safe enum has none.
  const isBareEnum =
    style === 'enumeration' && !planner.settings.unwrapFieldlessTags && cases.every((each) => each.form !== 'unknown')
  const written = new Map<string, Struct>()
  const readings: Reading[] = []
  let tagged = false

  const readingsOf = (
    unionCase: CaseDescription,
    tags: readonly Tag[],
    alone: boolean,
  ): (Reading & { hasTag: boolean })[] => {
    const policy = form.unionFieldNaming ?? form.propertyNaming
    const owner: Owner = {
      planner,
      name: `${name}.${unionCase.name}`,
      form,
      scope,
      policy,
      prefix: `${unionCase.name}.`,
    }
    const parts = partsOf(owner, unionCase, enumLike)
    return layoutsOf(parts, form, scope.asKey === true, alone, isBareEnum).flatMap((layout, index) => {
      const { wire, fields, hasTag } = layOut(owner, unionCase, tags, layout, parts.unwrapsRecord)
      // A second form without a tag could only be mistaken for another case.
      if (index > 0 && !hasTag) return []
      const struct: Struct = {
        kind: 'struct',
        name: style === 'wrapper' ? name : owner.name,
        wire,
        shape: shapeOf(codec, unionCase, fields),
      }
      tagged ||= hasTag
      return [{ struct, wire, written: index === 0, hasTag }]
    })
  }

  for (const unionCase of knownCases(codec)) {
    const forms = readingsOf(unionCase, tagsOf(planner, name, unionCase, form, scope), cases.length === 1)
    if (forms.length === 0) planner.report(`${name}.${unionCase.name}: the union encoding gives no layout`)
    else written.set(unionCase.tag, forms[0].struct)
    readings.push(...forms)
  }
  if (cases.length === 1 && readings.length === 1 && !tagged) return readings[0].struct

  const discriminant = style === 'wrapper' ? undefined : codec.discriminant
  const choice = {
    kind: 'choice',
    name,
    discriminant,
    cases: written,
    readings,
    tagFirst: !form.allowUnorderedTag,
    dispatch: {},
  } as const
  for (const unknown of cases.filter((each) => each.form === 'unknown')) {
    const struct = catchAll(planner, codec, unknown, scope, () => ({ ...choice, tagged }))
    // Where a newer writer would put its tag shows in the layouts of cases with no, one and two fields.
    const probes = (scope.asKey ? [0] : [0, 1, 2]).flatMap((count) => {
      const fields = Array.from({ length: count }, (_, index) => ({ ...unknown.fields[0], key: `\0${index}` }))
      return readingsOf({ ...unknown, fields }, [], false).filter((reading) => reading.hasTag)
    })
    if (probes.length === 0) planner.report(`${name}.${unknown.name}: unknownCase needs an encoding with a tag`)
    written.set(unknown.tag, struct)
    readings.push(...probes.map(({ wire }) => ({ struct, wire, written: true })))
  }
  return { ...choice, tagged }
}

function layoutsOf(
  parts: UnionCase,
  form: Form,
  asKey: boolean,
  alone: boolean,
  isBareEnum: boolean,
): readonly Layout[] {
  const { fields, tag } = parts
  if (alone && fields.length === 1 && (form.unwrapSingleCaseUnions || asKey)) return fields
  if (fields.length === 0 && asKey) return [tag]
  const { unionEncoding } = form
  const layouts = listOf((typeof unionEncoding === 'function' ? unionEncoding : ENCODINGS[unionEncoding])(parts))
  if (fields.length > 0 || !form.unwrapFieldlessTags || layouts[0] === tag) return layouts
  return isBareEnum ? [tag] : [tag, ...layouts]
}

function tagsOf(
  planner: Planner,
  union: string,
  { name, names }: CaseDescription,
  form: Form,
  { asKey }: Scope,
): readonly Tag[] {
  const renamed = form.caseNames && getOwn(form.caseNames, name)
  const policy = form.tagNaming ?? (asKey ? form.propertyNaming : undefined)
  const tags = renamed === undefined ? (names ?? [applyPolicy(policy, name)]) : listOf(renamed as Tag)
  if (
    tags.length === 0 ||
    !tags.every((tag) => typeof tag === 'string' || typeof tag === 'boolean' || Number.isSafeInteger(tag))
  ) {
    planner.report(`${union}.${name}: a tag is a string, an integer or a boolean, or a list of them`)
  }
  return asKey ? tags.map(String) : tags
}

function shapeOf(
  { style, discriminant }: UnionDescription,
  unionCase: CaseDescription,
  fields: readonly Shape[],
): Shape {
  const { form, property } = unionCase
  const tag: Shape = { kind: 'constant', value: unionCase.tag }
  if (style === 'wrapper') return fields[0]
  if (style === 'enumeration' && form !== 'unknown') return tag
  const payload = form === 'tuple' ? ({ kind: 'array', items: fields } as const) : { ...fields[0], optional: false }
  const properties =
    form === 'named'
      ? unionCase.fields.map(({ key }, index) => [key, fields[index]] as const)
      : [[property, payload] as const]
  return { kind: 'object', properties: [[discriminant, tag], ...properties] }
}

/** Holds the whole value. On write, it checks that the value would be read as unknown again. */
function catchAll(
  planner: Planner,
  codec: UnionDescription,
  unknown: CaseDescription,
  scope: Scope,
  choiceOf: () => Choice,
): Struct {
  const encode = (raw: unknown): unknown =>
    select(choiceOf(), new ValueSource(raw, planner.settings), 0) === struct
      ? raw
      : refuse('lossy', `the raw value of ${struct.name} has no unknown tag, so it would not read back as that case`)
  const inner: Node = scope.asKey ? { kind: 'scalar', scalar: string } : planner.plan(unknown.fields[0].codec, scope)
  const wire: Slot = { kind: 'slot', index: 0, node: { kind: 'convert', inner, conversion: { decode: right, encode } } }
  const struct: Struct = {
    kind: 'struct',
    name: `${codec.name}.${unknown.name}`,
    wire,
    shape: shapeOf(codec, unknown, [wire]),
  }
  return struct
}

function checkUnion(planner: Planner, { name, cases, style, discriminant }: UnionDescription, form: Form): void {
  const names = cases.map((each) => each.name)
  const fields = cases.flatMap((each) => each.fields.flatMap(({ key }) => [key, `${each.name}.${key}`]))
  checkRenames(planner, name, 'caseNames', form.caseNames, names)
  checkRenames(planner, name, 'fieldNames', form.fieldNames, fields)
  if (cases.length === 0) planner.report(`${name} has no case`)
  if (new Set(names).size < names.length) planner.report(`${name} has two cases of one name`)
  if (cases.filter((each) => each.form === 'unknown').length > 1) {
    planner.report(`${name} has more than one unknownCase`)
  }
  for (const each of style === 'tagged' ? cases : []) {
    if (each.form === 'named' ? each.fields.some(({ key }) => key === discriminant) : each.property === discriminant) {
      planner.report(`${name}.${each.name} has a property named like the discriminant, ${quote(discriminant)}`)
    }
  }
}
