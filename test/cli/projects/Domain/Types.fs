namespace Domain

open System
open System.Text.Json.Serialization

module Shapes =
    [<Measure>] type cm

    /// A length that is never negative.
    type Length = private Length of float<cm>

    [<Struct>] type Point = { X: int; Y: int }
    [<Struct>] type Bound = Open | Closed of at: Point
    type Secret = private { Code: Guid }

    type Tree<'T> = Leaf | Node of left: Tree<'T> * value: 'T * right: Tree<'T>
    type Pair<'K, 'V> = { Key: 'K; Values: 'V list; Note: {| Of: 'K; Count: int |} }

    type Expr = Number of decimal | Sum of Expr * Expr | Block of Statement list
    and Statement = Let of name: string * value: Expr | Return of Expr option

    type Drawing =
        { /// From the top left.
          Origin: Point
          Size: {| Width: Length; Height: Length |}
          Layers: Tree<Pair<string, int64>>
          Zoom: int voption
          Title: Skippable<string option>
          Outcome: Result<int * string, string>
          Saved: NodaTime.Instant
          Tags: Map<string, Set<int>>
          [<Obsolete "Use Saved.">] Stamp: DateTime }

module Converted =
    type Method = Get | Post
    type Reading = Opened | Closed
    type Writing = Added | Removed
    type Happening = Read of Reading | Write of Writing
    type Parent = Root | Under of string

module Sales =
    type Event = Sold of count: int | Returned

module Stock =
    type Event = Counted of count: int | Lost

module Hostile =
    /// */ globalThis.isHacked = true /* @ts-nocheck
    type ``class`` = { ``__proto__``: int; ``a'); globalThis.isHacked = true; ('``: string; ``_tag``: bool; ``constructor``: int }
    type ``c`` = ``It's`` of int | ``Two words`` | ``ToString``
    type options = { [<JsonName "\n\u2028'\\">] Odd: ``c`` }

module Remote =
    type Library =
        { /// Finds one drawing.
          find: Guid -> Async<Shapes.Point option>
          count: unit -> Async<int>
          move: int -> Shapes.Point -> Async<Result<unit, string>> }

module Odd =
    type Money = { Cents: int; Currency: string }
    type Price = { Amounts: Money list }
    type Job = { Steps: Step list }
    and Step = Wait of TimeSpan | Run of work: (int -> int)
