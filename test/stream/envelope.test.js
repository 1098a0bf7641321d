import * as c from 'casewire'
import { parseArray } from 'casewire/stream'
import { expect, test } from 'vitest'

async function read(text, at, size, options) {
  const bytes = Buffer.from(text)
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, index * size + size),
  )
  const items = []
  for await (const { right, left } of parseArray(c.serializer(c.int32, options), chunks, { at }))
    items.push(right ?? left.message)
  return items
}

test.each([
  ['{"count":12.5e1,"é":["]",{"value":[9]}],"value":[1,2],"next":null}\r\n', ['value'], [1, 2]],
  ['{ "d" : [ 0 , { "r\\u0065sults" : [ ] } , true ] }', ['d', 1, 'results'], []],
  ['{"value":[1,"x"]}', ['value'], [1, '$.value[1]: expected a number (int32), found a string (line 1, column 13)']],
  ['{"Value":[1]}', ['value'], [expect.stringMatching(/^\$: missing "value".*did you mean "Value"/)]],
  ['{}', ['value'], [expect.stringMatching(/missing "value"/)]],
  ['{"value":{"a":1}}', ['value'], [expect.stringMatching(/^\$\.value: expected an array/)]],
  ['[1]', ['value'], [expect.stringMatching(/expected an object that holds the array, found an array/)]],
  ['{"value":[1]', ['value'], [1, expect.stringMatching(/cut off/)]],
  ['{"value":[1],"a":tru', ['value'], [1, expect.stringMatching(/cut off/)]],
  ['{"a":[1 2],"value":[1]}', ['value'], [expect.stringMatching(/expected "," or "\]".*column 9/)]],
  ['{"value":[1],"value":[2]}', ['value'], [1, expect.stringMatching(/comes twice/)]],
  ['{"value":[1]} x', ['value'], [1, expect.stringMatching(/expected the end of the stream/)]],
])('%s gives the same for every size of chunk', async (text, at, expected) => {
  for (let size = 1; size <= text.length + 1; size++)
    expect(await read(text, at, size), `size ${size}`).toEqual(expected)
})

test('comments and trailing commas are read in the envelope, and maxBytes bounds each of its members', async () => {
  const options = { allowComments: true, allowTrailingCommas: true }
  expect(await read('/*a*/{"a":1,//b\n"value"/**/:[1,],}//c', ['value'], 1, options)).toEqual([1])
  expect(await read(`{"a":"${'x'.repeat(200)}","value":[1]}`, ['value'], 10, { maxBytes: 99 })).toEqual([
    expect.stringMatching(/maxBytes/),
  ])
})
