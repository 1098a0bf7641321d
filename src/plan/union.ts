import { type CaseDescription, knownCases, listOf, type UnionDescription } from '../codec/codec.js'
import type { Layout, UnionCase, UnionEncoding } from '../codec/layout.js'
import type { Form } from '../codec/options.js'
import type { Tag } from '../codec/types.js'
import { refuse } from '../error.js'
import { right } from '../fp.js'
import { upperInvariant } from '../json/letter-case.js'
import { ValueSource } from '../json/source.js'
import { getOwn } from '../json/value.js'
import type { Choice, Node, Reading, Shape, Slot, Struct } from '../runtime/plan.js'
import { select } from '../runtime/select.js'
import { string } from '../scalar/basic.js'
import { layOut, loneField, partsOf } from './case.js'
import { checkUnion } from './check-union.js'
import { DIALECT } from './dialect.js'
import { ENCODINGS } from './encodings/index.js'
import { applyPolicy } from './naming.js'
import type { Owner, Planner, Scope } from './scope.js'

/** An encoding of our own that keeps the tag apart from the JSON, and so gives every case one. */
export type TagApart = UnionEncoding & { readonly keepsTagApart?: true }

type CaseReading = Reading & { readonly hasTag: boolean; readonly hasTagMember: boolean }

export function planUnion(planner: Planner, codec: UnionDescription, scope: Scope): Node {
  const [form, inner] = planner.formOf(codec, codec.role ? {} : scope, true)
  return planCases(planner, codec, form, codec.role ? scope : inner)
}

export function planCases(planner: Planner, codec: UnionDescription, given: Form, scope: Scope): Node {
  const { name, cases, style } = codec
  checkUnion(planner, codec, given)
  const planning = new Cases(planner, codec, given, scope)
  const written = new Map<string, Struct>()
  const readings: CaseReading[] = []
  let defaultCase: Struct | undefined

  for (const unionCase of knownCases(codec)) {
    const forms = planning.readingsOf(unionCase, planning.tagsOf(unionCase))
    if (forms.length === 0) planner.report(`${name}.${unionCase.name}: the union encoding gives no layout`)
    else written.set(unionCase.tag, forms[0].struct)
    readings.push(...forms)
    if (!planning.isDefault(unionCase)) continue
    defaultCase = forms.find(({ hasTagMember }) => hasTagMember)?.struct
    if (!defaultCase) planner.report(`${name}: defaultCase needs an encoding whose tag is a member of an object`)
  }
  if (cases.length === 1 && readings.length === 1 && !readings[0].hasTag) return readings[0].struct

  const choiceOf = (): Choice => choice
  for (const unknown of cases.filter((each) => each.form === 'unknown')) {
    const struct = catchAll(planner, codec, unknown, scope, choiceOf)
    // Where a newer writer would put its tag shows in the layouts of cases with no, one and two fields.
    const probes = (scope.asKey ? [0] : [0, 1, 2]).flatMap((count) => {
      const fields = Array.from({ length: count }, (_, index) => ({ ...unknown.fields[0], key: `\0${index}` }))
      return planning.readingsOf({ ...unknown, fields }, []).filter((reading) => reading.hasTag)
    })
    if (probes.length === 0) planner.report(`${name}.${unknown.name}: unknownCase needs an encoding with a tag`)
    written.set(unknown.tag, struct)
    readings.push(...probes.map((probe) => ({ ...probe, struct, written: true })))
  }
  const choice: Choice = {
    kind: 'choice',
    name,
    discriminant: style === 'wrapper' ? undefined : codec.discriminant,
    cases: written,
    readings,
    tagged: readings.some(({ hasTag }) => hasTag),
    hasFieldless: cases.some(({ fields }) => fields.length === 0),
    tagFirst: !given.allowUnorderedTag,
    defaultCase,
    kinds: [],
    dispatch: {},
  }
  return choice
}

/** Lays out the cases of one union. */
class Cases {
  private readonly form: Form
  /** Whether every case must be its tag and its fields, with no short or absent form. */
  private readonly isTagApart: boolean

  constructor(
    private readonly planner: Planner,
    private readonly codec: UnionDescription,
    form: Form,
    private readonly scope: Scope,
  ) {
    this.isTagApart = (form.unionEncoding as TagApart).keepsTagApart === true
    this.form = form
    if (!scope.asKey && !planner.settings[DIALECT].tagsAsProperties) return
    // Such tags go by the options for properties, as far as they can still be told apart.
    this.form = { ...form, tagNaming: form.tagNaming ?? form.propertyNaming }
    const tags = knownCases(codec).flatMap((each) => this.tagsOf(each).map((tag) => upperInvariant(String(tag))))
    if (form.propertyCaseInsensitive && new Set(tags).size === tags.length) {
      this.form = { ...this.form, tagCaseInsensitive: true }
    }
  }

  isDefault({ name }: CaseDescription): boolean {
    return name === this.codec.defaultCase && !this.isTagApart && !this.scope.asKey
  }

  tagsOf(unionCase: CaseDescription): readonly Tag[] {
    const { name, names } = unionCase
    const { caseNames, tagNaming } = this.form
    const renamed = caseNames && getOwn(caseNames, name)
    const tags = renamed === undefined ? (names ?? [applyPolicy(tagNaming, name)]) : listOf(renamed as Tag)
    if (
      (tags.length === 0 && !this.isDefault(unionCase)) ||
      !tags.every((tag) => typeof tag === 'string' || typeof tag === 'boolean' || Number.isSafeInteger(tag))
    ) {
      this.planner.report(`${this.codec.name}.${name}: a tag is a string, an integer or a boolean, or a list of them`)
    }
    return this.scope.asKey ? tags.map(String) : tags
  }

  readingsOf(unionCase: CaseDescription, tags: readonly Tag[]): CaseReading[] {
    const { planner, codec, form, scope } = this
    const policy = form.unionFieldNaming ?? form.propertyNaming
    const owner: Owner = {
      planner,
      name: `${codec.name}.${unionCase.name}`,
      form,
      scope,
      policy,
      prefix: `${unionCase.name}.`,
    }
    const enumLike = unionCase.fields.length === 0 && knownCases(codec).every(({ fields }) => fields.length === 0)
    const name = codec.style === 'wrapper' ? codec.name : owner.name
    const isDefault = this.isDefault(unionCase)
    const layOutAll = (parts: UnionCase, change = (layout: Layout): Layout => layout): CaseReading[] =>
      this.layoutsOf(unionCase, parts, tags).flatMap((layout, index) => {
        const { wire, fields, ...tag } = layOut(owner, unionCase, tags, change(layout), { ...parts, isDefault })
        // A second form without a tag could only be mistaken for another case.
        if (index > 0 && !tag.hasTag) return []
        const struct: Struct = { kind: 'struct', name, wire, shape: shapeOf(codec, unionCase, fields) }
        return { struct, wire, written: index === 0, ...tag }
      })

    const parts = partsOf(owner, unionCase, enumLike)
    const isTuple = parts.unwrapsRecord && Object(loneField(owner, unionCase)).role === 'tuple'
    if (!isTuple || planner.settings[DIALECT].unwraps !== 'records' || this.isTagApart) return layOutAll(parts)
    const [whole] = layOutAll({ ...parts, unwrapsRecord: false })
    // 0.1.0 unwrapped the tuple. That form is closed, or one of options alone would take any damaged value.
    const [unwrapped] = layOutAll(parts, (layout) => ({ ...layout, closed: true }))
    return [whole.hasTagMember && whole.wire.kind === 'object' ? withOldForm(whole, unwrapped.struct) : unwrapped]
  }

  private layoutsOf(
    { asNull, form: caseForm }: CaseDescription,
    parts: UnionCase,
    tags: readonly Tag[],
  ): readonly Layout[] {
    const { planner, codec, form, scope } = this
    const { fields, tag } = parts
    const isAlone = codec.cases.length === 1 && caseForm !== 'unknown' && codec.defaultCase === undefined
    if (isAlone && fields.length === 1 && (form.unwrapSingleCaseUnions || scope.asKey)) return fields
    if (fields.length === 0 && scope.asKey) return [tag]
    const { unionEncoding } = form
    let layouts = listOf((typeof unionEncoding === 'function' ? unionEncoding : ENCODINGS[unionEncoding])(parts))
    const hasBareTag = fields.length === 0 && form.unwrapFieldlessTags && (tags.length > 0 || caseForm === 'unknown')
    // Under the serializer's own unwrapFieldlessTags, .NET reads the wrapped form too; a type-safe enum has none.
    const isBareEnum =
      codec.style === 'enumeration' &&
      !planner.settings.unwrapFieldlessTags &&
      knownCases(codec).length === codec.cases.length
    if (hasBareTag && layouts[0] !== tag) layouts = isBareEnum ? [tag] : [tag, ...layouts]
    return asNull && !this.isTagApart ? [{ constant: null }, ...layouts] : layouts
  }
}

/** A case that is also read in another form with the same tag. */
function withOldForm(current: CaseReading, old: Struct): CaseReading {
  const forms = [current.struct, old].map((node) => ({ node, lift: (value: unknown) => value }))
  const node: Node = { kind: 'upgrade', inner: current.struct, forms, byKind: undefined }
  const wire: Slot = { kind: 'slot', index: 0, node, inlined: true }
  return { ...current, wire, struct: { ...current.struct, wire, shape: wire } }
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
