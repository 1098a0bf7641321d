/** Declaring a model of 200 types and using it once, against ajv's compile of the same model. Each in a cold process. */
import assert from 'node:assert'
import { Ajv2020 } from 'ajv/dist/2020.js'
import * as c from 'casewire'
import { toJsonSchema } from 'casewire/json-schema'
import { inChild } from '../child.js'

function model() {
  const types = []
  for (let index = 0; index < 199; index++) {
    const earlier = index < 2 ? c.string : types[index >> 1]
    const fields = { id: c.int32, [`name${index}`]: c.string, tags: c.array(c.string), parent: c.nullable(earlier) }
    types.push(
      index % 4 === 3
        ? c.union(`Type${index}`, { Empty: {}, Full: fields, Wrapped: earlier })
        : c.record(`Type${index}`, fields),
    )
  }
  return c.record('Model', Object.fromEntries(types.map((type, index) => [`part${index}`, c.skippable(type)])))
}

const text = '{"part0":{"id":1,"name0":"a","tags":[],"parent":null}}'
const [, , contender] = process.argv

if (contender) {
  const schema = contender === 'ajv' && toJsonSchema(c.serializer(model()))
  const start = performance.now()
  if (schema) {
    assert(
      new Ajv2020({ validateFormats: false, validateSchema: false, inlineRefs: false }).compile(schema)(
        JSON.parse(text),
      ),
    )
  } else assert.equal(c.serializer(model()).parseOrThrow(text).part0.id, 1)
  console.log(performance.now() - start)
} else {
  const best = { casewire: Number.POSITIVE_INFINITY, ajv: Number.POSITIVE_INFINITY }
  for (let round = 0; round < 4; round++) {
    for (const name of Object.keys(best)) best[name] = Math.min(best[name], inChild('extras/start-up.js', [name]))
  }
  console.log(
    JSON.stringify([
      ['200 types: declare, plan and first `parse`', "time over ajv's compile", best.casewire / best.ajv],
    ]),
  )
}
