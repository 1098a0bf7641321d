import {
  assertValidSchema,
  type GraphQLError,
  type GraphQLFieldConfig,
  type GraphQLFieldConfigMap,
  type GraphQLInputType,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLScalarType,
  GraphQLSchema,
  type GraphQLSchemaConfig,
} from 'graphql'
import { describe, type RecordDescription } from '../codec/codec.js'
import { describeFields, type Fields, type Properties } from '../codec/field.js'
import { checkKeys } from '../codec/keys.js'
import { refine } from '../codec/modifiers.js'
import type { Options } from '../codec/options.js'
import type { AnyCodec, Codec, Simplify } from '../codec/types.js'
import { formatPath, type Issue } from '../error.js'
import { internalsOf } from '../internals.js'
import type { Result as Outcome } from '../interpret/issues.js'
import { DEFAULTS } from '../plan/settings.js'
import type { Serializer } from '../serializer.js'
import { validator } from '../standard.js'
import { inputError, scalarError } from './errors.js'
import { withExactIds } from './exact-id.js'
import { HandWritten } from './hand-written.js'
import { Inputs } from './input.js'
import { InputFields, runInput, same } from './input-fields.js'
import { coreOf } from './names.js'
import { CHECK_ARGUMENTS, checkInputs, fitVariables, type GraphQLRequest } from './operation.js'
import { Outputs } from './output.js'
import { outputTypeOf, settle } from './output-mapping.js'
import { deprecationOf, Registry } from './registry.js'
import type { ScalarOptions } from './scalar.js'

type Later<A> = A | PromiseLike<A>

/** A list may also come item by item, for `@stream`. */
type Result<A> = Later<
  | A
  | (A extends readonly (infer Item)[]
      ? Item[] extends A
        ? Iterable<Later<Item>> | AsyncIterable<Item>
        : never
      : never)
>

type Resolver<Source, Args extends Fields, Context, R> = (
  source: Source,
  args: Simplify<Properties<Args>>,
  context: Context,
  info: GraphQLResolveInfo,
) => R

type FieldBase<Args extends Fields, A> = {
  readonly args?: Args
  readonly returns: Codec<A>
  readonly description?: string
  /** True, or the reason. */
  readonly deprecated?: string | boolean
  /** What the field counts for in `queryWeightRule`. */
  readonly weight?: number
}

export interface GraphQLTypesOptions {
  /** The JSON form of the scalars that are made for wrappers. Large numbers are strings unless this says otherwise. */
  readonly scalarOptions?: Options
  /** The most issues of one field's arguments, and the most errors of `checkInputs`. Default 100. */
  readonly maxIssues?: number
}

type RootFields<Context> = GraphQLFieldConfigMap<unknown, Context>

/** Holds one GraphQL type for each codec. All that it returns are plain graphql-js objects. */
export interface GraphQLTypes<Context> {
  /** Makes a serializer's codec a scalar from here on, in that serializer's JSON form. */
  scalar<A>(serializer: Serializer<A>, options?: ScalarOptions): GraphQLScalarType<A, unknown>
  /** A codec that is an `ID`. A named one is so from here on; for another, use the codec that this returns. */
  id<C extends AnyCodec>(codec: C): C
  /** The codec's input type, without a non-null wrapper. `checkInputs` then knows its rules in any field. */
  input(codec: AnyCodec): GraphQLInputType
  /** Builds and checks a value from what graphql-js coerced, in a field written by hand. Throws a `GraphQLError`. */
  decodeInput<A>(codec: Codec<A>, value: unknown): A
  /** The codec's output type, without a non-null wrapper. */
  output(codec: AnyCodec): GraphQLOutputType
  /** Makes a record an interface, which other records implement. */
  interface<A>(
    codec: Codec<A>,
    options: {
      readonly implementers: readonly Codec<NoInfer<A>>[]
      readonly resolveType: (value: A) => Codec<NoInfer<A>>
    },
  ): void
  /** A field whose resolver gets checked domain values, and returns one. */
  field<Source, A, Args extends Fields = Record<never, never>>(
    config: FieldBase<Args, A> & { readonly resolve: Resolver<Source, Args, Context, Result<NoInfer<A>>> },
  ): GraphQLFieldConfig<Source, Context>
  /** A subscription field. Each value that `subscribe` yields is one event. */
  subscription<Source, A, Args extends Fields = Record<never, never>>(
    config: FieldBase<Args, A> & {
      readonly subscribe: Resolver<Source, Args, Context, Later<AsyncIterable<NoInfer<A>>>>
    },
  ): GraphQLFieldConfig<Source, Context>
  /** Adds fields to a record's type, from any file, before the schema is built. */
  extend<A>(codec: Codec<A>, fields: () => GraphQLFieldConfigMap<NoInfer<A>, Context>): void
  /** Builds and validates the schema. */
  schema(
    config: {
      readonly query: RootFields<Context>
      readonly mutation?: RootFields<Context>
      readonly subscription?: RootFields<Context>
    } & Pick<GraphQLSchemaConfig, 'types' | 'directives' | 'description'>,
  ): GraphQLSchema
  /** An error for each bad input of a validated request, found before any of its fields has run. */
  checkInputs(request: GraphQLRequest): GraphQLError[]
  /** Variables that the `json` codec has read, with each `RawNumber` made a number where `Int`, `Float` or `ID` wants one. */
  fitVariables(request: GraphQLRequest): { readonly [name: string]: unknown }
}

/** A Standard Schema's message has no path. */
const withPath = (issue: Issue): Issue => ({ ...issue, message: `${formatPath(issue.path)}: ${issue.message}` })

type ErasedResolver = (source: unknown, args: never, context: never, info: GraphQLResolveInfo) => unknown

/**
 * Makes GraphQL types, fields and a schema from codecs.
 *
 * @example const gql = graphqlTypes<{ user: User }>()
 */
export function graphqlTypes<Context = unknown>(options: GraphQLTypesOptions = {}): GraphQLTypes<Context> {
  checkKeys('graphqlTypes', options, ['scalarOptions', 'maxIssues'])
  const { maxIssues = DEFAULTS.maxIssues, scalarOptions } = options
  if (!(maxIssues >= 1)) throw new TypeError('maxIssues is a number from 1 up')
  const registry = new Registry(maxIssues, scalarOptions)
  const [inputs, outputs] = [new Inputs(registry), new Outputs(registry)]
  const handWritten = new HandWritten(inputs)
  const validators = new WeakMap<AnyCodec, ReturnType<typeof validator>>()

  function decodeInput<A>(codec: Codec<A>, coerced: unknown): A {
    const { read = same } = inputs.of(describe(codec))
    const result = runInput(maxIssues, (run) => read(coerced, run))
    if (!validators.has(codec)) validators.set(codec, validator<unknown>(codec, { maxIssues }))
    // A type that was written by hand may not be the codec's, and then coercion has checked too little.
    const issues = result.issues ?? validators.get(codec)?.['~standard'].validate(result.value).issues?.map(withPath)
    if (issues) throw scalarError('input', issues)
    return (result as { value: A }).value
  }

  function recordOf(codec: AnyCodec): RecordDescription {
    const core = coreOf(registry, describe(codec))
    if (core.kind !== 'record' || registry.leafOf(core)) {
      throw new TypeError('only a record can be extended, or be or implement an interface')
    }
    return core
  }

  function fieldOf(
    config: FieldBase<Fields, unknown>,
    hook: 'resolve' | 'subscribe',
  ): GraphQLFieldConfig<unknown, Context> {
    checkKeys('a field', config, ['args', 'returns', 'description', 'deprecated', 'weight', hook])
    const { args = {}, returns, description, weight } = config
    if (weight !== undefined && !(weight >= 0)) throw new TypeError('a weight is a number from 0 up')
    const callback = Object(config)[hook] as ErasedResolver
    const parameters = new InputFields('the arguments', describeFields('args', args), inputs.of)
    const output = outputs.of(describe(returns, 'returns'))
    const { write } = output

    const read = (coerced: object): Outcome<unknown> => runInput(maxIssues, (run) => parameters.read(coerced, run))
    const call = (source: unknown, coerced: object, context: Context, info: GraphQLResolveInfo): unknown => {
      const result = read(coerced)
      if (result.issues) throw inputError(result.issues, info.fieldNodes)
      return callback(source, result.value as never, context as never, info)
    }
    return {
      type: outputTypeOf(output),
      args: parameters.configs(),
      description,
      deprecationReason: deprecationOf(config),
      extensions: { weight, [CHECK_ARGUMENTS]: (coerced: object) => read(coerced).issues },
      ...(hook === 'resolve'
        ? { resolve: (source, coerced, context, info) => settle(call(source, coerced, context, info), write) }
        : { subscribe: call, resolve: (event) => settle(event, write) }),
    }
  }

  return {
    scalar<A>(serializer: Serializer<A>, config: ScalarOptions = {}): GraphQLScalarType<A, unknown> {
      checkKeys('a scalar', config, ['name', 'description', 'specifiedByURL'])
      const { codec } = internalsOf(serializer)
      let named = codec
      while ('inner' in named && named.kind !== 'convert') named = named.inner
      const name = config.name ?? ('name' in named ? named.name : undefined)
      if (name === undefined) {
        throw new TypeError('this codec has no name, so its scalar needs one: scalar(serializer, { name })')
      }
      const description = config.description ?? ('name' in named ? named.description : undefined)
      return registry.addScalar(codec, serializer as Serializer<unknown>, name, { ...config, description })
        .type as GraphQLScalarType<A, unknown>
    },
    id(codec) {
      const marked = 'name' in describe(codec) ? codec : refine(codec)
      registry.addId(describe(marked))
      return marked
    },
    input(codec) {
      handWritten.note(describe(codec))
      return inputs.of(describe(codec)).type
    },
    decodeInput,
    output: (codec) => outputs.of(describe(codec)).type,
    interface: (codec, { implementers, resolveType }) =>
      outputs.objects.addInterface(recordOf(codec), {
        implementers: implementers.map(recordOf),
        resolveType: (value) => recordOf(resolveType(value as never)),
      }),
    field: (config) => fieldOf(config, 'resolve'),
    subscription: (config) => fieldOf(config, 'subscribe'),
    extend: (codec, fields) =>
      outputs.objects.extend(recordOf(codec), fields as () => GraphQLFieldConfigMap<never, never>),
    schema({ query, mutation, subscription, types, ...others }) {
      const root = (name: string, fields: RootFields<Context> | undefined): GraphQLObjectType | undefined =>
        fields && new GraphQLObjectType({ name, fields })
      const roots = {
        query: root('Query', query),
        mutation: root('Mutation', mutation),
        subscription: root('Subscription', subscription),
      }
      const schema = new GraphQLSchema({
        ...others,
        ...roots,
        types: [...outputs.objects.implementers(), ...(types ?? [])],
      })
      assertValidSchema(schema)
      return registry.hasIds ? withExactIds(schema) : schema
    },
    checkInputs: (request) =>
      checkInputs(
        request,
        maxIssues,
        (field, args) => runInput(maxIssues, (run) => handWritten.check(field, args, run)).issues,
      ),
    fitVariables,
  }
}
