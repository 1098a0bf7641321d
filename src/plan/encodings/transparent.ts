// 3.5 for a case of one field; any other as untagged
import type { UnionEncoding } from '../../codec/layout.js'
import { untagged } from './untagged.js'

export const transparent: UnionEncoding = (unionCase) =>
  unionCase.fields.length === 1 ? unionCase.fields[0] : untagged(unionCase)
