// {"a":1,"b":"s"}
import type { UnionEncoding } from '../../codec/layout.js'

export const untagged: UnionEncoding = ({ members }) => ({ object: members })
