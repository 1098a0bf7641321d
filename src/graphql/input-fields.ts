import { type GraphQLArgumentConfig, type GraphQLInputType, GraphQLNonNull } from 'graphql'
import type { Description, FieldDescription } from '../codec/codec.js'
import { getOwn, setOwn } from '../json/value.js'
import { ignoredValue } from '../plan/values.js'
import type { Failure } from './errors.js'
import { checkName, deprecationOf } from './registry.js'

/** Where in the arguments a value is being read, and what has failed so far. */
export interface Run {
  readonly path: (string | number)[]
  readonly failures: Failure[]
}

/** How a codec's values come in. graphql-js coerces the scalars; `read` builds the rest around them. */
export interface Input {
  /** Without the non-null wrapper. */
  readonly type: GraphQLInputType
  readonly nullable: boolean
  /** Absent when graphql-js already gives the domain value. */
  readonly read?: ((coerced: unknown, run: Run) => unknown) | undefined
  /** The reverse of `read`, for a default. Calls `unprintable` when graphql-js could not print the result. */
  readonly write: (value: unknown, unprintable: () => void) => unknown
}

export function typeOf({ type, nullable }: Input): GraphQLInputType {
  return nullable ? type : new GraphQLNonNull(type as never)
}

export function readAt(step: string | number, { read }: Input, coerced: unknown, run: Run): unknown {
  if (read === undefined) return coerced
  run.path.push(step)
  const value = read(coerced, run)
  run.path.pop()
  return value
}

/** The members of an input object, or a field's arguments. Their types are resolved on first use, so they may recur. */
export class InputFields {
  private resolved: readonly (FieldDescription & { input: Input; inherited: boolean })[] | undefined

  constructor(
    private readonly owner: string,
    private readonly declared: readonly FieldDescription[],
    private readonly inputOf: (codec: Description) => Input,
  ) {}

  private get fields(): NonNullable<InputFields['resolved']> {
    this.resolved ??= this.declared
      .filter(({ ignore }) => !ignore)
      .map((field) => ({
        ...field,
        input: this.inputOf(field.codec),
        inherited: checkName(field.key, `a field of ${this.owner}`) in Object.prototype,
      }))
    return this.resolved
  }

  configs(): Record<string, GraphQLArgumentConfig> {
    const entries = this.fields.map((field): [string, GraphQLArgumentConfig] => {
      const { key, input, fallback, description } = field
      let printable = true
      const defaultValue = fallback && input.write(fallback.value, () => (printable = false))
      if (field.deprecated && !fallback && !input.nullable) {
        throw new Error(`${this.owner}.${key} is required, so GraphQL cannot deprecate it as an input`)
      }
      const common = { description, deprecationReason: deprecationOf(field) }
      if (printable) return [key, { ...common, type: typeOf(input), defaultValue }]
      return [
        key,
        {
          ...common,
          type: input.type,
          description: `${description ?? ''} Has a default, which GraphQL cannot show.`.trim(),
        },
      ]
    })
    return Object.fromEntries(entries)
  }

  read(coerced: object, run: Run, result: Record<string, unknown> = {}): Record<string, unknown> {
    for (const { key, input, fallback, inherited } of this.fields) {
      const given = inherited ? getOwn(coerced, key) : (coerced as Record<string, unknown>)[key]
      if (given === null && !input.nullable) {
        run.failures.push({ code: 'type', path: [...run.path, key], message: 'expected a value, found null' })
      } else {
        const value = given === undefined && fallback ? fallback.value : readAt(key, input, given, run)
        if (value !== undefined) result[key] = value
      }
    }
    if (this.fields.length < this.declared.length) this.addIgnored(result)
    return result
  }

  write(value: unknown, unprintable: () => void): Record<string, unknown> {
    const entries = this.fields.map(({ key, input }) => [key, input.write(getOwn(value as object, key), unprintable)])
    return Object.fromEntries(entries.filter(([, each]) => each !== undefined))
  }

  private addIgnored(result: Record<string, unknown>): void {
    for (const field of this.declared) {
      const value = field.ignore ? ignoredValue(field) : undefined
      if (value !== undefined) setOwn(result, field.key, value)
    }
  }
}

export const same = (value: unknown): unknown => value

/** An input whose values are built from another's. */
export function mapped(
  inner: Input,
  build: (value: unknown, run: Run) => unknown,
  undo: (value: unknown) => unknown,
): Input {
  const readInner = inner.read ?? same
  return {
    ...inner,
    read: (coerced, run) => build(readInner(coerced, run), run),
    write: (value, unprintable) => inner.write(undo(value), unprintable),
  }
}
