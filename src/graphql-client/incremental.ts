import { left } from '../fp.js'
import { isBytes } from '../json/value.js'
import { type Serializer, serializer } from '../serializer.js'
import { Assembly, type Part, partCodec } from './assembly.js'
import { RequestError } from './error.js'
import type { Operation } from './operation.js'
import { decodeResult, notGraphQL, type Outcome } from './result.js'

let parts: Serializer<Part> | undefined

/**
 * Checks each answer of a subscription or a live query. Under `@defer` and `@stream`, it gives the whole data so far
 * after each part. `source` is graphql-ws's `iterate`, or what meros gives for a response.
 *
 * @example for await (const outcome of decodeResults(Changes, socket.iterate(paramsOf(Changes, { id })))) { ... }
 */
export function decodeResults<Variables, Data>(
  operation: Operation<Variables, Data>,
  source: AsyncIterable<unknown> | Response,
): AsyncIterableIterator<Outcome<Data>> {
  const answers = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : whole(source)
  const outcomes = decodeEach(operation, answers)
  return {
    [Symbol.asyncIterator]() {
      return this
    },
    next: () => outcomes.next(),
    // A generator would first wait for the next answer, which a subscription may never give.
    async return() {
      await answers.return?.(undefined)
      return outcomes.return(undefined)
    },
  }
}

/** meros gives a response back when it has only one part. */
async function* whole(response: Response): AsyncGenerator<unknown> {
  yield await response.arrayBuffer()
}

async function* decodeEach<Variables, Data>(
  operation: Operation<Variables, Data>,
  answers: AsyncIterator<unknown>,
): AsyncGenerator<Outcome<Data>> {
  const { name } = operation
  parts ??= serializer(partCodec())
  let assembly: Assembly | undefined
  for (;;) {
    let step: IteratorResult<unknown>
    try {
      step = await answers.next()
    } catch (cause) {
      // graphql-ws throws the errors of an operation that did not run.
      if (Array.isArray(cause)) return yield decodeResult(operation, { errors: cause })
      return yield left(new RequestError('transport', `The answers to ${name} broke off; see the cause`, cause))
    }
    if (step.done) break
    const answer = 'headers' in Object(step.value) ? Object(step.value).body : step.value
    if (!assembly && typeof answer === 'object' && !isBytes(answer) && !Object(answer).hasNext) {
      // An empty object only keeps the connection alive.
      if (answer === null || Object.keys(answer).length > 0) yield decodeResult(operation, answer)
      continue
    }
    const part = typeof answer === 'string' || isBytes(answer) ? parts.parse(answer) : parts.decode(answer)
    if (part._tag === 'Left') {
      await answers.return?.(undefined)
      return yield left(notGraphQL(name, part.left.message, part.left))
    }
    if (!assembly && !part.right.hasNext) {
      yield decodeResult(operation, answer)
      continue
    }
    assembly ??= new Assembly()
    let isNew: boolean
    try {
      isNew = assembly.add(part.right)
    } catch (reason) {
      await answers.return?.(undefined)
      return yield left(notGraphQL(name, String(reason)))
    }
    if (isNew) yield decodeResult(operation, assembly.whole)
    if (part.right.hasNext === false) assembly = undefined
  }
  if (assembly) yield left(new RequestError('transport', `The answer to ${name} ended before its last part`))
}
