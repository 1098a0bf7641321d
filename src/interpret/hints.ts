/** The parts of messages that point to a way out. */
import { quote } from '../error.js'
import { upperInvariant } from '../json/letter-case.js'
import type { Node } from '../runtime/plan.js'
import { didYouMean, nearest } from '../spelling.js'

const differInCaseOnly = (a: string, b: string): boolean =>
  a.length === b.length && upperInvariant(a) === upperInvariant(b)

/** For a name in the document that nothing declared matches. */
export function unknownNameHint(
  name: string,
  declared: readonly string[],
  option: 'propertyCaseInsensitive' | 'tagCaseInsensitive',
): string {
  const twin = declared.find((each) => differInCaseOnly(each, name))
  return twin === undefined
    ? didYouMean(name, declared)
    : `; did you mean ${quote(twin)}? Set ${option} to read any letter case`
}

/** For a declared member that the document lacks, given the keys in it that nothing matched. */
export function missingMemberHint(name: string, unknownKeys: readonly string[]): string {
  const key = nearest(name, unknownKeys)
  if (key === undefined) return ''
  if (differInCaseOnly(key, name)) {
    return `; found ${quote(key)}, in another letter case: set propertyNaming or propertyCaseInsensitive`
  }
  return `; found ${quote(key)}: mend the spelling, or set propertyNaming or the field's name`
}

/** For a missing member that a writer may have left out on purpose. */
export function absenceHint(node: Node): string {
  if (node.kind === 'optional') return '; set missingAsNone to read that as None'
  if (node.origin?.kind === 'literal' && node.origin.value === null)
    return "; set ignoreCondition: 'whenWritingNull' if the writer leaves nulls out"
  const isZeroable = node.kind === 'scalar' && (node.scalar.writes !== 'string' || node.origin?.kind === 'intEnum')
  return isZeroable ? "; set ignoreCondition: 'whenWritingDefault' if the writer leaves zeros out" : ''
}

export function listNames(names: readonly string[], conjunction = 'or'): string {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('')
}
