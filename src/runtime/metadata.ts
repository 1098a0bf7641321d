/** The members by which .NET's serializers say which object is which, and of what type. They are not data. */
import { refuse } from '../error.js'
import { Names } from '../json/names.js'
import type { Source } from '../json/source.js'

export const REFERENCE_HANDLING =
  "the writer has reference handling on: turn off .NET's ReferenceHandler.Preserve or PreserveReferencesHandling"

const KEYS = /* @__PURE__ */ new Names([
  ['$ref', 0],
  ['$id', 1],
  ['$type', 2],
])

/** The index in `KEYS` of an object's first member, if its value is one that .NET would have made. */
function leadingMetadata(source: Source, depth: number): number {
  const start = source.mark()
  if (source.kind() !== 'object' || source.firstName?.()?.startsWith('$') === false) return -1
  const index = source.seekMember(KEYS, depth, true)
  const isMade =
    index >= 0 && source.kind() === 'string' && (index === 2 ? /^System\..*, / : /^\d+$/).test(source.token())
  source.reset(start)
  return isMade ? index : -1
}

export function refuseReference(source: Source, depth: number): void {
  if (leadingMetadata(source, depth) === 0)
    refuse('type', `this "$ref" stands for an earlier object; ${REFERENCE_HANDLING}`)
}

/** For an object with any keys, where metadata would pass for an entry. */
export function refuseMetadata(source: Source, depth: number): void {
  const index = leadingMetadata(source, depth)
  if (index === 2) refuse('type', 'this "$type" is not an entry; the writer has TypeNameHandling on: turn it off')
  if (index >= 0) refuse('type', `this "${index === 0 ? '$ref' : '$id'}" is not an entry; ${REFERENCE_HANDLING}`)
}

/** The end of a message about a value that may be wrong for having been written with reference handling. */
export function referenceHint(source: Source, depth: number): string {
  const index = leadingMetadata(source, depth)
  return index === 0 || index === 1 ? `; ${REFERENCE_HANDLING}` : ''
}
