export const DECLARATION = `import * as c from 'casewire'

const Payment = c.union('Payment', {
  Cash: {},
  Card: { last4: c.refine(c.string, c.pattern(/^\\d{4}$/)) },
})

const Order = c.record('Order', {
  id: c.int64,
  total: c.refine(c.decimal, c.min('0')),
  placed: c.dateOnly,
  payment: Payment,
  note: c.option(c.string),
})

// The type to read, and your options, if any.
export default Order
export const options: c.Options = { missingAsNone: true }
`

export const JSON_TEXT = `{
  "id": 9007199254740993,
  "total": 4.20,
  "placed": "2031-03-04",
  "payment": {
    "Case": "Card",
    "Fields": ["4242"]
  },
  "note": null
}
`
