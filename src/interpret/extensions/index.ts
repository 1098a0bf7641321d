/** The interpreter's parts for what not every plan has. A compiled module takes only those that its plans need. */
import type { ReadExtensions } from '../read.js'
import type { WriteExtensions } from '../write.js'
import { checkedExtension } from './checked.js'
import { entriesExtension, listExtension } from './collections.js'
import { jsonExtension } from './json.js'
import { refuseMembers } from './untagged.js'
import { upgradeExtension } from './upgrade.js'

export type Extensions = ReadExtensions & WriteExtensions

export const EXTENSIONS: Extensions = {
  json: jsonExtension,
  list: listExtension,
  entries: entriesExtension,
  refine: checkedExtension,
  convert: checkedExtension,
  upgrade: upgradeExtension,
  members: refuseMembers,
}
