/** The faults of a member that only some objects refuse. */
import { refuse } from '../../error.js'
import { REFERENCE_HANDLING } from '../../runtime/metadata.js'
import type { WireObject } from '../../runtime/plan.js'
import { unknownNameHint } from '../hints.js'

export function refuseUnknown({ table, others }: WireObject, owner: string, key: string, keyOffset?: number): never {
  const hint =
    (/^\$(id|ref)$/.test(key) && `; ${REFERENCE_HANDLING}`) ||
    unknownNameHint(key, [...table.exact.keys()], 'propertyCaseInsensitive') ||
    (others === 'reject' ? "; set unknownMembers: 'ignore' to skip it" : '')
  return refuse('unknownMember', `${owner} has no such member${hint}`, keyOffset)
}

export function refuseNullForDefault(): never {
  return refuse('type', "expected a value, found null; set nullAsDefault to read it as the member's default")
}
