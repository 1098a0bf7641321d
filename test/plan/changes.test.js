import * as c from 'casewire'
import { describe, expect, test } from 'vitest'
import { both, expectWire, issuesOf, messagesOf } from '../support/engines.js'
import { INTERNAL, none, right, some, TAGGED } from '../support/shapes.js'

describe('unknownCase', () => {
  const known = { Paid: { amount: c.decimal } }
  const Old = c.union('Event', { ...known, Other: c.unknownCase })
  const New = c.union('Event', {
    ...known,
    Closed: {},
    Moved: { to: c.int64, fee: c.decimal },
    Noted: c.variant(c.string, { name: 7 }),
  })
  const events = [New.of.Closed(), New.of.Moved({ to: 9007199254740993n, fee: '4.20' }), New.of.Noted('é')]

  test.each([
    ...TAGGED,
    ...TAGGED.map((each) => ({ ...each, unwrapFieldlessTags: true })),
    c.presets.fableRemoting,
    c.presets.fsCodec,
  ])("passes a newer writer's cases through whole: %#", (options) => {
    const text = c.serializer(c.array(New), options).stringify(events)
    const old = both(c.array(Old), options)
    expect(old.parse(text).map(({ _tag }) => _tag)).toEqual(['Other', 'Other', 'Other'])
    expect(old.stringify(old.parse(text))).toBe(text)
  })

  test.each(['{"Case":"Paid","Fields":["x"]}', '{"Fields":[]}', '{"Case":null}', '5'])(
    'does not take %s, which has no unknown tag',
    (text) => {
      expect(issuesOf(() => both(Old).parse(text))).toHaveLength(1)
    },
  )

  test('does not write a raw value that would read back as a known case', () => {
    expect(issuesOf(() => both(Old).stringify(Old.of.Other({ raw: { Case: 'Paid', Fields: [1] } })))).toMatchObject([
      { code: 'lossy' },
    ])
  })

  test('serves an enumeration, also as a key', () => {
    const Suit = c.enumeration('Suit', ['Heart', c.unknownCase])
    const club = { _tag: 'Unknown', raw: 'Club' }
    expectWire(
      c.array(Suit),
      {},
      ['Heart', club, { _tag: 'Unknown', raw: { Case: 'Joker', Fields: [1] } }],
      '["Heart","Club",{"Case":"Joker","Fields":[1]}]',
    )
    expectWire(c.map(Suit, c.int32), { mapFormat: 'object' }, new Map([[club, 1]]), '{"Club":1}')
  })
})

describe('rest', () => {
  const User = c.record('User', { id: c.int32 }, { rest: 'extra' })
  const user = { id: 1, extra: { big: new c.RawNumber('9007199254740993'), Nested: { a: [] } } }

  test('keeps unknown members, under no policy, and writes them back', () => {
    expectWire(
      User,
      { propertyNaming: 'snakeCaseUpper', unknownMembers: 'reject' },
      user,
      '{"ID":1,"big":9007199254740993,"Nested":{"a":[]}}',
    )
  })

  test("does not take an unwrapped record's tag", () => {
    expectWire(
      c.union('U', { A: User, B: {} }),
      { ...INTERNAL, unwrapRecordCases: true },
      { _tag: 'A', value: { id: 1, extra: { x: 2 } } },
      '{"Case":"A","id":1,"x":2}',
    )
  })

  test('may not hold a declared member', () => {
    expect(issuesOf(() => both(User).stringify({ id: 1, extra: { id: 2 } }))).toMatchObject([
      { code: 'lossy', path: ['id'] },
    ])
  })
})

describe('upgrade', () => {
  const V1 = c.record('V1', { name: c.string })
  const V2 = c.upgrade(c.record('V2', { first: c.string, last: c.string }), V1, ({ name }) => ({
    first: name,
    last: '',
  }))
  const V3 = c.upgrade(c.record('V3', { names: c.array(c.string) }), V2, ({ first, last }) => ({
    names: [first, last],
  }))

  test.each(['{"name":"a"}', '{"first":"a","last":""}', '{"names":["a",""]}'])(
    'reads %s through a chain, and writes the newest form',
    (text) => {
      const json = both(V3)
      for (const value of [json.parse(text), json.decode(JSON.parse(text))]) {
        expect(json.stringify(value)).toBe('{"names":["a",""]}')
      }
    },
  )

  test('gives the reason for each form when none fits', () => {
    expect(messagesOf(() => both(c.array(V3)).parse('[{"names":[1],"first":"a"}]'))).toEqual([
      '$[0]: no form fits: as the current form, .names[0]: expected a string, found a number; as old form 1, .last: missing member of V2; as old form 2, .name: missing member of V1; found "names": mend the spelling, or set propertyNaming or the field\'s name',
    ])
  })

  test('reports a syntax error as one', () => {
    expect(issuesOf(() => both(V3).parse('{"name":"a",}'))).toMatchObject([{ code: 'syntax' }])
  })

  test('reads a bare-string enum that has become a union of objects', () => {
    const State = c.union('State', { Draft: {}, Sent: { at: c.dateOnly } })
    const json = both(
      c.upgrade(State, c.enumeration('OldState', ['Draft']), () => State.of.Draft()),
      INTERNAL,
    )
    expect(json.stringify(json.parse('"Draft"'))).toBe('{"Case":"Draft"}')
  })

  test('leaves an unwrapped record unwrapped', () => {
    const json = both(c.union('U', { Named: V3, Other: {} }), { ...INTERNAL, unwrapRecordCases: true })
    expect(json.stringify(json.parse('{"name":"a","Case":"Named"}'))).toBe('{"Case":"Named","names":["a",""]}')
  })

  test('does not take a late tag after a misleading key for an old form', () => {
    const Figure = c.union('Figure', { Dot: {}, Ring: { radius: c.int32 } })
    expect(
      both(
        c.upgrade(Figure, c.json, () => Figure.of.Ring({ radius: 0 })),
        INTERNAL,
      ).parse('{"radius":1,"Case":"Dot"}'),
    ).toEqual({ _tag: 'Dot' })
  })

  test('reads each nested value once a form, not once for each form of each level above it', () => {
    let lifts = 0
    const next = c.nullable(c.lazy(() => Node))
    const Node = c.upgrade(
      c.record('New', { next, size: c.int32 }),
      c.record('Old', { next, length: c.int32 }),
      (old) => ({ next: old.next, size: ++lifts * 0 }),
    )
    const text = `${'{"next":'.repeat(60)}null${',"length":1}'.repeat(60)}`
    both(Node).parse(text)
    both(Node).decode(JSON.parse(text))
    expect(lifts).toBe(4 * 60)
  })
})

describe('eventSerializer', () => {
  const Order = c.record('Order', { OrderId: c.int64 })
  const Event = c.union('Event', {
    Placed: Order,
    Paid: c.variant({ Amount: c.decimal }, { name: ['paid', 'Settled'] }),
    Closed: {},
  })

  describe.each([true, false])('with compile: %s', (compile) => {
    const { split, join } = c.eventSerializer(Event, { propertyNaming: 'camelCase', compile })

    test.each([
      [Event.of.Placed({ OrderId: 9007199254740993n }), 'Placed', '{"orderId":9007199254740993}'],
      [Event.of.Paid({ Amount: '4.20' }), 'paid', '{"amount":4.20}'],
      [Event.of.Closed(), 'Closed', '{}'],
    ])('splits and joins case %#', (event, type, data) => {
      expect(split(event)).toEqual({ type, data })
      expect(join({ type, data: Buffer.from(data) })).toEqual(right(some(event)))
    })

    test('skips an unknown type, reads an old name, and refuses a bad body', () => {
      expect(join({ type: 'toString', data: 'anything' })).toEqual(right(none))
      expect(join({ type: 'Settled', data: '{"amount":1}' }).right.value._tag).toBe('Paid')
      expect(join({ type: 'paid', data: '{"amount":"x"}' }).left.issues).toMatchObject([{ path: ['amount'] }])
      expect(() => split({ _tag: 'Nope' })).toThrow(c.CodecError)
    })
  })

  test('takes only a union', () => expect(() => c.eventSerializer(Order)).toThrow('takes a union'))
})

describe('an upgrade that recurs reads each place a bounded number of times', () => {
  const Plain = c.record('Plain', { next: c.skippable(c.lazy(() => Plain)), data: c.skippable(c.array(c.int32)) })

  test.each([
    ['json', c.json],
    ['another type that recurs', Plain],
  ])('where the form that fails holds %s', (_name, whole) => {
    const Old = c.record('Old', { next: c.skippable(c.lazy(() => Nest)) })
    const Nest = c.upgrade(c.record('New', { next: whole, version: c.int32 }), Old, ({ next }) => ({
      next: next ?? {},
      version: 1,
    }))
    for (const compile of [true, false]) {
      let reads = 0
      const data = Object.defineProperty([], 0, { enumerable: true, get: () => ++reads })
      const value = Array.from({ length: 200 }).reduce((next) => ({ next }), { data })
      const json = c.serializer(Nest, { compile })
      expect(json.decodeOrThrow(value).version).toBe(1)
      expect(reads).toBeLessThan(4)
      expect(json.parseOrThrow(JSON.stringify(value))).toEqual(json.decodeOrThrow(value))
    }
  })
})
