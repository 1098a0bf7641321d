module Domain.Json

open System.Text.Json
open System.Text.Json.Serialization
open NodaTime.Serialization.SystemTextJson
open Domain.Converted

let private asText (write: 'T -> string) (read: string -> 'T) =
    { new JsonConverter<'T>() with
        override _.HandleNull = true
        override _.Read(reader, _, _) = read (reader.GetString())
        override _.Write(writer, value, _) = writer.WriteStringValue(write value) }

let private byTable (table: ('T * string) list) =
    asText (fun value -> (dict table)[value]) (fun text -> table |> List.find (snd >> (=) text) |> fst)

let options = JsonSerializerOptions JsonSerializerDefaults.Web

do
    options.Converters.Add(byTable [ Get, "GET"; Post, "POST" ])
    options.Converters.Add(byTable [ Read Opened, "opened"; Read Closed, "closed"; Write Added, "+"; Write Removed, "-" ])
    options.Converters.Add(asText (function Root -> null | Under id -> id) (function null -> Root | id -> Under id))
    options.Converters.Add(
        asText
            (fun (money: Odd.Money) -> $"{money.Cents} {money.Currency}")
            (fun text -> { Cents = int (text.Split(' ', 2)[0]); Currency = text.Split(' ', 2)[1] }))
    options.ConfigureForNodaTime NodaTime.DateTimeZoneProviders.Tzdb |> ignore
    JsonFSharpOptions.Default().AddToJsonSerializerOptions options

let broken () : JsonSerializerOptions = failwith "no connection string"
