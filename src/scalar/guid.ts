import { refuse } from '../error.js'
import { textScalar } from './scalar.js'

const LOWER_CASE = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/

export const guid = /* @__PURE__ */ textScalar('guid', 'Guid', LOWER_CASE, (text) => {
  const lower = text.toLowerCase()
  return LOWER_CASE.test(lower)
    ? lower
    : refuse('format', 'expected a guid such as 0f8fad5b-d9cb-469f-a165-70867728950e, with hyphens and no braces')
})
