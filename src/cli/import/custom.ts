/** Works out the form that a custom converter writes, from samples. A form is taken only if every sample shows it. */
import { isDeepStrictEqual } from 'node:util'
import * as c from '../../index.js'
import type { Case, Member, TypeFacts } from './model.js'

export type CustomForm =
  /** A built-in type that is written as it would be with no converter, or as that in quotes. */
  | { readonly kind: 'usual' | 'quoted' }
  /** Each case is one constant. A union of unions has `cases` that stand for those inside it. */
  | { readonly kind: 'constants'; readonly cases?: readonly Case[] }
  /** Each case is its only field, or null if it has none. */
  | { readonly kind: 'transparent' }
  /** An object of some of the members, which have these names. */
  | { readonly kind: 'object'; readonly members: readonly Member[] }

const anyJson = c.serializer(c.json)
const parse = (text: string): unknown => anyJson.parseOrThrow(text)

const isConstant = ({ json }: { readonly json?: string }): boolean => /^("|-?\d+$|true|false)/.test(json ?? '')
const areDistinct = (texts: readonly unknown[]): boolean => new Set(texts).size === texts.length

export function customForm(facts: TypeFacts): CustomForm | undefined {
  const { cases, values, everyValue } = facts
  if (values?.every(isConstant)) return { kind: 'constants' }
  if (!everyValue?.every(isConstant) || !areDistinct(everyValue.map(({ json }) => json))) return formOfSamples(facts)
  if (cases?.every(({ members }) => members.length === 0)) return { kind: 'constants' }
  const from = areDistinct(everyValue.map(({ path }) => path.at(-1))) ? -1 : 0
  const flat = everyValue.map(({ path, json }) => ({ name: path.slice(from).join(''), spelt: '', json, members: [] }))
  return areDistinct(flat.map(({ name }) => name)) ? { kind: 'constants', cases: flat } : formOfSamples(facts)
}

function formOfSamples({ samples = [], cases, members }: TypeFacts): CustomForm | undefined {
  if (samples.length < 2 || (cases && new Set(samples.map((each) => each.case)).size < cases.length)) return undefined
  const all = (test: (json: unknown, sample: (typeof samples)[number]) => boolean): boolean =>
    samples.every((each) => test(parse(each.json), each))
  if (!cases && !members) {
    if (all((json, { usual }) => usual !== undefined && isDeepStrictEqual(json, parse(usual)))) return { kind: 'usual' }
    return all((json, { usual }) => json === usual && /^-?\d/.test(usual ?? '')) ? { kind: 'quoted' } : undefined
  }
  if (all((json, { parts }) => parts.length <= 1 && isDeepStrictEqual(json, parse(parts[0] ?? 'null'))))
    return { kind: 'transparent' }

  const own = cases ? (cases.length === 1 ? cases[0].members : []) : (members ?? [])
  const keys = Object.keys(Object(parse(samples[0].json)))
  if (
    own.length === 0 ||
    !all((json, sample) => sample.json.startsWith('{') && Object.keys(json as object).join() === keys.join())
  )
    return undefined
  const matched = keys.map((key) => {
    const fitting = own.filter((_, index) =>
      all((json, { parts }) => isDeepStrictEqual(Object(json)[key], parse(parts[index]))),
    )
    const member =
      fitting.length === 1 ? fitting[0] : fitting.find(({ name }) => name.toLowerCase() === key.toLowerCase())
    return (
      member && {
        ...member,
        name: /^Item\d*$/.test(member.name) ? key : member.name,
        spelt: key,
        attributes: [],
        isReadOnly: false,
      }
    )
  })
  return keys.length > 0 && matched.every((each) => each !== undefined)
    ? { kind: 'object', members: matched }
    : undefined
}

export const FORM_WORDS: Record<CustomForm['kind'], string> = {
  usual: 'as usual',
  quoted: 'as a quoted number',
  constants: 'as a constant for each case',
  transparent: 'as the value inside it',
  object: 'as an object of its members',
}
