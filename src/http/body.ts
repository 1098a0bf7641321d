/** JSON in the bodies of requests and responses, as bytes, so that no other parser rounds a number first. */
import { CodecError, issueOf, Refusal } from '../error.js'
import { type Either, left } from '../fp.js'
import { engineOf } from '../internals.js'
import { limitRefusal } from '../json/source.js'
import type { Serializer } from '../serializer.js'

/** A `Request` or a `Response`. */
export type Message = Pick<Request, 'body' | 'headers'>

export type Body = { readonly bytes: Uint8Array } | { readonly fault: 'tooLarge' | 'cutOff'; readonly cause?: unknown }

/** Pulls no more than `maxBytes` and one chunk. */
export async function readBody({ body, headers }: Message, maxBytes: number): Promise<Body> {
  const reader = body?.getReader()
  const chunks: Uint8Array[] = []
  let size = 0
  // A compressed body's length says nothing of what it holds.
  let isTooLarge = !headers.has('content-encoding') && Number(headers.get('content-length')) > maxBytes
  try {
    while (reader && !isTooLarge) {
      const { done, value } = await reader.read()
      if (done) break
      chunks.push(value)
      size += value.length
      isTooLarge = size > maxBytes
    }
  } catch (cause) {
    return { fault: 'cutOff', cause }
  }
  if (isTooLarge) {
    reader?.cancel().catch(() => {})
    return { fault: 'tooLarge' }
  }
  if (chunks.length === 1) return { bytes: chunks[0] }
  const bytes = new Uint8Array(size)
  chunks.reduce((at, chunk) => {
    bytes.set(chunk, at)
    return at + chunk.length
  }, 0)
  return { bytes }
}

export function maxBytesOf(serializer: unknown): number {
  return engineOf(serializer).plan.settings.maxBytes
}

export function isJson({ headers }: Message): boolean {
  return /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(headers.get('content-type') ?? '')
}

/** Reads a request's or a response's body. It stops pulling at the serializer's `maxBytes`. */
export async function readJson<A>(serializer: Serializer<A>, message: Message): Promise<Either<CodecError, A>> {
  const { settings } = engineOf(serializer).plan
  const body = await readBody(message, settings.maxBytes)
  if ('bytes' in body) return serializer.parse(body.bytes)
  const refusal =
    body.fault === 'tooLarge'
      ? limitRefusal('maxBytes', settings)
      : new Refusal('syntax', 'the body is cut off', undefined, body.cause)
  return left(new CodecError([issueOf(refusal, [], undefined, settings.messages)]))
}

/** A response of this value. Throws a `CodecError` for one that is not of its type. */
export function jsonResponse<A>(serializer: Serializer<A>, value: A, init: ResponseInit = {}): Response {
  const headers = new Headers(init.headers)
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return new Response(serializer.toBytes(value), { ...init, headers })
}
