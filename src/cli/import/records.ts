/** F# records, and classes. */

import type { Options } from '../../codec/options.js'
import { camelCase } from '../../plan/naming.js'
import { call, key, object, objectType, quote, unique, word } from '../print/syntax.js'
import { type Body, metaOf, wireNamesOf } from './body.js'
import { GENERICS } from './built-ins.js'
import { type Expressions, numberHandlingOf, type Place } from './expressions.js'
import { attributeOf, type Member, type TypeFacts } from './model.js'

export function recordOf(scope: Expressions, facts: TypeFacts, place: Place, given: Options = {}): Body {
  const { graph, forms } = scope
  const { all } = forms
  const isClass = facts.kind === 'class'
  const orderOf = (member: Member): number =>
    !facts.fsharp ? 0 : Number(attributeOf(member, 'JsonPropertyOrder')?.args[0] ?? 0)
  const members = (facts.members ?? []).toSorted((a, b) => orderOf(a) - orderOf(b))

  // A condition on one member is said by making those that it leaves out skippable.
  const ownCondition = (member: Member): unknown =>
    attributeOf(member, 'JsonIgnore')?.named.Condition ??
    { Ignore: 'WhenWritingNull', Include: 'Never' }[
      String(attributeOf(member, 'JsonProperty')?.named.NullValueHandling)
    ]
  const isByMember = isClass && members.some((each) => ownCondition(each) !== undefined)
  const isSkipped = (member: Member): boolean => {
    if (!isClass || !member.type) return false
    const type = graph.factsOf(member.type)
    const condition = ownCondition(member) ?? forms.peer.ignoreCondition
    const canBeNull = member.type.nullable || /^(option|nullable)$/.test(GENERICS[type.name] ?? '')
    if (condition !== 'WhenWritingDefault') return isByMember && condition === 'WhenWritingNull' && canBeNull
    return isByMember
      ? canBeNull || type.isStruct === true
      : type.isStruct === true && (/^(record|union|class|own)$/.test(type.kind) || type.name.endsWith('JsonElement'))
  }
  const wireNames = (member: Member): string[] =>
    isClass || !facts.fsharp ? [member.spelt] : wireNamesOf(member, ['JsonName', 'JsonPropertyName']).map(String)
  const fields = scope.fields(members, place, all.propertyNaming, wireNames, isSkipped)

  const extension = members.find(({ type }) => !type)
  const rest = extension && unique(camelCase(word(extension.name)), new Set(fields.map((each) => each.key)))
  const isFable = forms.preset === 'fableRemoting'
  const options: Options = {
    ...numberHandlingOf(facts),
    omitNone: facts.fsharp
      ? facts.fsharp.skippableOptions === 'Always'
      : isFable
        ? attributeOf(facts, 'CLIMutable') !== undefined
        : isClass && forms.peer.library !== 'other'
          ? false
          : undefined,
    ignoreCondition: isByMember ? 'never' : undefined,
    ...given,
  }
  // FSharp.SystemTextJson writes every default of an F# type, and leaves a class to System.Text.Json.
  const leavesDefaults =
    isClass &&
    !isByMember &&
    !given.ignoreCondition &&
    forms.peer.fsharp &&
    all.ignoreCondition === 'whenWritingDefault'
  const meta = metaOf(scope, options, leavesDefaults ? { ignoreCondition: "'whenWritingDefault'" } : {}, {
    rest: rest && quote(rest),
  })
  const types = [...fields.map(({ type }) => type), ...(rest ? [`readonly ${key(rest)}: Record<string, c.Json>`] : [])]
  return {
    codec: call('c.record', quote(place.name), object(fields.map(({ codec }) => codec)), ...meta),
    type: types.length > 0 ? objectType(types, true) : 'Record<never, never>',
    kind: rest ? 'Codec' : 'RecordOf',
  }
}
