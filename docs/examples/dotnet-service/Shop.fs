namespace Shop

open System.Collections.Concurrent
open System.ComponentModel.DataAnnotations
open System.Text.Json.Serialization
open Microsoft.AspNetCore.Builder
open Microsoft.AspNetCore.Mvc
open Microsoft.Extensions.DependencyInjection

type OrderId = OrderId of int64

type Payment =
    | Cash
    /// Only the end of the number is kept.
    | Card of last4: string
    | Invoice of days: int * reference: string option

/// What a customer asks for.
type NewOrder =
    { [<Required; StringLength 8>] Sku: string
      [<Range(1, 99, ErrorMessage = "Order between 1 and 99.")>] Quantity: int
      Payment: Payment }

type Order = { Id: OrderId; Total: decimal; Payment: Payment }

[<ApiController; Route "orders">]
type OrdersController(orders: ConcurrentDictionary<int64, Order>) =
    inherit ControllerBase()

    /// Places an order for something that is in stock.
    [<HttpPost>]
    member this.Place([<FromBody>] order: NewOrder) : ActionResult<Order> =
        if order.Sku <> "TEA" then
            this.ModelState.AddModelError("sku", $"{order.Sku} is out of stock.")
            ActionResult<Order>(this.ValidationProblem())
        else
            let id = 9007199254740993L + int64 orders.Count
            orders[id] <- { Id = OrderId id; Total = 4.20m * decimal order.Quantity; Payment = order.Payment }
            ActionResult<Order> orders[id]

    [<HttpGet "{id:long}">]
    member this.Find(id: int64) : ActionResult<Order> =
        match orders.TryGetValue id with
        | true, order -> ActionResult<Order> order
        | _ -> ActionResult<Order>(this.NotFound())

module Program =
    [<EntryPoint>]
    let main args =
        let builder = WebApplication.CreateBuilder args
        let unions = JsonFSharpOptions.Default().WithUnionInternalTag().WithUnionNamedFields().WithUnionTagName "kind"

        builder.Services
            .AddSingleton(ConcurrentDictionary<int64, Order>())
            .AddControllers()
            .AddJsonOptions(fun json -> unions.AddToJsonSerializerOptions json.JsonSerializerOptions)
        |> ignore

        let app = builder.Build()
        app.MapControllers() |> ignore
        app.Run()
        0
