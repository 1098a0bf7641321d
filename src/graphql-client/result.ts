import { record } from '../codec/record.js'
import type { Codec } from '../codec/types.js'
import { type Either, left, right } from '../fp.js'
import { internalsOf } from '../internals.js'
import type { Json } from '../json/value.js'
import { isBytes } from '../json/value.js'
import { type Serializer, serializer } from '../serializer.js'
import { envelopeOf, type ServerError } from './envelope.js'
import { RequestError } from './error.js'
import type { Operation } from './operation.js'

/** What a server answered. `data` is null if the operation did not run, or if a field that cannot be null failed. */
export type Outcome<Data> = Either<
  RequestError,
  { readonly data: Data | null; readonly errors: readonly ServerError[]; readonly extensions?: Record<string, Json> }
>

interface Envelope {
  readonly data?: unknown
  readonly errors?: readonly ServerError[] | null
  readonly extensions?: Record<string, Json> | null
}

const envelopes = /* @__PURE__ */ new WeakMap<object, Serializer<Envelope>>()
let anyEnvelope: Serializer<Envelope> | undefined

function envelopeFor(data: object): Serializer<Envelope> {
  if (!envelopes.has(data)) {
    const { codec, options } = internalsOf(data)
    envelopes.set(data, serializer<Envelope>(envelopeOf(codec as unknown as Codec<unknown>), options))
  }
  return envelopes.get(data) as Serializer<Envelope>
}

/**
 * Checks one answer: its text or bytes, which keep every digit, or the object that another library has parsed.
 *
 * @example decodeResult(Hero, await urql.query(query, variables))
 */
export function decodeResult<Variables, Data>(
  { name, data }: Operation<Variables, Data>,
  answer: unknown,
): Outcome<Data> {
  const read = (envelope: Serializer<Envelope>) =>
    typeof answer === 'string' || isBytes(answer) ? envelope.parse(answer) : envelope.decode(answer)
  const typed = read(envelopeFor(data))
  anyEnvelope ??= serializer<Envelope>(envelopeOf(record('Data', {})))
  const outer = typed._tag === 'Right' ? typed : read(anyEnvelope)
  if (outer._tag === 'Left') return left(notGraphQL(name, outer.left.message, outer.left))
  const { extensions } = outer.right
  const errors = outer.right.errors ?? []
  if (typed._tag === 'Left') {
    const message = `The data of ${name} is not of its type:\n${typed.left.message}`
    return left(new RequestError('data', message, typed.left, { issues: typed.left.issues, errors }))
  }
  const found = (typed.right.data ?? null) as Data | null
  if (found === null && errors.length === 0) return left(notGraphQL(name, 'it has neither data nor errors'))
  return right({ data: found, errors, ...(extensions && { extensions }) })
}

export function notGraphQL(name: string, reason: string, cause?: unknown): RequestError {
  return new RequestError('notGraphQL', `The answer to ${name} is not GraphQL: ${reason}`, cause)
}
