// {"Two":[1,"s"]}
import type { UnionEncoding } from '../../codec/layout.js'
import { bodyOf } from './adjacent-tag.js'

/** The object is closed, since a second key could be a second case. */
export const externalTag: UnionEncoding = (unionCase) => ({
  object: [{ key: unionCase.tag, value: bodyOf(unionCase) }],
  closed: true,
})
