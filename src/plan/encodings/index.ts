import { adjacentTag } from './adjacent-tag.js'
import { externalTag } from './external-tag.js'
import { internalTag } from './internal-tag.js'
import { transparent } from './transparent.js'
import { untagged } from './untagged.js'

export const ENCODINGS = { adjacentTag, externalTag, internalTag, untagged, transparent }
