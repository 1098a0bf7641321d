import * as c from 'casewire'
import { expect, test } from 'vitest'
import { layOut } from '../../src/cli/compile/backend.js'
import { generateDecode } from '../../src/compile/decode.js'
import { generateEncode } from '../../src/compile/encode.js'
import { generateParse } from '../../src/compile/parse.js'
import { generateStringify } from '../../src/compile/stringify.js'
import { internalsOf } from '../../src/internals.js'
import { INTERNAL, Shape, Suit } from '../support/shapes.js'

const Drawing = c.record('Drawing', {
  id: c.int64,
  title: c.skippable(c.refine(c.string, c.minLength(1))),
  suit: c.option(Suit),
  shapes: c.array(Shape),
})

test.each(
  Object.entries({
    parse: generateParse,
    decode: generateDecode,
    stringify: generateStringify,
    encode: generateEncode,
  }),
)('the code generated for %s', async (name, generate) => {
  const { source } = generate(internalsOf(c.serializer(Drawing, INTERNAL)).engine.plan)
  await expect(`${layOut(source)}\n`).toMatchFileSnapshot(`snapshots/${name}.txt`)
})
