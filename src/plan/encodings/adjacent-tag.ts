// {"Case":"Two","Fields":[1,"s"]}
import type { Layout, UnionCase, UnionEncoding } from '../../codec/layout.js'

/** A case's fields as one value: an array, an object, or the only field alone. */
export function bodyOf({ fields, members, unwrapsRecord, options }: UnionCase): Layout {
  if (options.unwrapSingleFieldCases && fields.length === 1 && !unwrapsRecord) return fields[0]
  return options.namedFields ? { object: members } : { array: fields }
}

export const adjacentTag: UnionEncoding = (unionCase) => {
  const { tag, fields, options } = unionCase
  return {
    object: [
      { key: options.tagName, value: tag },
      { key: options.fieldsName, value: bodyOf(unionCase), readOnly: fields.length === 0 },
    ],
  }
}
