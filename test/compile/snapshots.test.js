import * as c from 'casewire'
import { expect, test } from 'vitest'
import { generateDecode } from '../../src/compile/decode.js'
import { generateEncode } from '../../src/compile/encode.js'
import { generateParse } from '../../src/compile/parse.js'
import { generateStringify } from '../../src/compile/stringify.js'
import { internalsOf } from '../../src/serializer.js'
import { INTERNAL, Shape, Suit } from '../support/shapes.js'

const Drawing = c.record('Drawing', {
  id: c.int64,
  title: c.skippable(c.refine(c.string, c.minLength(1))),
  suit: c.option(Suit),
  shapes: c.array(Shape),
})

/** Indents by braces, so that a change to the compiler shows as a readable diff. */
function layOut(source) {
  let depth = 0
  const lines = source
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => {
      if (line.startsWith('}')) depth--
      const indented = '  '.repeat(depth) + line
      if (line.endsWith('{')) depth++
      return indented
    })
  return `${lines.join('\n')}\n`
}

test.each(
  Object.entries({
    parse: generateParse,
    decode: generateDecode,
    stringify: generateStringify,
    encode: generateEncode,
  }),
)('the code generated for %s', async (name, generate) => {
  const { source } = generate(internalsOf(c.serializer(Drawing, INTERNAL)).engine.plan)
  await expect(layOut(source)).toMatchFileSnapshot(`snapshots/${name}.txt`)
})
