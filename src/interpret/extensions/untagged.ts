import { quote, refuse, shorten } from '../../error.js'
import type { Source } from '../../json/source.js'
import { bestCandidates, namesPresent } from '../../runtime/members.js'
import type { ByMembers, Choice } from '../../runtime/plan.js'
import { listNames, missingMemberHint } from '../hints.js'
import { keysOf } from '../no-case.js'

/** Says why the members of the object at the cursor fit no one case. */
export function refuseMembers(
  { name }: Choice,
  { candidates, names }: ByMembers,
  source: Source,
  depth: number,
): never {
  const keys = keysOf(source, depth)
  const present = namesPresent(source, names, depth)
  const tied = bestCandidates(candidates, present).map((struct) => struct.name)
  if (tied.length > 0) refuse('noMatch', `the members fit ${listNames(tied, 'and')} equally well`)
  const unknownKeys = keys.filter((key) => names.find(key) < 0)
  const reasons = candidates.map(({ struct, members, indices }) => {
    const missing = members
      .filter((member, index) => member.required && !present.some((each) => indices[each] === index))
      .map((member) => member.names[0])
    if (missing.length === 0) return `${struct.name} has none of them`
    return `${struct.name} lacks ${listNames(missing.map(quote), 'and')}${missingMemberHint(missing[0], unknownKeys)}`
  })
  return refuse('noMatch', `no case of ${name} fits these members: ${shorten(reasons.join('; '), 600)}`)
}
