/** F# unions, and classes with derived types. */
import type { Options } from '../../codec/options.js'
import { applyPolicy, camelCase } from '../../plan/naming.js'
import type { Doc } from '../print/doc.js'
import {
  call,
  documented,
  ifAny,
  list,
  literal,
  object,
  objectType,
  property,
  quote,
  unionType,
  unique,
  word,
} from '../print/syntax.js'
import { assemble, type Body, metaOf, wireNamesOf } from './body.js'
import { deprecationOf, docOf, type Expressions, type Place } from './expressions.js'
import { asDeclared, policyOf, unionOptions } from './forms.js'
import { attributeOf, type Case, type Member, type TypeFacts } from './model.js'
import { recordOf } from './records.js'

type Tag = string | number | boolean

const printTags = (tags: readonly Tag[]): Doc => (tags.length === 1 ? literal(tags[0]) : list(tags.map(literal)))

const JSON_NET_OWN: Options = { unionEncoding: 'adjacentTag', tagName: 'Case', unwrapRecordCases: false }

/** The options that a union's converter and attributes stand for. */
function optionsOf({ forms, graph }: Expressions, facts: TypeFacts): Options {
  const { fsharp, converter } = facts
  const custom = graph.customForms.get(facts)?.kind
  if (custom)
    return custom === 'constants'
      ? { unwrapFieldlessTags: true }
      : { unionEncoding: 'transparent', unwrapRecordCases: false }
  if (fsharp) {
    const options = unionOptions(fsharp)
    return {
      ...options,
      // These two converters show their form by what they are, and keep no options.
      ...(converter?.includes('Unwrapped') && { unwrapSingleCaseUnions: true }),
      tagNaming: options.tagNaming ?? (forms.all.tagNaming || forms.isNative ? asDeclared : undefined),
      unionFieldNaming: policyOf(fsharp.fieldNaming),
      omitNone: fsharp.skippableOptions === 'Always',
    }
  }
  if (forms.preset === 'fsCodecNewtonsoft' && !converter?.startsWith('FsCodec')) return JSON_NET_OWN
  const tagName =
    attributeOf(facts, 'JsonUnionConverterOptions')?.args[0] ??
    (attributeOf(facts, 'JsonConverter')?.args[1] as unknown[] | undefined)?.[0]
  const isObject = converter?.includes('.UnionConverter') && facts.cases?.every(({ members }) => members.length === 0)
  return forms.preset.startsWith('fsCodec')
    ? { tagName: tagName as string | undefined, unionEncoding: isObject ? 'internalTag' : undefined }
    : {}
}

export function unionOf(
  scope: Expressions,
  facts: TypeFacts,
  place: Place,
  recurs: boolean,
  cases: readonly Case[] = facts.cases ?? [],
): Body {
  const { forms } = scope
  const options = optionsOf(scope, facts)
  const form = { ...forms.all, ...forms.own(options) }
  const followsPolicy = forms.isNative || Boolean(facts.fsharp)
  const isBare = ({ json }: Case): boolean => /^("|-?\d|true|false)/.test(json ?? '')
  const tagsOf = (each: Case): Tag[] => {
    const declared = followsPolicy
      ? wireNamesOf(each, facts.fsharp ? ['JsonName', 'JsonPropertyName'] : ['JsonPropertyName'])
      : [each.name]
    const written = isBare(each) ? JSON.parse(each.json as string) : declared[0]
    return written === declared[0] ? declared : [written]
  }
  const renamed = (each: Case, name = each.name): Doc | undefined => {
    const tags = tagsOf(each)
    const usual = applyPolicy(form.tagNaming ?? (forms.isNative ? form.propertyNaming : undefined), name)
    return tags.length > 1 || tags[0] !== usual ? printTags(tags) : undefined
  }
  const isNull = (each: Case): boolean =>
    each.json === 'null' ||
    (each.json === undefined &&
      each === cases.find(({ members }) => members.length === 0) &&
      /UseNull/.test(String(attributeOf(facts, 'CompilationRepresentation')?.args[0])))

  if (!place.parameters && cases.every((each) => each.members.length === 0 && !isNull(each))) {
    const caseNames = cases.flatMap((each) => {
      const tags = renamed(each)
      return tags ? [property(each.name, tags)] : []
    })
    const wrapped =
      cases[0].json === undefined
        ? !form.unwrapFieldlessTags && !/^(fsCodec|fable)/.test(forms.preset)
        : !isBare(cases[0])
    const meta = metaOf(
      scope,
      wrapped ? options : { tagNaming: options.tagNaming, tagCaseInsensitive: options.tagCaseInsensitive },
      { unwrapFieldlessTags: wrapped && 'false', caseNames: caseNames.length > 0 && object(caseNames) },
    )
    return {
      codec: call(
        'c.enumeration',
        quote(place.name),
        list(cases.map((each) => documented(docOf(each), quote(each.name), deprecationOf(each)))),
        ...meta,
      ),
    }
  }

  // Whether the names of fields are on the wire, and what they are there.
  const isAlone = cases.length === 1 && cases[0].members.length === 1
  const isTransparent = form.unionEncoding === 'transparent' || (isAlone && form.unwrapSingleCaseUnions)
  const hasNames = !isTransparent && (form.namedFields || form.unwrapRecordCases || form.unionEncoding === 'untagged')
  const policy = form.unionFieldNaming ?? form.propertyNaming
  const wireNames =
    (each: Case) =>
    (member: Member): string[] | undefined => {
      const own =
        facts.fsharp &&
        each.attributes?.findLast(({ name, named }) => name === 'JsonName' && named.Field === member.name)
      if (!hasNames || (form.fieldNamesFromTypes && /^Item\d*$/.test(member.name) && !own)) return undefined
      return own ? own.args.flat(2).map(String) : [followsPolicy ? member.spelt : member.name]
    }
  const fieldNames: Doc[] = []
  /** The codecs of fields that have no name in memory. */
  const unnamed = (each: Case, name: string) =>
    each.members.map((member, index) => {
      const item = each.members.length > 1 ? `Item${index + 1}` : 'Item'
      const names = wireNames(each)(member)
      const isUsual = names?.length === 1 && names[0] === applyPolicy(policy, item) && !form.fieldNamesFromTypes
      if (names && !isUsual) fieldNames.push(property(`${name}.${item}`, printTags(names)))
      return scope.of(member.type as NonNullable<Member['type']>, { ...place, name: place.name + word(each.name) })
    })

  if (isAlone && !recurs && !place.parameters) {
    const [inner] = unnamed(cases[0], place.name)
    const tags = isTransparent ? undefined : renamed(cases[0], place.name)
    const more = {
      caseNames: tags && object([property(place.name, tags)]),
      fieldNames: fieldNames.length > 0 && object(fieldNames),
    }
    return {
      codec: call(
        'c.wrapper',
        quote(place.name),
        inner.codec,
        ...metaOf(scope, isTransparent ? { unwrapSingleCaseUnions: true } : options, more),
      ),
    }
  }

  const made = cases.map((each) => {
    const { members } = each
    // A lone `value` is what an unnamed field is called in memory.
    const isUnnamed =
      members.length > 0 &&
      (members.every(({ name }) => /^Item\d*$/.test(name)) ||
        (members.length === 1 && camelCase(word(members[0].name)) === 'value'))
    const items = isUnnamed ? unnamed(each, each.name) : []
    const fields = isUnnamed
      ? []
      : scope.fields(members, { ...place, name: place.name + word(each.name) }, policy, wireNames(each))
    const payload =
      items.length === 1
        ? items[0].codec
        : isUnnamed
          ? list(items.map(({ codec }) => codec))
          : object(fields.map(({ codec }) => codec))
    const value = items.length === 1 ? items[0].type : ['readonly ', list(items.map(({ type }) => type))]
    const [variant] = ifAny({ name: isTransparent ? undefined : renamed(each), asNull: isNull(each) && 'true' })
    const type = objectType([
      `readonly _tag: ${quote(each.name)}`,
      ...(isUnnamed ? [['readonly value: ', value]] : fields.map((field) => field.type)),
    ])
    return {
      codec: property(each.name, variant ? call('c.variant', payload, variant) : payload),
      type: documented(docOf(each), type, deprecationOf(each)),
    }
  })
  return {
    codec: call(
      'c.union',
      quote(place.name),
      object(made.map(({ codec }) => codec)),
      ...metaOf(scope, options, { fieldNames: fieldNames.length > 0 && object(fieldNames) }),
    ),
    type: unionType(made.map(({ type }) => type)),
    kind: 'UnionOf',
  }
}

/** `[JsonPolymorphic]`: a union of the derived types, and of the base if it can be made. */
export function polymorphicOf(scope: Expressions, facts: TypeFacts, place: Place): Body {
  const { graph } = scope
  const derived = facts.derived ?? []
  const taken = new Set<string>()
  const cases = derived
    .filter(({ type }) => graph.factsOf(type) !== facts)
    .map(({ tag, type }) => {
      const inner = graph.factsOf(type)
      const name = unique(scope.names.get(graph.keyOf(type) as string) as string, taken)
      // Here a type that has derived types of its own is just itself.
      const { codec, type: value = 'never' } = inner.derived ? recordOf(scope, inner, { name }) : scope.of(type, place)
      return { name, codec, value, tags: [tag as Tag] }
    })
  const baseTag = derived.find(({ type }) => graph.factsOf(type) === facts)?.tag
  const base = facts.isAbstract ? undefined : unique(place.name, taken)
  let before: Doc | undefined
  if (base) {
    const name = unique(`${place.name}Base`, new Set(scope.names.values()))
    before = [assemble(scope, { name }, recordOf(scope, facts, { name }), { name }, `${facts.name} itself`), '\n\n']
    cases.unshift({ name: base, codec: name, value: name, tags: baseTag === undefined ? [] : [baseTag] })
  }
  const options: Options = {
    unionEncoding: 'internalTag',
    tagName: facts.tagName,
    unwrapRecordCases: true,
    unwrapSingleCaseUnions: false,
  }
  const variants = cases.map(({ name, codec, tags }) =>
    property(name, call('c.variant', codec, ...ifAny({ name: printTags(tags) }))),
  )
  return {
    codec: call(
      'c.union',
      quote(place.name),
      object(variants),
      ...metaOf(scope, options, {}, { defaultCase: base && quote(base) }),
    ),
    type: unionType(
      cases.map(({ name, value }) => objectType([`readonly _tag: ${quote(name)}`, ['readonly value: ', value]])),
    ),
    kind: 'UnionOf',
    before,
  }
}
