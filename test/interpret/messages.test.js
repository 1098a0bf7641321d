import * as c from 'casewire'
import { expect, test } from 'vitest'
import { both, issuesOf, messagesOf } from '../support/engines.js'
import { Shape, Suit } from '../support/shapes.js'

const Order = c.record('Order', { orderId: c.int32, lines: c.array(Shape) })

test('every issue has its code, path, message, line and column', () => {
  const text =
    '{\n  "note": "😀", "orderId": "7",\r\n  "lines": [{"Case":"Point"}, {"Case":"Circle","Fields":[null]}, {"Case": "Circel"}]\n}'
  expect(issuesOf(() => both(Order).parse(text))).toMatchObject([
    {
      code: 'type',
      path: ['orderId'],
      line: 2,
      column: 28,
      message:
        '$.orderId: expected a number (int32), found a string; set readNumbersFromStrings to read a quoted number',
    },
    {
      code: 'type',
      path: ['lines', 1, 'Fields', 0],
      line: 3,
      column: 58,
      message:
        '$.lines[1].Fields[0]: expected a number (float64), found null; use option or nullable if null is allowed',
    },
    {
      code: 'unknownCase',
      path: ['lines', 2, 'Case'],
      line: 3,
      column: 75,
      message: '$.lines[2].Case: unknown case "Circel" of Shape; did you mean "Circle"?',
    },
  ])
  expect(issuesOf(() => both(Order).decode(JSON.parse(text))).map(Object.keys)).toEqual(
    Array(3).fill(['code', 'path', 'message', 'reason']),
  )
})

test.each([
  ['', /the document is empty/],
  [' \n', /the document is empty/],
  ['<!DOCTYPE html><html>', /found HTML or XML/],
  ['{"orderId":1,"lines":[', /cut off/],
  ['{"orderId":1,"x":"a', /cut off/],
  ['{"orderId":1,"x":tr', /cut off/],
  ['{"orderId":1, // one\n"lines":[]}', /set allowComments/],
  ['{"orderId":1,"lines":[],\n}', /set allowTrailingCommas/],
  ['{"orderId":1,"lines":[{"Case":"Point"},]}', /set allowTrailingCommas/],
  ['{"orderId":1,"lines":[]}\n{"orderId":2,"lines":[]}', /use parseLines/],
  ["{'orderId':1}", /straight double quotes/],
  ['{“orderId”:1}', /straight double quotes/],
  ['{"orderId":\u00a01}', /U\+00A0; replace it with a plain space/],
  ['{"orderId":007}', /cannot start with 0/],
  ['```json\n{}\n```', /Markdown fence/],
  ['{"orderId":1,"lines":[{"x":1 /* , */,"Case":"Point"}]}', /set allowComments/],
  ['{"orderId":1,"lines":[{"x":"Po\n],"Case":"Point"}]}', /control character U\+000A/],
  ['{"orderId":1,"lines":[{"x":[tru},"Case":"Point"}]}', /expected a value, found "t"/],
  ['{"x":NaN}', /set namedFloats/],
  ['{"x":"C:\\Users"}', /expected an escape/],
  ['{"x":"a\nb"}', /control character U\+000A/],
  [
    '{"OrderID":1,"lines":[]}',
    /found "OrderID", in another letter case: set propertyNaming or propertyCaseInsensitive/,
  ],
  ['{"order_id":1,"lines":[]}', /found "order_id": mend the spelling, or set propertyNaming/],
  ['{"orderId":1,"lines":[{"Case":"point"}]}', /Set tagCaseInsensitive/],
  ['{"orderId":1,"lines":[{"case":"Point"}]}', /missing the tag of Shape; found "case".*propertyCaseInsensitive/],
  ['{"orderId":1,"lines":["Point"]}', /set unwrapFieldlessTags/],
  ['{"orderId":1,"lines":[{"Case":"Blob"}]}', /expected "Point", "Circle" or "Rectangle"/],
])('%j is explained', (text, message) => {
  expect(messagesOf(() => both(Order).parse(text))).toEqual([expect.stringMatching(message)])
})

test('JSON Lines is named as the cause also where an array is expected', () => {
  expect(messagesOf(() => both(c.array(Shape)).parse('{"Case":"Point"}\n{"Case":"Point"}\n')).at(-1)).toMatch(
    /use parseLines/,
  )
})

test('an unknown member is pointed at, with a near spelling', () => {
  expect(
    issuesOf(() => both(Order, { unknownMembers: 'reject' }).parse('{"orderId":1,"lines":[],"line":2}')),
  ).toMatchObject([
    {
      code: 'unknownMember',
      path: ['line'],
      line: 1,
      column: 25,
      message: '$.line: Order has no such member; did you mean "lines"?',
    },
  ])
})

test('no message quotes a string value', () => {
  const secret = 'hunter2-secret'
  const throwing = c.convert(c.string, { decode: (text) => BigInt(text), encode: String })
  for (const codec of [
    c.int32,
    c.guid,
    c.date,
    c.bytes,
    c.char,
    c.literal('a'),
    c.timeSpan,
    Order,
    Shape,
    c.refine(c.string, c.email),
    throwing,
  ]) {
    const issues = issuesOf(() => both(codec, { readNumbersFromStrings: true }).parse(`"${secret}"`))
    expect(JSON.stringify(issues)).not.toContain('hunter2')
  }
})

test('long tags and keys are cut short', () => {
  const long = 'x'.repeat(10_000)
  expect(messagesOf(() => both(c.dictionary(Suit)).parse(`{"${long}":"${long}"}`))[0].length).toBeLessThan(200)
})

test('writing reports every issue too, at its path on the wire', () => {
  const bad = { orderId: 1.5, lines: [{ _tag: 'Circel' }, { _tag: 'Circle' }, null] }
  expect(
    issuesOf(() => both(Order, { propertyNaming: 'kebabCaseLower' }).stringify(bad)).map(({ message }) => message),
  ).toEqual([
    '$["order-id"]: expected an integer (int32), found 1.5',
    '$.lines[0]: unknown case "Circel" of Shape; did you mean "Circle"?',
    '$.lines[1].Fields[0]: expected a number (float64), found undefined',
    '$.lines[2]: expected a case of Shape, found null',
  ])
})
