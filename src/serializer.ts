import { backendOf, checkValue } from './backend.js'
import { type Description, describe } from './codec/codec.js'
import type { Options } from './codec/options.js'
import type { Codec } from './codec/types.js'
import { Engine } from './engine.js'
import { CodecError, type Issue, issueOf, refusalOf } from './error.js'
import { type Either, left, right } from './fp.js'
import { INTERNALS, type Internals } from './internals.js'
import type { Result } from './interpret/issues.js'
import { buildPlan } from './plan/planner.js'
import type { Plan } from './runtime/plan.js'

/** The Standard Schema interface, version 1. An issue's `message` is its `reason`, since its path stands beside it. */
export interface StandardSchema<A, Input = unknown> {
  readonly version: 1
  readonly vendor: string
  readonly validate: (
    value: unknown,
  ) => { readonly value: A; readonly issues?: undefined } | { readonly issues: readonly Issue[] }
  readonly types?: { readonly input: Input; readonly output: A }
}

/** Reads and writes one type in one JSON form. Its members work when passed on their own. */
export interface Serializer<A> {
  /** Reads text, or bytes in UTF-8 or UTF-16. Never throws for bad input. */
  readonly parse: (input: string | Uint8Array | ArrayBuffer) => Either<CodecError, A>
  /** Reads an already parsed value, which it never changes. */
  readonly decode: (value: unknown) => Either<CodecError, A>
  readonly parseOrThrow: (input: string | Uint8Array | ArrayBuffer) => A
  readonly decodeOrThrow: (value: unknown) => A
  /** Throws a `CodecError` for a value that is not an `A`, or that JSON cannot hold. */
  readonly stringify: (value: A) => string
  /** As `stringify`, in UTF-8. */
  readonly toBytes: (value: A) => ReturnType<Uint8Array['slice']>
  /** A value that `JSON.stringify` can write. */
  readonly encode: (value: A) => unknown
  /** Whether a value in memory is an `A` and meets its rules. */
  readonly is: (value: unknown) => value is A
  readonly '~standard': StandardSchema<A>
}

export function isSerializer(value: unknown): value is Serializer<unknown> {
  return INTERNALS in Object(value)
}

/**
 * Joins a type to a JSON form. Throws one error that lists every contradiction between the two.
 *
 * @example const json = c.serializer(Shape, { unionEncoding: 'internalTag', namedFields: true })
 */
export function serializer<A>(codec: Codec<A>, options: Options = {}): Serializer<A> {
  const description = describe(codec, "the serializer's first argument")
  return serializerOf(buildPlan(description, options, checkValue), description, options)
}

export function serializerOf<A>(plan: Plan, codec: Description, options: Options): Serializer<A> {
  return serializerOn(new Engine(plan, backendOf), { codec, options })
}

/** A compiled serializer has no `source`. */
export function serializerOn<A>(engine: Engine, source?: Omit<Internals, 'engine'>): Serializer<A> {
  const { plan } = engine
  const parse = (input: unknown): Result<unknown> => {
    try {
      return engine.parse(input)
    } catch (thrown) {
      return { issues: [issueOf(refusalOf(thrown), [], { line: 1, column: 1 }, plan.settings.messages)] }
    }
  }
  const members: Serializer<A> = {
    parse: (input) => toEither(parse(input)),
    decode: (value) => toEither(engine.decode(value)),
    parseOrThrow: (input) => orThrow(parse(input)),
    decodeOrThrow: (value) => orThrow(engine.decode(value)),
    stringify: (value) => orThrow(engine.write(value, 'string')),
    toBytes: (value) => orThrow(engine.write(value, 'bytes')),
    encode: (value) => orThrow(engine.encode(value)),
    is: (value): value is A => engine.is(value),
    '~standard': standardOf((value) => engine.decode(value)),
  }
  return assembled({
    ...members,
    assert: members.decodeOrThrow,
    [INTERNALS]: { ...source, engine },
  })
}

/**
 * tRPC calls an object's `parse`, and would hand a `Left` to the resolver as its input. Of a function it calls `assert`,
 * so a serializer is a function. Called, as React's `useState` would, it gives itself.
 */
export function assembled<T extends object>(members: T): T {
  const serializer: T = Object.assign(() => serializer, members)
  return serializer
}

export function standardOf<A, Input>(run: (value: unknown) => Result<unknown>): StandardSchema<A, Input> {
  return {
    version: 1,
    vendor: 'casewire',
    validate(value) {
      const result = run(value)
      return result.issues
        ? { issues: result.issues.map((issue) => ({ ...issue, message: issue.reason })) }
        : (result as { value: A })
    },
  }
}

function toEither<A>(result: Result<unknown>): Either<CodecError, A> {
  return result.issues ? left(new CodecError(result.issues)) : right(result.value as A)
}

function orThrow<A>(result: Result<unknown>): A {
  if (result.issues) throw new CodecError(result.issues)
  return result.value as A
}
