// Written by casewire import from Shop. Change that, and run the command again.
import * as c from 'casewire'
import { endpoint } from 'casewire/http'

/** Any character that is not white space to .NET. */
const notBlank = /[^\s\x85]|\ufeff/

/** How the service writes its JSON: `c.serializer(SomeType, options)`. */
export const options: c.Options = {
  ...c.presets.web,
  unionEncoding: 'internalTag',
  tagName: 'kind',
  namedFields: true,
}

/** @see Shop.Payment */
export type Payment =
  | { readonly _tag: 'Cash' }
  /** Only the end of the number is kept. */
  | { readonly _tag: 'Card'; readonly last4: string }
  | { readonly _tag: 'Invoice'; readonly days: number; readonly reference: c.Option<string> }
export const Payment: c.UnionOf<Payment> = c.union('Payment', {
  Cash: {},
  Card: { last4: c.string },
  Invoice: { days: c.int32, reference: c.option(c.string) },
})

/**
 * What a customer asks for.
 * @see Shop.NewOrder
 */
export interface NewOrder {
  readonly sku: string
  readonly quantity: number
  readonly payment: Payment
}
export const NewOrder: c.RecordOf<NewOrder> = c.record('NewOrder', {
  sku: c.refine(
    c.string,
    c.pattern(notBlank, { message: 'The Sku field is required.' }),
    c.maxLength(8, { unit: 'utf16', message: 'The field Sku must be a string with a maximum length of 8.' }),
  ),
  quantity: c.refine(
    c.int32,
    c.min(1, { message: 'Order between 1 and 99.' }),
    c.max(99, { message: 'Order between 1 and 99.' }),
  ),
  payment: Payment,
})

/** @see Shop.OrderId */
export const OrderId = c.wrapper('OrderId', c.int64)
export type OrderId = c.Infer<typeof OrderId>

/** @see Shop.Order */
export interface Order {
  readonly id: OrderId
  readonly total: string
  readonly payment: Payment
}
export const Order: c.RecordOf<Order> = c.record('Order', { id: OrderId, total: c.decimal, payment: Payment })

/** For the `client` of 'casewire/http'. */
export const endpoints = {
  /** Places an order for something that is in stock. */
  ordersPlace: endpoint({ method: 'POST', path: '/orders', body: NewOrder, response: Order, options }),
  ordersFind: endpoint({ method: 'GET', path: '/orders/{id}', params: { id: c.int64 }, response: Order, options }),
}
