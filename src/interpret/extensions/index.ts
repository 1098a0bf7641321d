/** The interpreter's parts for what not every plan has. A compiled module takes only those that its plans need. */
import { refuseDuplicate } from '../../json/copy.js'
import { partsInside } from '../../runtime/graph.js'
import type { Node, Plan, Wire } from '../../runtime/plan.js'
import { checkBesideTag } from '../../runtime/values.js'
import type { ReadExtensions } from '../read.js'
import type { WriteExtensions } from '../write.js'
import { checkedExtension } from './checked.js'
import { entriesExtension, listExtension } from './collections.js'
import { explainCycle } from './cycle.js'
import { itemsExtension } from './items.js'
import { jsonExtension } from './json.js'
import { refuseNullForDefault, refuseUnknown } from './members.js'
import { optionalExtension } from './optional.js'
import { refuseMembers } from './untagged.js'
import { upgradeExtension } from './upgrade.js'

export type Extensions = ReadExtensions & WriteExtensions

export const EXTENSIONS: Extensions = {
  optional: optionalExtension,
  json: jsonExtension,
  list: listExtension,
  entries: entriesExtension,
  refine: checkedExtension,
  convert: checkedExtension,
  upgrade: upgradeExtension,
  array: itemsExtension,
  untagged: refuseMembers,
  unknown: refuseUnknown,
  duplicate: refuseDuplicate,
  nullForDefault: refuseNullForDefault,
  cycle: explainCycle,
  besideTag: checkBesideTag,
}

/** The extensions that the interpreter may call for a plan. */
export function extensionsOf({ root, isShallow }: Plan): Partial<Extensions> {
  const parts = [root, ...partsInside(root)]
  const keys = parts.flatMap((part) => (part.kind === 'entries' ? part.key : []))
  const names = [...parts, ...keys, ...partsInside(...keys)].flatMap(extensionsFor)
  if (!isShallow) names.push('cycle')
  return Object.fromEntries(names.sort().map((name) => [name, EXTENSIONS[name]]))
}

function extensionsFor(part: Node | Wire): (keyof Extensions)[] {
  switch (part.kind) {
    case 'scalar':
    case 'struct':
    case 'slot':
    case 'constant':
      return []
    case 'choice':
      return part.dispatch.object?.by === 'members' ? ['untagged'] : []
    case 'list':
      return part.into === 'array' ? [] : ['list']
    case 'object':
      return [
        (part.others === 'reject' || part.others === 'closed') && ('unknown' as const),
        part.unique && ('duplicate' as const),
        part.members.some(({ refusesNull }) => refusesNull) && ('nullForDefault' as const),
        part.first !== undefined && ('besideTag' as const),
      ].filter((name) => name !== false)
    default:
      return [part.kind]
  }
}
