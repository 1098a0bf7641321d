// ["Two",1,"s"] or, with named fields, {"Case":"Two","a":1,"b":"s"}
import type { UnionEncoding } from '../../codec/layout.js'

export const internalTag: UnionEncoding = ({ tag, fields, members, options }) =>
  options.namedFields ? { object: [{ key: options.tagName, value: tag }, ...members] } : { array: [tag, ...fields] }
