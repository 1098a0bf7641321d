import { applyPolicy } from '../../plan/naming.js'
import type { Doc } from '../print/doc.js'
import { call, capitalized, documented, identifier, literal, object, property, quote, unique } from '../print/syntax.js'
import { assemble, type Body, metaOf } from './body.js'
import { deprecationOf, docOf, type Expressions, type Place } from './expressions.js'
import { attributeOf, type TypeFacts } from './model.js'
import { recordOf } from './records.js'
import { polymorphicOf, unionOf } from './unions.js'

export function declare(scope: Expressions, declarationKey: string, facts: TypeFacts): Doc {
  const { graph, names } = scope
  const name = names.get(declarationKey) as string
  const taken = new Set([...names.values(), 'c'])
  const parameters = graph.isGeneric(facts)
    ? facts.parameters?.map((each) => unique(capitalized(identifier(each)), taken))
    : undefined
  const recurs = graph.recurs(declarationKey)
  const body = bodyOf(scope, facts, { name, parameters }, recurs)
  scope.declared.add(declarationKey)
  return assemble(scope, { name, parameters }, body, facts, declarationKey, recurs)
}

function bodyOf(scope: Expressions, facts: TypeFacts, place: Place, recurs: boolean): Body {
  const form = scope.graph.customForms.get(facts)
  if (facts.kind === 'enum') return enumOf(scope, facts, place)
  if (form?.kind === 'object')
    return recordOf(scope, { ...facts, kind: 'class', members: form.members }, place, {
      ignoreCondition: 'never',
      omitNone: false,
    })
  if (form?.kind === 'constants' && form.cases) return unionOf(scope, facts, place, recurs, form.cases)
  if (facts.kind === 'union') return unionOf(scope, facts, place, recurs)
  if (form?.kind === 'transparent') {
    const cases = [
      {
        name: place.name,
        spelt: place.name,
        members: (facts.members ?? []).map((each) => ({ ...each, name: 'Item' })),
      },
    ]
    return unionOf(scope, facts, place, recurs, cases)
  }
  return facts.derived ? polymorphicOf(scope, facts, place) : recordOf(scope, facts, place)
}

function enumOf(scope: Expressions, facts: TypeFacts, { name }: Place): Body {
  const values = facts.values ?? []
  const written = values.map(({ json }) => (json === undefined ? undefined : (JSON.parse(json) as unknown)))
  const enumsAsStrings = written.every((each) => each === undefined)
    ? undefined
    : written.some((each) => typeof each === 'string')
  // Of two names for one value, .NET writes either, so both get the one that it wrote.
  const renames = values.flatMap((each, index) => {
    // A member that is written as a number still has its name where it is a key.
    const attribute = scope.forms.peer.library === 'textJson' ? 'JsonStringEnumMemberName' : 'EnumMember'
    const given = attributeOf(each, attribute)
    const wire = enumsAsStrings ? written[index] : (given?.args[0] ?? given?.named.Value)
    const first = values.find(({ value }) => value === each.value) === each
    return first && typeof wire === 'string' && wire !== applyPolicy(scope.forms.all.enumNaming, each.name)
      ? [property(each.name, quote(wire))]
      : []
  })
  const members = values.map((each) => {
    const value = BigInt(each.value)
    return documented(
      docOf(each),
      property(each.name, literal(Number.isSafeInteger(Number(value)) ? Number(value) : value)),
      deprecationOf(each),
    )
  })
  const meta = metaOf(
    scope,
    { enumsAsStrings },
    { caseNames: renames.length > 0 && object(renames) },
    { flags: attributeOf(facts, 'Flags') && 'true' },
  )
  return { codec: call('c.intEnum', quote(name), object(members), ...meta) }
}
