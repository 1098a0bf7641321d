import { checkKeys } from '../codec/keys.js'
import type { Codec } from '../codec/types.js'
import { type Serializer, serializer } from '../serializer.js'

/** A query, a mutation or a subscription, with the types of what goes out and of what comes back. */
export interface Operation<Variables, Data> {
  readonly name: string
  /** Its text, with the fragments that it uses. */
  readonly document: string
  readonly variables: Serializer<Variables>
  readonly data: Serializer<Data>
}

export type VariablesOf<O> = O extends Operation<infer Variables, infer _> ? Variables : never
export type DataOf<O> = O extends Operation<infer _, infer Data> ? Data : never

/** What `casewire graphql` calls for each operation. Its serializers are made when they are first used. */
export function operation<Variables, Data>(config: {
  readonly name: string
  readonly document: string
  readonly variables: Codec<Variables>
  readonly data: Codec<Data>
  /** How 64-bit integers and decimals are sent. Both forms are read. Default `'strings'`. */
  readonly largeNumbers?: 'strings' | 'bare'
}): Operation<Variables, Data> {
  checkKeys('operation', config, ['name', 'document', 'variables', 'data', 'largeNumbers'])
  const { name, document, largeNumbers } = config
  let variables: Serializer<Variables> | undefined
  let data: Serializer<Data> | undefined
  return {
    name,
    document,
    get variables() {
      variables ??= serializer(config.variables, { writeNumbersAsStrings: largeNumbers !== 'bare' && 'large' })
      return variables
    },
    get data() {
      data ??= serializer(config.data, { writeNumbersAsStrings: 'large' })
      return data
    },
  }
}

/**
 * A request for another library to send. Throws a `CodecError` for variables that are not of their type.
 *
 * @example socket.iterate(paramsOf(Changes, { id }))
 */
export function paramsOf<Variables, Data>(
  { name, document, variables }: Operation<Variables, Data>,
  values: NoInfer<Variables>,
): { query: string; operationName: string; variables: Record<string, unknown> } {
  return { query: document, operationName: name, variables: variables.encode(values) as Record<string, unknown> }
}
