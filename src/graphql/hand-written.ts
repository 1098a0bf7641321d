/** The rules of arguments that `gql.field` did not make. Such an argument is known by its type, or by its extensions. */
import {
  type GraphQLField,
  type GraphQLInputType,
  getNullableType,
  isInputObjectType,
  isListType,
  isNamedType,
  isSpecifiedScalarType,
} from 'graphql'
import { coreOf, type Description, describe, isCodec } from '../codec/codec.js'
import { getOwn } from '../json/value.js'
import type { Inputs } from './input.js'
import type { Run } from './input-fields.js'

export class HandWritten {
  /** By a list type itself, and by the name of any other, which a schema builder keeps when it copies one. */
  private readonly codecs = new Map<unknown, Description>()

  constructor(private readonly inputs: Inputs) {}

  /** Notes whose type has been handed out. Where several codecs have one type, only the rules of them all can hold. */
  note(codec: Description): void {
    const { type } = this.inputs.of(codec)
    const core = coreOf(codec)
    if (core.kind === 'option' || core.kind === 'nullable' || core.kind === 'skippable') {
      this.note(core.inner)
      return
    }
    if (core.kind === 'array' || core.kind === 'set') this.note(core.item)
    if (isNamedType(type) && isSpecifiedScalarType(type)) return
    const key = isNamedType(type) ? type.name : type
    this.codecs.set(key, (this.codecs.get(key) ?? codec) === codec ? codec : core)
  }

  /** Adds the issues of a field's coerced arguments to a run. */
  check({ args }: GraphQLField<unknown, unknown>, values: object, run: Run): void {
    for (const { name, type, extensions } of args) this.visit(name, type, getOwn(values, name), run, extensions?.codec)
  }

  private visit(step: string | number, declared: GraphQLInputType, value: unknown, run: Run, given?: unknown): void {
    if (value === null || value === undefined) return
    const type = getNullableType(declared)
    const codec = isCodec(given) ? describe(given) : this.codecs.get(isListType(type) ? type : type.name)
    run.path.push(step)
    if (codec) this.inputs.of(codec).read?.(value, run)
    else if (isListType(type))
      for (const [index, item] of (value as unknown[]).entries()) this.visit(index, type.ofType, item, run)
    else if (isInputObjectType(type)) {
      for (const field of Object.values(type.getFields())) {
        this.visit(field.name, field.type, getOwn(value, field.name), run, field.extensions?.codec)
      }
    }
    run.path.pop()
  }
}
