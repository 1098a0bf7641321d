import * as c from 'casewire'

export { left, none, right, some } from '../../src/fp.js'

export const Shape = c.union('Shape', {
  Point: {},
  Circle: { radius: c.float64 },
  Rectangle: { width: c.float64, length: c.float64 },
})
export const Suit = c.enumeration('Suit', ['Heart', 'Spade'])
export const UserId = c.wrapper('UserId', c.string)

export const circle = Shape.of.Circle({ radius: 1 })

export const INTERNAL = { unionEncoding: 'internalTag', namedFields: true }

/** The encodings that have a tag, each with positional and with named fields. */
export const TAGGED = ['adjacentTag', 'externalTag', 'internalTag'].flatMap((unionEncoding) =>
  [false, true].map((namedFields) => ({ unionEncoding, namedFields })),
)
