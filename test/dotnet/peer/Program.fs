/// Answers one JSON request a line. `../peer.js` describes the requests.
module Program

open System
open System.Reflection
open System.Text.Json
open System.Text.Json.Serialization

let private version (t: Type) =
    t.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>().InformationalVersion.Split('+')[0]

let private attempt (work: unit -> string) : obj =
    try
        {| json = work () |}
    with error ->
        {| error = error.GetBaseException().Message |}

let private answer (request: JsonElement) : obj =
    let text (name: string) (element: JsonElement) = element.GetProperty(name).GetString()
    let items (name: string) = request.GetProperty(name).EnumerateArray()
    let dialect () = Dialects.create (text "preset" request) (request.GetProperty "options")

    match text "command" request with
    | "versions" ->
        dict [ ".NET", string Environment.Version
               "System.Text.Json", version typeof<JsonSerializerOptions>
               "NodaTime", version typeof<NodaTime.Instant>
               "FSharp.SystemTextJson", version typeof<JsonFSharpOptions>
               "Newtonsoft.Json", version typeof<Newtonsoft.Json.JsonConvert>
               "Thoth.Json.Net", version typeof<Thoth.Json.Net.CaseStrategy> ]
    | "settings" ->
        [| for t in [ typeof<JsonSerializerOptions>; typeof<JsonFSharpOptions> ] do
               for p in t.GetProperties(BindingFlags.Public ||| BindingFlags.Instance) do
                   if p.CanWrite then p.Name

               for m in t.GetMethods() do
                   if m.Name.StartsWith "With" then m.Name |]
    | "names" -> [| for name in items "names" -> (Dialects.policy (text "policy" request)).ConvertName(name.GetString()) |]
    | "orderLog" -> dialect().Write typeof<OrderLog.OrderEvent list> OrderLog.events
    | "echo" ->
        let dialect = dialect ()

        [| for document in items "documents" do
               let name = text "type" document
               let t = Zoo.types[name]

               attempt (fun () ->
                   match text "json" document with
                   | null -> dialect.Write t Zoo.samples[name]
                   | json -> dialect.Write t (dialect.Read t json)) |]
    | command -> failwith $"unknown command {command}"

[<EntryPoint>]
let main _ =
    Console.InputEncoding <- Text.UTF8Encoding false

    for line in Seq.initInfinite (fun _ -> Console.ReadLine()) |> Seq.takeWhile (isNull >> not) do
        Console.WriteLine(JsonSerializer.Serialize(answer (JsonElement.Parse line)))

    0
