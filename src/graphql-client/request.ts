import { checkKeys } from '../codec/keys.js'
import { CodecError } from '../error.js'
import { left } from '../fp.js'
import { maxBytesOf } from '../http/body.js'
import { exchange, type Transport } from '../http/transport.js'
import { RequestError } from './error.js'
import type { Operation } from './operation.js'
import { decodeResult, type Outcome } from './result.js'

const HEADERS = {
  'content-type': 'application/json',
  accept: 'application/graphql-response+json, application/json;q=0.9',
}

/**
 * Posts a query or a mutation, and checks the answer. It does not throw for a failed call.
 *
 * @example await request(Hero, { id: 5n }, { url: '/graphql' })
 */
export async function request<Variables, Data>(
  operation: Operation<Variables, Data>,
  variables: NoInfer<Variables>,
  options: Transport & { readonly url: string | URL; readonly signal?: AbortSignal },
): Promise<Outcome<Data>> {
  checkKeys('request', options, ['url', 'fetch', 'headers', 'signal'])
  const { name, document } = operation
  let body = `{"query":${JSON.stringify(document)},"operationName":${JSON.stringify(name)},"variables":`
  try {
    body += `${operation.variables.stringify(variables)}}`
  } catch (error) {
    if (!(error instanceof CodecError)) throw error
    const message = `The variables of ${name} are not of their type:\n${error.message}`
    return left(new RequestError('variables', message, error, { issues: error.issues }))
  }
  const init = { method: 'POST', headers: HEADERS, body, signal: options.signal }
  const answer = await exchange(name, String(options.url), init, options, undefined, maxBytesOf(operation.data))
  if (answer._tag === 'Left') {
    return left(new RequestError('transport', answer.left.message, answer.left, { status: answer.left.status }))
  }
  const { response, bytes, failure } = answer.right
  const outcome = decodeResult(operation, bytes)
  if (outcome._tag === 'Right') return outcome
  if (outcome.left.kind === 'data') return left(Object.assign(outcome.left, { status: response.status }))
  const { left: cause } = failure(response.ok ? 'notJson' : 'status', '') as { left: Error }
  return left(
    new RequestError('notGraphQL', `${cause.message}. ${outcome.left.message}`, cause, { status: response.status }),
  )
}
