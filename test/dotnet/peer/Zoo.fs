/// The types under test. `../zoo.js` declares each of them again, under the same name.
module Zoo

open System
open System.Collections.Generic
open System.Text.Json
open System.Text.Json.Serialization

type Integers =
    { I8: sbyte; U8: byte; I16: int16; U16: uint16; I32: int; U32: uint32; I64: int64; U64: uint64 }

type Huge = { I128: Int128; U128: UInt128; Big: bigint }
type Reals = { Single: float32; Double: float; Money: decimal }
type Texts = { Text: string; Letter: char; Id: Guid; Flag: bool; Blob: byte[] }
type Link = { Href: Uri; Nothing: unit }
type Instants = { Stamp: DateTimeOffset; Clock: DateTime; Span: TimeSpan }
type Calendar = { Day: DateOnly; Time: TimeOnly }
type Moment = { At: DateTime }
type Payload = { Body: JsonElement }

type Address = { StreetName: string; ZIPCode: int }
type UserId = UserId of string
type Quantity = Quantity of int64
type Suit = Heart | Spade | WildCard

type Shape =
    | Point
    | Circle of radius: float
    | Rectangle of width: float * sideLength: float

type Mixed =
    | NoArgs
    | Lone of int64
    | Pair of int * string * int
    | Placed of Address

type Holder =
    | Maybe of label: string * maybe: int option
    | Owned of ownerId: UserId
    | Shipped of destination: Address

type Segment = Segment of start: int * stop: int

type Tagged =
    | [<JsonName("first", "one")>] First of a: int
    | [<JsonName 2>] Second of b: string
    | [<JsonName true>] Third
    | [<JsonName("renamed", "alias", Field = "c")>] Fourth of c: int

type Patchy = Patchy of id: int * note: Skippable<string> | Untouched

type Tree =
    | Leaf
    | Branch of left: Tree * size: int * right: Tree

type Folder = { Title: string; Entries: Entry list }
and Entry = File of fileName: string | Sub of folder: Folder

type Page<'T> = { Items: 'T list; Total: int }

type Optionals = { Name: string; Age: int option; Home: Address option }
type Scored = { Score: Nullable<int> }
type ValueOptional = { Count: int voption }
type Patch = { Nick: Skippable<string>; Note: Skippable<string option> }
type Collections = { List: int list; Array: string[]; Set: Set<int>; Pair: int * string }
type Maps = { ByName: Map<string, int>; ByUser: Map<UserId, bool> }
type Lookup = { Entries: Dictionary<string, int> }

type Keys =
    { ByInt: Dictionary<int64, int>
      ByGuid: Dictionary<Guid, int>
      ByFlag: Dictionary<bool, int>
      ByDay: Dictionary<DateOnly, int> }

type Attributed =
    { [<JsonName("id", "ID", "identifier")>] Key: int
      [<JsonPropertyOrder 1>] Last: string
      [<JsonPropertyOrder -1>] Early: bool }

type Cached = { Query: string; [<JsonIgnore>] Hits: int }

type Nameless = Nameless of int list * int option * Set<int> * Map<string, int> * (int * int) * Result<int, int> * Guid

[<JsonFSharpConverter(IncludeRecordProperties = true)>]
type Measured =
    { Width: int16; Height: int16 }
    member this.Area = int this.Width * int this.Height

[<JsonFSharpConverter(JsonUnionEncoding.InternalTag ||| JsonUnionEncoding.NamedFields ||| JsonUnionEncoding.AllowUnorderedTag, UnionTagName = "kind")>]
type OwnOptions =
    | Boxed of shape: Shape
    | Empty

type Temperature = Cold = 0 | Warm = 1 | VeryHot = 3

[<Flags>]
type Access = None = 0 | Read = 1 | Write = 2 | ReadWrite = 3 | Execute = 4

type Enums = { Temperature: Temperature; Access: Access }

[<AbstractClass; JsonPolymorphic>]
[<JsonDerivedType(typeof<Dog>, "dog"); JsonDerivedType(typeof<Cat>, 2)>]
type Animal() = class end

and Dog() =
    inherit Animal()
    [<JsonRequired>] member val Name = "" with get, set

and Cat() =
    inherit Animal()
    [<JsonRequired>] member val Lives = 0 with get, set

type Extensible() =
    [<JsonRequired>] member val Id = 0 with get, set
    [<JsonExtensionData>] member val Extra = Dictionary<string, JsonElement>() with get, set

type LoneTuple = Paired of (int option * string option) | Other
type Twice = { Sc: int option voption }
type Halved = { Half: Half }

type Nulls =
    { Nothing: unit; Maybe: int option; Valued: int voption; Score: Nullable<int> }

type Defaults =
    { Count: int; Big: int64; Real: float; Money: decimal; Flag: bool; Letter: char; Id: Guid; Text: string
      Clock: DateTime; Stamp: DateTimeOffset; Span: TimeSpan; Day: DateOnly; Time: TimeOnly
      Temperature: Temperature; Access: Access; Maybe: int option; Items: int list }

type Held = Held of reason: string option * count: int | Freed of by: int option | Gone

[<CompilationRepresentation(CompilationRepresentationFlags.UseNullAsTrueValue)>]
type Nullish = Nought | Something of value: int

[<Flags>]
type Wide = None = 0 | Low = 1 | Mid = 2 | High = -2147483648 | All = -1

[<Flags>]
type Vast = Low = 1UL | Top = 9223372036854775808UL

type Stage =
    | NotStarted = 0
    | InProgress = 1
    | [<JsonStringEnumMemberName "Is-Done">] Done = 2

type Edges = { Wide: Wide; Vast: Vast; Stage: Stage }
type EnumKeys = { ByStage: Dictionary<Stage, int>; ByAccess: Dictionary<Access, int> }

type OddKeys =
    { ByReal: Dictionary<float, int>
      BySingle: Dictionary<float32, int>
      ByMoney: Dictionary<decimal, int>
      ByLetter: Dictionary<char, int>
      ByStamp: Dictionary<DateTimeOffset, int>
      ByClock: Dictionary<DateTime, int>
      BySpan: Dictionary<TimeSpan, int>
      ByTime: Dictionary<TimeOnly, int> }

type Spelt = CaseOne | CaseTwo
type Cased = { ID: int option; URLValue: int }
type Kinded = { Case: string; Size: int }
type Boxing = Boxing of Kinded | Unboxed
type Tagging = { Label: string option }

[<JsonPolymorphic; JsonDerivedType(typeof<Card>, "card")>]
type Payment() =
    [<JsonRequired>] member val Amount = 0 with get, set

and Card() =
    inherit Payment()
    [<JsonRequired>] member val Last4 = "" with get, set

[<AbstractClass; JsonPolymorphic; JsonDerivedType(typeof<Only>, "only")>]
type Sole() = class end

and Only() =
    inherit Sole()
    [<JsonRequired>] member val Last4 = "" with get, set

let types: IDictionary<string, Type> =
    dict [
        for t in
            [ typeof<Integers>; typeof<Huge>; typeof<Reals>; typeof<Texts>; typeof<Link>; typeof<Instants>
              typeof<Calendar>; typeof<Moment>; typeof<Payload>; typeof<Address>; typeof<UserId>; typeof<Quantity>
              typeof<Suit>; typeof<Shape>; typeof<Mixed>; typeof<Holder>; typeof<Segment>; typeof<Tagged>
              typeof<Patchy>; typeof<Tree>; typeof<Folder>; typeof<Optionals>; typeof<ValueOptional>; typeof<Patch>
              typeof<Collections>; typeof<Maps>; typeof<Lookup>; typeof<Keys>; typeof<Attributed>; typeof<Measured>
              typeof<Scored>; typeof<Cached>; typeof<Nameless>; typeof<OwnOptions>; typeof<Enums>; typeof<Animal>; typeof<Extensible>
              typeof<LoneTuple>; typeof<Twice>; typeof<Halved>; typeof<Nulls>; typeof<Defaults>; typeof<Held>
              typeof<Nullish>; typeof<Edges>; typeof<EnumKeys>; typeof<OddKeys>; typeof<Cased>; typeof<Boxing>
              typeof<Payment>; typeof<Sole>; typeof<Half>; typeof<Temperature>; typeof<Stage>; typeof<int64>
              typeof<NodaTime.Instant>; typeof<NodaTime.LocalDate>; typeof<NodaTime.LocalTime>
              typeof<NodaTime.LocalDateTime>; typeof<NodaTime.OffsetDateTime>; typeof<NodaTime.ZonedDateTime>
              typeof<NodaTime.Duration>; typeof<NodaTime.Period>; typeof<NodaTime.DateTimeZone>
              typeof<string>; typeof<float>; typeof<float32>; typeof<decimal>; typeof<int>; typeof<Guid>; typeof<Uri>
              typeof<DateTimeOffset>; typeof<DateTime>; typeof<DateOnly>; typeof<TimeOnly>; typeof<TimeSpan> ] do
            t.Name, t
        "Bytes", typeof<byte[]>
        "Outcome", typeof<Result<int, string>>
        "MaybeInt", typeof<int option>
        "NestedOption", typeof<int option option>
        "ShapePage", typeof<Page<Shape>>
        "IntMap", typeof<Map<int, bool>>
        "GuidMap", typeof<Map<Guid, int>>
        "UserMap", typeof<Map<UserId, int>>
        "SpeltMap", typeof<Map<Spelt, int>>
        "Taggings", typeof<Tagging[]>
    ]

/// Values made in F#, so that a mistake made alike in reading and in writing cannot hide.
let samples: IDictionary<string, obj> =
    dict [
        "Shape", box (Rectangle(1.5, 2.0))
        "Mixed", box (Pair(1, "two", 3))
        "Holder", box (Shipped { StreetName = "Rue d'Été"; ZIPCode = 75001 })
        "Quantity", box (Quantity 9007199254740993L)
        "Outcome", box (Error "no": Result<int, string>)
        "Tree", box (Branch(Branch(Leaf, 1, Leaf), 2, Leaf))
        "Twice", box { Sc = ValueSome None }
        "LoneTuple", box (Paired((Some 1, Some "x")))
        "Nullish", box Nought
        "Nulls", box { Nothing = (); Maybe = None; Valued = ValueNone; Score = Nullable() }
        "Cached", box { Query = "q"; Hits = 5 }
        "Scored", box { Score = Nullable() }
        "Optionals", box { Name = "n"; Age = Some 3; Home = None }
        "Reals", box { Single = 0.1f; Double = 1e21; Money = 4.20m }
        "Instants",
        box { Stamp = DateTimeOffset(2031, 3, 4, 8, 15, 0, TimeSpan(5, 30, 0)).AddTicks 1234500L
              Clock = DateTime(2031, 3, 4, 8, 15, 0, DateTimeKind.Utc)
              Span = TimeSpan(1, 2, 3, 4, 500) }
    ]
