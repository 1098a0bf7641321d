import * as c from 'casewire'

// The F# declarations are in test/dotnet/peer/OrderLog.fs.
const Line = c.record('Line', { Sku: c.string, Quantity: c.int32, UnitPrice: c.decimal })
const Carrier = c.enumeration('Carrier', ['Post', 'Courier', 'Pickup'])
const common = { orderId: c.int64, at: c.dateTimeOffset }

export const OrderEvent = c.union('OrderEvent', {
  Placed: { ...common, customer: c.string, lines: c.array(Line) },
  Paid: { ...common, amount: c.decimal },
  Shipped: { ...common, carrier: Carrier, tracking: c.option(c.string) },
  Cancelled: { ...common, reason: c.string },
})
export type OrderEvent = c.Infer<typeof OrderEvent>

/** As the F# service is set up. */
export const options: c.Options = {
  ...c.presets.web,
  unionEncoding: 'internalTag',
  namedFields: true,
  tagName: 'type',
  indent: 2,
}
