/// Sets up a real serializer from options given as data, under casewire's names.
module Dialects

open System
open System.Text.Encodings.Web
open System.Text.Json
open System.Text.Json.Serialization
open NodaTime.Serialization.SystemTextJson
open Thoth.Json.Net

type Dialect = { Read: Type -> string -> obj; Write: Type -> obj -> string }

/// System.Text.Json has no converter for BigInteger; this is the usual one.
type private BigIntegerConverter() =
    inherit JsonConverter<bigint>()
    override _.Read(reader, _, _) = bigint.Parse(JsonElement.ParseValue(&reader).GetRawText())
    override _.Write(writer, value, _) = JsonElement.Parse(string value).WriteTo writer

let policy name =
    match name with
    | "camelCase" -> JsonNamingPolicy.CamelCase
    | "snakeCaseLower" -> JsonNamingPolicy.SnakeCaseLower
    | "snakeCaseUpper" -> JsonNamingPolicy.SnakeCaseUpper
    | "kebabCaseLower" -> JsonNamingPolicy.KebabCaseLower
    | "kebabCaseUpper" -> JsonNamingPolicy.KebabCaseUpper
    | _ -> failwith $"unknown policy {name}"

let private apply (json: JsonSerializerOptions) (fs: JsonFSharpOptions) (option: JsonProperty) =
    let text = option.Value.ToString()
    let on = option.Value.ValueKind = JsonValueKind.True
    let numbers flag = if on then json.NumberHandling <- json.NumberHandling ||| flag

    match option.Name, text with
    | "unionEncoding", "adjacentTag" -> fs.WithUnionAdjacentTag()
    | "unionEncoding", "externalTag" -> fs.WithUnionExternalTag()
    | "unionEncoding", "internalTag" -> fs.WithUnionInternalTag()
    | "unionEncoding", "untagged" -> fs.WithUnionUntagged()
    | "tagName", _ -> fs.WithUnionTagName text
    | "fieldsName", _ -> fs.WithUnionFieldsName text
    | "unwrapOption", _ -> fs.WithUnwrapOption on
    | "unwrapSingleCaseUnions", _ -> fs.WithUnionUnwrapSingleCaseUnions on
    | "allowUnorderedTag", _ -> fs.WithUnionAllowUnorderedTag on
    // These two share bits with other flags, which switching them off would clear.
    | "namedFields", _ -> if on then fs.WithUnionNamedFields() else fs
    | "unwrapRecordCases", _ -> if on then fs.WithUnionUnwrapRecordCases() else fs
    | "unwrapFieldlessTags", _ -> fs.WithUnionUnwrapFieldlessTags on
    | "unwrapSingleFieldCases", _ -> fs.WithUnionUnwrapSingleFieldCases on
    | "fieldNamesFromTypes", _ -> fs.WithUnionFieldNamesFromTypes on
    | "tagCaseInsensitive", _ -> fs.WithUnionTagCaseInsensitive on
    | "tagNaming", _ -> fs.WithUnionTagNamingPolicy(policy text)
    | "unionFieldNaming", _ -> fs.WithUnionFieldNamingPolicy(policy text)
    | "omitNone", _ -> if on then fs.WithSkippableOptionFields() else fs
    | "mapFormat", "object" -> fs.WithMapFormat MapFormat.Object
    | "mapFormat", "pairs" -> fs.WithMapFormat MapFormat.ArrayOfPairs
    | "mapFormat", "objectOrPairs" -> fs.WithMapFormat MapFormat.ObjectOrArrayOfPairs
    | name, _ ->
        match name, text with
        | "propertyNaming", _ -> json.PropertyNamingPolicy <- policy text
        | "dictionaryKeyNaming", _ -> json.DictionaryKeyPolicy <- policy text
        | "propertyCaseInsensitive", _ -> json.PropertyNameCaseInsensitive <- on
        | "readNumbersFromStrings", _ -> numbers JsonNumberHandling.AllowReadingFromString
        | "writeNumbersAsStrings", _ -> numbers (JsonNumberHandling.WriteAsString ||| JsonNumberHandling.AllowReadingFromString)
        | "namedFloats", _ -> numbers JsonNumberHandling.AllowNamedFloatingPointLiterals
        | "enumsAsStrings", _ -> if on then json.Converters.Add(JsonStringEnumConverter())
        // The first converter that fits is the one in force.
        | "enumNaming", _ -> json.Converters.Insert(0, JsonStringEnumConverter(policy text))
        | "ignoreCondition", _ -> json.DefaultIgnoreCondition <- Enum.Parse<JsonIgnoreCondition>(text, true)
        | "escape", "dotnet" -> json.Encoder <- JavaScriptEncoder.Default
        | "escape", "dotnetRelaxed" -> json.Encoder <- JavaScriptEncoder.UnsafeRelaxedJsonEscaping
        | "indent", _ ->
            json.WriteIndented <- true
            json.IndentSize <- int text
            json.NewLine <- "\n"
        | _ -> failwith $"unknown option {name}"

        fs

/// With no `fs`, System.Text.Json writes F# types by itself.
let systemTextJson (json: JsonSerializerOptions) (fs: JsonFSharpOptions option) (options: JsonElement) =
    let start = (defaultArg fs (JsonFSharpOptions.Default())).WithAllowOverride()
    let applied = Seq.fold (apply json) start (options.EnumerateObject())

    if fs.IsSome then
        applied.AddToJsonSerializerOptions json
        json.AllowOutOfOrderMetadataProperties <- true

    json.Converters.Add(BigIntegerConverter())
    json.ConfigureForNodaTime NodaTime.DateTimeZoneProviders.Tzdb |> ignore
    json.MaxDepth <- 512

    { Read = fun t text -> JsonSerializer.Deserialize(text, t, json)
      Write = fun t value -> JsonSerializer.Serialize(value, t, json) }

let private newtonsoft =
    { Read = fun t text -> Newtonsoft.Json.JsonConvert.DeserializeObject(text, t)
      Write = fun _ value -> Newtonsoft.Json.JsonConvert.SerializeObject value }

let private thothExtra = Extra.empty |> Extra.withInt64 |> Extra.withUInt64 |> Extra.withDecimal |> Extra.withBigInt

type private Thoth<'T>() =
    static member Read(text: string, case: CaseStrategy) = box (Decode.Auto.unsafeFromString<'T> (text, case, thothExtra))
    static member Write(value: obj, case: CaseStrategy) = Encode.Auto.toString<'T> (0, unbox value, case, thothExtra)

let private thoth (options: JsonElement) =
    let case =
        match options.TryGetProperty "propertyNaming" with
        | true, name -> if name.GetString() = "camelCase" then CamelCase else SnakeCase
        | _ -> PascalCase

    let call name (t: Type) (argument: obj) =
        let flags = Reflection.BindingFlags.Static ||| Reflection.BindingFlags.Public ||| Reflection.BindingFlags.NonPublic
        typedefof<Thoth<_>>.MakeGenericType(t).GetMethod(name, flags).Invoke(null, [| argument; case |])

    { Read = fun t text -> call "Read" t text
      Write = fun t value -> call "Write" t value :?> string }

let create (preset: string) (options: JsonElement) =
    match preset with
    | "fsharp" -> systemTextJson (JsonSerializerOptions()) (Some(JsonFSharpOptions.Default())) options
    | "newtonsoftLike" -> systemTextJson (JsonSerializerOptions()) (Some(JsonFSharpOptions.NewtonsoftLike())) options
    | "thothLike" -> systemTextJson (JsonSerializerOptions()) (Some(JsonFSharpOptions.ThothLike())) options
    | "fsharpLuLike" -> systemTextJson (JsonSerializerOptions()) (Some(JsonFSharpOptions.FSharpLuLike())) options
    | "web" -> systemTextJson (Microsoft.AspNetCore.Http.Json.JsonOptions().SerializerOptions) (Some(JsonFSharpOptions.Default())) options
    | "systemTextJson" -> systemTextJson (JsonSerializerOptions()) None options
    | "systemTextJsonWeb" -> systemTextJson (JsonSerializerOptions JsonSerializerOptions.Web) None options
    | "newtonsoft" -> newtonsoft
    | "thoth" -> thoth options
    | _ -> failwith $"unknown preset {preset}"
