/// The order-event log that `npm start` reads.
module OrderLog

open System

type Line = { Sku: string; Quantity: int; UnitPrice: decimal }
type Carrier = Post | Courier | Pickup

type OrderEvent =
    | Placed of orderId: int64 * at: DateTimeOffset * customer: string * lines: Line list
    | Paid of orderId: int64 * at: DateTimeOffset * amount: decimal
    | Shipped of orderId: int64 * at: DateTimeOffset * carrier: Carrier * tracking: string option
    | Cancelled of orderId: int64 * at: DateTimeOffset * reason: string

let events =
    [ for n, customer, offset in [ 0, "Café Zoë", 60; 1, "Northwind", -300; 2, "Ganga Traders", 330 ] do
          let id = 9007199254740993L + int64 (2 * n)
          let start = DateTimeOffset(2031, 3, 4 + n, 8, 15, 0, TimeSpan.FromMinutes(float offset))
          let at step = start.AddHours(float step).AddTicks(1234567L * int64 step)

          let lines =
              [ { Sku = "TEA-01"; Quantity = n + 1; UnitPrice = 4.20m }
                { Sku = "POT-07"; Quantity = 1; UnitPrice = 31.50m } ]

          Placed(id, at 0, customer, lines)

          if n = 1 then
              Cancelled(id, at 1, "ordered twice")
          else
              Paid(id, at 1, lines |> List.sumBy (fun line -> line.UnitPrice * decimal line.Quantity))
              if n = 0 then Shipped(id, at 5, Courier, Some "CX-4471") else Shipped(id, at 5, Pickup, None) ]
