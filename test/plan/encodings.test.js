import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { circle, INTERNAL, Shape, Suit, UserId } from '../support/shapes.js'

const Address = c.record('Address', { city: c.string })
const U = c.union('U', {
  NoArgs: {},
  One: { x: c.float64 },
  Two: { a: c.int32, b: c.string },
  At: Address,
  Pair: [c.int32, c.string],
})
const values = [
  U.of.NoArgs(),
  U.of.One({ x: 3.5 }),
  U.of.Two({ a: 1, b: 's' }),
  U.of.At({ city: 'c' }),
  U.of.Pair([1, 's']),
]

test.each([
  [
    {},
    '{"Case":"NoArgs"} {"Case":"One","Fields":[3.5]} {"Case":"Two","Fields":[1,"s"]} {"Case":"At","Fields":[{"city":"c"}]} {"Case":"Pair","Fields":[1,"s"]}',
  ],
  [
    { unionEncoding: 'externalTag', unwrapSingleFieldCases: true },
    '{"NoArgs":[]} {"One":3.5} {"Two":[1,"s"]} {"At":{"city":"c"}} {"Pair":[1,"s"]}',
  ],
  [
    { unionEncoding: 'internalTag', unwrapFieldlessTags: true },
    '"NoArgs" ["One",3.5] ["Two",1,"s"] ["At",{"city":"c"}] ["Pair",1,"s"]',
  ],
  [
    { unionEncoding: 'internalTag', unwrapRecordCases: true },
    '{"Case":"NoArgs"} {"Case":"One","x":3.5} {"Case":"Two","a":1,"b":"s"} {"Case":"At","city":"c"} {"Case":"Pair","Item1":1,"Item2":"s"}',
  ],
  [
    { unionEncoding: 'untagged', fieldNamesFromTypes: true },
    '{} {"x":3.5} {"a":1,"b":"s"} {"Address":{"city":"c"}} {"Int32":1,"String":"s"}',
  ],
  [{ unionEncoding: 'transparent' }, '{} 3.5 {"a":1,"b":"s"} {"city":"c"} {"Item1":1,"Item2":"s"}'],
])('every case form under %j', (options, texts) => {
  for (const [index, text] of texts.split(' ').entries()) expectWire(U, options, values[index], text)
})

test('a union has constructors, guards and an exhaustive match', () => {
  const Light = c.union('Light', { On: { level: c.int32 }, Off: {} }, { discriminant: 'state' })
  const on = Light.of.On({ ...Light.of.Off(), level: 3 })
  expect(on).toEqual({ state: 'On', level: 3 })
  expect([Light.is.On(on), Light.is.Off(on)]).toEqual([true, false])
  expect(Light.match(on, { On: ({ level }) => level, Off: () => 0 })).toBe(3)
  expect(() => Light.match(on, { Off: () => 0 })).toThrow('no handler for On')
  expect([Suit.values, UserId.of('u')]).toEqual([['Heart', 'Spade'], 'u'])
})

describe('tags', () => {
  test.each([
    [{}, '{"Fields":[1],"Case":"Circle"}'],
    [INTERNAL, '{"other":{"Case":"Point"},"radius":1,"Case":"Circle"}'],
  ])('under %j, a late one is read unless that is turned off', (options, text) => {
    expect(both(Shape, options).parse(text)).toEqual(circle)
    expect(messagesOf(() => both(Shape, { ...options, allowUnorderedTag: false }).parse(text))[0]).toMatch(
      /set allowUnorderedTag/,
    )
  })

  test("a late tag decides, even when an earlier key is another case's", () => {
    expect(both(c.array(Shape), INTERNAL).parse('[{"radius":1,"Case":"Circle"},{"radius":1,"Case":"Point"}]')).toEqual([
      circle,
      Shape.of.Point(),
    ])
  })

  test.each([
    [INTERNAL, '{"Case":"Point","Case":"Circle","radius":1}'],
    [{ unionEncoding: 'externalTag' }, '{"Point":[],"Circle":[1]}'],
  ])('under %j, two that disagree are refused', (options, text) => {
    expect(issuesOf(() => both(Shape, options).parse(text))[0].code).toMatch(/duplicate|unknownMember/)
  })

  test('may be integers, booleans and lists, which no policy touches', () => {
    const Reply = c.union('Reply', { Ok: c.variant({}, { name: [true, 'Yes'] }), Code: c.variant({}, { name: 2 }) })
    expectWire(Reply, { tagNaming: 'camelCase' }, Reply.of.Ok(), '{"Case":true}')
    expectWire(Reply, { unionEncoding: 'externalTag' }, Reply.of.Code(), '{"2":[]}')
    expect(both(Reply, { tagNaming: 'camelCase' }).parse('{"Case":"Yes"}')).toEqual(Reply.of.Ok())
    expect(issuesOf(() => both(Reply).parse('{"Case":"2"}'))[0].code).toBe('unknownCase')
  })

  test('a field-less case does not drop fields in silence', () => {
    expect(both(Shape).parse('{"Case":"Point","Fields":[]}')).toEqual(Shape.of.Point())
    expect(issuesOf(() => both(Shape).parse('{"Case":"Point","Fields":[1]}'))).toMatchObject([{ path: ['Fields'] }])
  })
})

describe('untagged', () => {
  const untagged = (cases) => both(c.union('U', cases), { unionEncoding: 'untagged' })

  test.each(['{"city":"A","street":"B"}', '{"street":"B","other":1,"city":"A"}'])(
    '%s is the case that accounts for most',
    (text) => {
      const json = untagged({ Town: { city: c.string }, House: { city: c.string, street: c.string } })
      for (const value of [json.parse(text), json.decode(JSON.parse(text))]) {
        expect(value).toEqual({ _tag: 'House', city: 'A', street: 'B' })
      }
    },
  )

  test('the first key does not decide', () => {
    expect(both(Shape, { unionEncoding: 'untagged' }).parse('{"radius":1,"width":2,"length":3}')).toEqual(
      Shape.of.Rectangle({ width: 2, length: 3 }),
    )
  })

  test('a tie is an issue', () => {
    expect(messagesOf(() => untagged({ A: { a: c.int32 }, B: { b: c.int32 } }).parse('{"a":1,"b":2}'))).toEqual([
      '$: the members fit U.A and U.B equally well',
    ])
  })

  test('a damaged case is not read as the field-less one', () => {
    expect(messagesOf(() => both(Shape, { unionEncoding: 'untagged' }).parse('{"width":1}'))[0]).toMatch(
      /Shape.Rectangle lacks "length"/,
    )
  })

  test('literal members serve as a tag', () => {
    expect(
      untagged({ A: { kind: c.literal('a'), n: c.int32 }, B: { kind: c.literal('b'), n: c.int32 } }).parse(
        '{"n":1,"kind":"b"}',
      )._tag,
    ).toBe('B')
  })
})

describe('transparent', () => {
  const Value = c.union(
    'Value',
    { Text: c.string, Count: c.int32, List: c.array(c.lazy(() => Value)), Place: Address, Figure: Shape },
    { options: { unionEncoding: 'transparent' } },
  )

  test('picks by JSON kind, then by members', () => {
    const value = Value.of.List([
      Value.of.Text('5'),
      Value.of.Count(5),
      Value.of.Place({ city: 'c' }),
      Value.of.Figure(circle),
    ])
    expectWire(Value, { readNumbersFromStrings: true }, value, '["5",5,{"city":"c"},{"Case":"Circle","Fields":[1]}]')
  })

  test("reports the chosen case's own fault", () => {
    expect(messagesOf(() => both(Value).parse('[{"city":1},true]'))).toEqual([
      '$[0].city: expected a string, found a number',
      '$[1]: expected a string, a number, an array or an object (Value), found a boolean',
    ])
  })
})

describe("a user's own encoding", () => {
  const tagFirst = ({ tag, fields, members }) => (fields.length === 0 ? tag : { array: [tag, { object: members }] })

  test('is read and written like a built-in one, with the same errors', () => {
    expectWire(
      c.array(Shape),
      { unionEncoding: tagFirst },
      [Shape.of.Point(), circle],
      '["Point",["Circle",{"radius":1}]]',
    )
    expect(messagesOf(() => both(Shape, { unionEncoding: tagFirst }).parse('["Circel",{}]'))).toEqual([
      '$[0]: unknown case "Circel" of Shape; did you mean "Circle"?',
    ])
  })

  test.each([
    [({ tag }) => tag, /leaves out the field radius/],
    [({ tag, fields }) => ({ array: [tag, ...fields, ...fields] }), /places the field radius twice/],
    [() => 'Circle', /not a layout/],
    [({ fields }) => ({ array: fields }), /cannot be told apart/],
  ])('that would lose data is refused: %#', (unionEncoding, message) => {
    expect(() => c.serializer(Shape, { unionEncoding })).toThrow(message)
  })
})
