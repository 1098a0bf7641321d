import * as c from 'casewire'
import { codecOf, FILES, textOf } from './files.js'
import { randomFrom } from './random.js'

const NAMES = ['Ada Lovelace', 'Northwind Traders', 'Li Wei', 'Contoso', 'Grace Hopper', 'Fabrikam Industries']
const WORDS =
  'the order was left at our door and it is a very good teapot though delivery took three days longer than promised'.split(
    ' ',
  )
const SPICE = ['café', 'naïve', 'größer', '"quoted"', 'line\n', 'C:\\temp', '😀', '👍', '—', '日本']

const User = c.record('User', {
  id: c.int32,
  name: c.string,
  email: c.string,
  active: c.boolean,
  score: c.float64,
  roles: c.array(c.string),
  address: c.record('Address', { street: c.string, city: c.string, zip: c.int32 }),
})

const user = ({ int, pick, hex, list }) => ({
  id: int(1e6),
  name: pick(NAMES),
  email: `${hex(6)}@example.com`,
  active: int(2) === 0,
  score: int(10_000) / 100,
  roles: list(1 + int(3), () => pick(['admin', 'editor', 'viewer'])),
  address: { street: `${int(200)} High Street`, city: pick(['Leeds', 'Utrecht', 'Porto']), zip: int(99_999) },
})

const Line = c.record('Line', { sku: c.string, quantity: c.int32, unitPrice: c.float64 })

export const OrderEvent = c.union('OrderEvent', {
  Placed: { orderId: c.int32, customer: c.string, lines: c.array(Line) },
  Paid: { orderId: c.int32, amount: c.float64, method: c.string },
  Shipped: { orderId: c.int32, carrier: c.string, tracking: c.string, express: c.boolean },
  Cancelled: { orderId: c.int32, reason: c.string },
})

export function orderEvent({ int, pick, hex, list }) {
  const orderId = int(1e7)
  const line = () => ({ sku: `SKU-${hex(5)}`, quantity: 1 + int(9), unitPrice: int(20_000) / 100 })
  return pick([
    () => ({ _tag: 'Placed', orderId, customer: pick(NAMES), lines: list(1 + int(5), line) }),
    () => ({ _tag: 'Paid', orderId, amount: int(100_000) / 100, method: pick(['card', 'invoice', 'transfer']) }),
    () => ({ _tag: 'Shipped', orderId, carrier: pick(['Post', 'Courier']), tracking: hex(18), express: int(2) === 0 }),
    () => ({ _tag: 'Cancelled', orderId, reason: pick(['ordered twice', 'found it cheaper elsewhere', 'late']) }),
  ])()
}

export const INTERNAL = { unionEncoding: 'internalTag', namedFields: true }

/** Shuffles each object's keys, puts the tag last, and adds a member that no type has. */
function disorder(value, random) {
  if (Array.isArray(value)) return value.map((item) => disorder(item, random))
  if (typeof value !== 'object') return value
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    disorder(item, random),
    key === 'Case' ? 2 : random.double(),
  ])
  // An externally tagged object can have no second key.
  if (!(entries[0][0] in OrderEvent.of)) entries.push(['traceId', random.hex(8), random.double()])
  return Object.fromEntries(entries.sort((a, b) => a[2] - b[2]))
}

const orders = (options) => ({
  codec: c.array(OrderEvent),
  options,
  make: (random) => random.list(1000, () => orderEvent(random)),
})

const Tree = c.record('Tree', { id: c.int32, label: c.string, children: c.array(c.lazy(() => Tree)) })
const tree = (random, depth) => ({
  id: random.int(1e5),
  label: random.pick(WORDS),
  children: random.list(depth === 0 ? 0 : 2 + random.int(2), () => tree(random, depth - 1)),
})

const WIDE = Array.from(
  { length: 50 },
  (_, index) => `${['Account', 'Invoice', 'Order', 'Parcel', 'User'][index % 5]}Event${index}`,
)

const Entry = c.record('Entry', {
  id: c.int64,
  account: c.guid,
  amount: c.decimal,
  balance: c.decimal,
  at: c.dateTimeOffset,
  valueDate: c.dateOnly,
})

function entry({ int, hex }) {
  const money = () => `${int(1e7)}.${String(int(100)).padStart(2, '0')}`
  const time = new Date(1.9e12 + int(1e9) * 100).toISOString()
  const account = [8, 4, 4, 4, 12].map(hex).join('-')
  return {
    id: 2n ** 60n + BigInt(int(2 ** 31)) ** 2n,
    account,
    amount: money(),
    balance: money(),
    at: `${time.slice(0, 23)}${1 + int(9)}+01:00`,
    valueDate: time.slice(0, 10),
  }
}

const Payment = c.union('Payment', {
  Unpaid: {},
  Card: { last4: c.string, amount: c.float64 },
  Invoice: { due: c.dateTimeOffset, reference: c.string },
})

const Page = c.record('Page', {
  total: c.int32,
  next: c.option(c.string),
  items: c.array(
    c.record('Order', {
      id: c.guid,
      customerId: c.guid,
      customer: c.string,
      placedAt: c.dateTimeOffset,
      shippedAt: c.option(c.dateTime),
      note: c.option(c.string),
      payment: Payment,
      lines: c.array(Line),
    }),
  ),
})

function page({ int, pick, hex, list }) {
  const guid = () => [8, 4, 4, 4, 12].map(hex).join('-')
  const time = () => `${new Date(1.9e12 + int(1e9) * 100).toISOString().slice(0, 23)}${1 + int(9)}`
  const maybe = (value) => (int(2) === 0 ? c.none : c.some(value))
  const order = () => ({
    id: guid(),
    customerId: guid(),
    customer: pick(NAMES),
    placedAt: `${time()}+01:00`,
    shippedAt: maybe(`${time()}Z`),
    note: maybe(list(5, () => pick(WORDS)).join(' ')),
    payment: pick([
      { _tag: 'Unpaid' },
      { _tag: 'Card', last4: hex(4), amount: int(100_000) / 100 },
      { _tag: 'Invoice', due: `${time()}+00:00`, reference: hex(10) },
    ]),
    lines: list(1 + int(3), () => ({ sku: `SKU-${hex(5)}`, quantity: 1 + int(9), unitPrice: int(20_000) / 100 })),
  })
  return { total: 4000, next: c.some(hex(16)), items: list(100, order) }
}

function file(name, isMinified) {
  let codec
  return {
    group: isMinified ? 'files, minified' : 'files, as stored',
    get codec() {
      codec ??= codecOf(name, [JSON.parse(textOf(name))])
      return codec
    },
    // Digits and keys stay as they are.
    text: () => (isMinified ? textOf(name).replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1') : textOf(name)),
    readsOnly: !isMinified,
  }
}

const PRESETS = ['web', 'systemTextJsonWeb', 'newtonsoft', 'fsCodec', 'fableRemoting', 'thoth']

/** `respell` changes the text that is read. `readsOnly` marks a workload whose writing would repeat another's. */
export const workloads = Object.fromEntries([
  ...FILES.map((name) => [name, file(name, false)]),
  ...FILES.map((name) => [`${name}, minified`, file(name, true)]),
  ...PRESETS.map((name) => [
    `API page, ${name}`,
    { group: 'API page', codec: Page, options: c.presets[name], make: page },
  ]),
  ['small DTO', { codec: User, make: user }],
  ['orders', orders(INTERNAL)],
  ['orders, untagged', orders({ unionEncoding: 'untagged' })],
  [
    'orders, indented',
    { ...orders({ unionEncoding: 'externalTag' }), readsOnly: true, respell: (json) => JSON.stringify(json, null, 2) },
  ],
  [
    'orders, shuffled',
    { ...orders({}), readsOnly: true, respell: (json, random) => JSON.stringify(disorder(json, random)) },
  ],
  [
    'prose',
    {
      codec: c.array(c.record('Review', { id: c.int32, author: c.string, text: c.string })),
      make: ({ list, int, pick }) =>
        list(300, (id) => ({
          id,
          author: pick(NAMES),
          text: list(20 + int(80), () => pick(int(12) === 0 ? SPICE : WORDS)).join(' '),
        })),
    },
  ],
  [
    'floats',
    {
      codec: c.array(c.record('Sample', { lat: c.float64, lon: c.float64, weight: c.float64 })),
      make: ({ list, double }) =>
        list(1500, () => ({ lat: double() * 180 - 90, lon: double() * 360 - 180, weight: double() })),
    },
  ],
  ['tree', { codec: Tree, make: (random) => tree(random, 8) }],
  [
    '50 cases',
    {
      codec: c.array(
        c.union(
          'Wide',
          Object.fromEntries(WIDE.map((name, index) => [name, { id: c.int32, [`note${index}`]: c.string }])),
        ),
      ),
      options: INTERNAL,
      make: ({ list, int, pick }) =>
        list(
          2000,
          () => [int(50)].map((index) => ({ _tag: WIDE[index], id: int(1e6), [`note${index}`]: pick(WORDS) }))[0],
        ),
    },
  ],
  [
    'ledger',
    { group: 'ledger', codec: c.array(Entry), lossless: true, make: (random) => random.list(700, () => entry(random)) },
  ],
])

/** A file, or four inputs to rotate. `compact` is what a writer must give, and `text` what a reader is given. */
export function inputsOf({ codec, options, make, respell, text }) {
  const json = c.serializer(codec, { ...options, compile: false })
  if (text) {
    const bytes = Buffer.from(text())
    return [{ compact: json.stringify(json.parseOrThrow(bytes)), bytes, text: bytes.toString() }]
  }
  return [1, 2, 3, 4].map((seed) => {
    const random = randomFrom(seed)
    const compact = json.stringify(make(random))
    const bytes = Buffer.from(respell ? respell(JSON.parse(compact), random) : compact)
    // As from a socket or a file: one flat string.
    return { compact, bytes, text: bytes.toString() }
  })
}
