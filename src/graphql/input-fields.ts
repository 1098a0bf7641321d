import { type GraphQLArgumentConfig, type GraphQLInputType, GraphQLNonNull } from 'graphql'
import type { Description, FieldDescription } from '../codec/codec.js'
import { Refusal } from '../error.js'
import { Issues, type Result } from '../interpret/issues.js'
import { getOwn } from '../json/value.js'
import { freshOf, ignoredValue, take } from '../runtime/values.js'
import { checkName, deprecationOf } from './registry.js'

/** Where in the arguments a value is being read, and what has failed so far. */
export type Run = Issues

/** Reads some input, and stops at `maxIssues`. */
export function runInput<A>(maxIssues: number, read: (run: Run) => A): Result<A> {
  const run = new Issues(maxIssues)
  return run.run(
    () => read(run),
    (limit) => limit,
  )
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

interface InputField extends FieldDescription {
  /** Absent for an ignored field. */
  readonly input: Input | undefined
  /** The default as graphql-js is given it, and hands it back. */
  printed?: unknown
}

/** The members of an input object, or a field's arguments. Their types are resolved on first use, so they may recur. */
export class InputFields {
  private resolved: readonly InputField[] | undefined

  constructor(
    private readonly owner: string,
    private readonly declared: readonly FieldDescription[],
    private readonly inputOf: (codec: Description) => Input,
  ) {}

  private get all(): readonly InputField[] {
    this.resolved ??= this.declared.map((field) => {
      if (!field.ignore) checkName(field.key, `a field of ${this.owner}`)
      return { ...field, input: field.ignore ? undefined : this.inputOf(field.codec) }
    })
    return this.resolved
  }

  private get fields(): (InputField & { input: Input })[] {
    return this.all.filter((field): field is InputField & { input: Input } => field.input !== undefined)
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
      if (printable) field.printed = defaultValue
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
    for (const field of this.all) {
      const { key, input, fallback, printed } = field
      const given = getOwn(coerced, key)
      let value: unknown
      if (!input) value = take(ignoredValue(field))
      else if (given === null && !input.nullable)
        run.add(new Refusal('type', 'expected a value, found null'), undefined, [key])
      else if (fallback && (given === undefined || (given === printed && typeof given === 'object'))) {
        value = take(freshOf(field.codec, fallback))
      } else value = readAt(key, input, given, run)
      if (value !== undefined) result[key] = value
    }
    return result
  }

  write(value: unknown, unprintable: () => void): Record<string, unknown> {
    const entries = this.fields.map(({ key, input }) => [key, input.write(getOwn(value as object, key), unprintable)])
    return Object.fromEntries(entries.filter(([, each]) => each !== undefined))
  }
}

export const same = (value: unknown): unknown => value

/** An input whose values are built from another's, unless that had an issue. */
export function mapped(
  inner: Input,
  build: (value: unknown, run: Run) => unknown,
  undo: (value: unknown) => unknown,
): Input {
  const readInner = inner.read ?? same
  return {
    ...inner,
    read(coerced, run) {
      const before = run.count
      const value = readInner(coerced, run)
      return run.count > before ? undefined : build(value, run)
    },
    write: (value, unprintable) => inner.write(undo(value), unprintable),
  }
}
