import { GraphQLBoolean, GraphQLInputObjectType } from 'graphql'
import {
  type CaseDescription,
  type Description,
  type FieldDescription,
  knownCases,
  type UnionDescription,
} from '../codec/codec.js'
import { Refusal } from '../error.js'
import { type Input, type InputFields, mapped, type Run, readAt } from './input-fields.js'
import { caseKey, nameOf } from './names.js'
import { checkName, deprecationOf, type Registry } from './registry.js'

/** What makes the inputs of a case's parts. */
interface Inputs {
  readonly registry: Registry
  of(codec: Description): Input
  object(
    name: string,
    owner: unknown,
    fields: readonly FieldDescription[],
    description?: string,
    tag?: readonly [string, string],
  ): Input
  tuple(name: string, owner: unknown, items: readonly Description[]): Input
}

/** A union as a `@oneOf` input, with a field for each case. */
export function oneOfInput(inputs: Inputs, codec: UnionDescription): Input {
  const base = nameOf(inputs.registry, codec)
  const name = base.endsWith('Input') ? base : `${base}Input`
  const cases = new Map(knownCases(codec).map((each) => [checkName(caseKey(each), `a case of ${codec.name}`), each]))
  if (cases.size < knownCases(codec).length) {
    throw new Error(`two cases of ${codec.name} have the same name in GraphQL, where the first letter is lowered`)
  }
  const made = new Map<CaseDescription, Input>()
  const inputOf = (each: CaseDescription): Input =>
    made.get(each) ?? (made.set(each, caseInput(inputs, base, codec, each)).get(each) as Input)
  const fields = (): ReturnType<InputFields['configs']> =>
    Object.fromEntries(
      [...cases].map(([key, each]) => [
        key,
        { type: inputOf(each).type, description: each.description, deprecationReason: deprecationOf(each) },
      ]),
    )
  return {
    type: inputs.registry.named(
      name,
      codec.generic ? 'result' : codec,
      () => new GraphQLInputObjectType({ name, description: codec.description, isOneOf: true, fields }),
    ),
    nullable: false,
    read(coerced, run) {
      const keys = Object.keys(coerced as object)
      const given = Object(coerced)[keys[0]]
      // graphql-js sees to this; other executors may not.
      if (keys.length === 1 && given !== null) {
        return readAt(keys[0], inputOf(cases.get(keys[0]) as CaseDescription), given, run)
      }
      run.add(new Refusal('noMatch', `expected exactly one field of ${name}`))
      return undefined
    },
    write(value, unprintable) {
      const entry = [...cases].find(([, each]) => each.tag === Object(value)[codec.discriminant])
      return entry ? { [entry[0]]: inputOf(entry[1]).write(value, unprintable) } : unprintable()
    },
  }
}

/** The input of one case's field, which reads as the whole tagged value. */
function caseInput(inputs: Inputs, base: string, union: UnionDescription, unionCase: CaseDescription): Input {
  const { tag, form, fields, property, description } = unionCase
  const { discriminant } = union
  const [name, owner] = [base + unionCase.name, union.generic ? 'result' : unionCase]
  const holding = (inner: Input): Input =>
    mapped(
      inner,
      (value) => ({ [discriminant]: tag, [property]: value }),
      (value) => Object(value)[property],
    )
  if (form === 'tuple') {
    return holding(
      inputs.tuple(
        name,
        owner,
        fields.map(({ codec }) => codec),
      ),
    )
  }
  if (form === 'single') {
    const inner = inputs.of(fields[0].codec)
    // A `@oneOf` field cannot be null, so a value that can goes in an object.
    const boxed = (): Input =>
      mapped(
        inputs.object(name, owner, [{ key: 'value', codec: fields[0].codec }]),
        (box) => Object(box).value,
        (value) => ({ value }),
      )
    return holding(inner.nullable ? boxed() : inner)
  }
  if (fields.length > 0) return inputs.object(name, owner, fields, description, [discriminant, tag])
  const read = (coerced: unknown, run: Run): unknown => {
    if (coerced !== true) run.add(new Refusal('type', 'a case with no fields is chosen with true'))
    return { [discriminant]: tag }
  }
  return { type: GraphQLBoolean, nullable: false, read, write: () => true }
}
