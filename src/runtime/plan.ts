/**
 * A plan is a codec with every option resolved: a graph, with cycles where types recur, that says what stands on the
 * wire and what in memory. The engines and JSON Schema read plans, and know nothing of encodings or naming.
 */
import type { Conversion, Description, FieldDescription, Keys } from '../codec/codec.js'
import type { Form, Settings } from '../codec/options.js'
import type { Rule } from '../codec/rule.js'
import type { Literal } from '../codec/types.js'
import type { Literals } from '../json/literals.js'
import type { Names } from '../json/names.js'
import type { Source } from '../json/source.js'
import type { Kind } from '../json/value.js'
import type { Scalar } from '../scalar/scalar.js'
import type { Build } from '../tape/fill.js'
import type { Vocabulary } from '../tape/vocabulary.js'

export interface Plan {
  readonly root: Node
  readonly settings: Settings
  /** Whether a call needs a state of its own; see `call-state.ts`. */
  readonly stateful?: boolean
  /** Set where no value of the type can nest as deep as `maxDepth`. */
  readonly isShallow?: boolean
}

/** A default. One that can be changed has `make`, which gives a copy. */
export interface Fresh {
  readonly value: unknown
  readonly make?: () => unknown
}

export type Node = {
  readonly origin?: Description | undefined
  /** The options of a named type. */
  readonly form?: Form | undefined
  /** Set where an upgrade that recurs may read one place many times; see `attempts.ts`. */
  remembered?: boolean
  /** Looks at the value before it is read, and may refuse it. It leaves the cursor where it is. */
  readonly guard?: ((source: Source, depth: number) => void) | undefined
} & (
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'json'; readonly unique: boolean }
  | List
  | Entries
  | Optional
  | Struct
  | Choice
  | { readonly kind: 'refine'; readonly inner: Node; readonly rules: readonly Rule<unknown>[] }
  | { readonly kind: 'convert'; readonly inner: Node; readonly conversion: Conversion<unknown, unknown> }
  | Upgrade
)

/** An array of like items. A map's items are its pairs. */
export interface List {
  readonly kind: 'list'
  readonly item: Node
  readonly into: 'array' | 'set' | 'map'
  /** Whether a repeated item of a set, or key of a map, is refused. */
  readonly unique: boolean
  /** Present if two equal items or keys can differ in memory. */
  readonly keys?: Keys | undefined
}

/** An object with any keys. `key` reads and writes a string. */
export interface Entries {
  readonly kind: 'entries'
  readonly key: Node
  readonly value: Node
  readonly into: 'map' | 'dictionary'
  readonly unique: boolean
  readonly keys?: Keys | undefined
  /** Whether two keys in memory can be spelt alike. */
  readonly mayCollide: boolean
}

/** What stands for absence in memory. */
export type Empty = 'none' | 'null' | 'undefined'

/** The value that a member is left out for, or a test for it. */
export type Omission = Empty | ((value: unknown) => boolean)

/** `null`, or the inner value. */
export interface Optional {
  readonly kind: 'optional'
  readonly inner: Node
  readonly empty: Empty
  /** Whether the inner value can be written as `null` too, and so be mistaken for absence. */
  innerNull: boolean
  /** Set for a `voption`, whose None is no null to .NET. */
  readonly isStruct?: boolean
}

export interface Upgrade {
  readonly kind: 'upgrade'
  /** The form that is written. */
  readonly inner: Node
  /** Present when the forms differ in JSON kind: the number of the first form that can be of each. */
  readonly byKind: Map<Kind | undefined, number> | undefined
  /** Every form that is read, the current one first, each with the way from its value to a current one. */
  readonly forms: readonly { readonly node: Node; readonly lift: (value: unknown) => unknown }[]
}

/** A record, a tuple, a literal or one case: two arrangements of the same slots, on the wire and in memory. */
export interface Struct {
  readonly kind: 'struct'
  readonly name: string
  readonly wire: Wire
  readonly shape: Shape
}

export interface Slot {
  readonly kind: 'slot'
  /** Unique within the struct. */
  readonly index: number
  readonly node: Node
  /** Whether the property is left out of the value when the slot is `undefined`. */
  readonly optional?: boolean
  /** Computes the slot from the whole value. Such a slot is not in the shape. */
  readonly get?: ((value: never) => unknown) | undefined
  /** Whether the node is a record that has taken in the members around it. */
  readonly inlined?: boolean
}

export type Wire = Slot | Constant | WireArray | WireObject

export interface WireArray {
  readonly kind: 'array'
  readonly items: readonly Wire[]
}

export interface Constant {
  readonly kind: 'constant'
  /** All are read, and the first is written. None at all stands for any tag that no other case has. */
  readonly values: readonly Literal[]
  readonly table: Literals
  readonly isTag: boolean
}

export interface WireObject {
  readonly kind: 'object'
  readonly members: readonly Member[]
  /** Written before them, and read as something else: a tag that a field is named like, or metadata from `rest`. */
  readonly first?: readonly Member[] | undefined
  /** Gives a key's index in `members`. */
  readonly table: Names
  /** Unknown members are kept in a slot, skipped, refused by an option, or refused by the encoding. */
  readonly others: Slot | 'ignore' | 'reject' | 'closed'
  readonly unique: boolean
}

export interface Member {
  /** All are read, and the first is written. */
  readonly names: readonly string[]
  /** Absent for an ignored member. */
  readonly value?: Wire | undefined
  readonly read: boolean
  readonly written: boolean
  /** Whether the key is a case's tag. */
  readonly isTag?: boolean
  readonly field?: FieldDescription
  required: boolean
  /** Set where the field has a default that `nullAsDefault` would read null as. */
  refusesNull?: boolean
  /** The slot's value when the member is missing. */
  fallback?: Fresh | undefined
  /** The member is not written when its slot holds this. */
  omit?: Omission | undefined
}

export type Shape =
  | Slot
  | { readonly kind: 'constant'; readonly value: Literal }
  /** An ignored field: given on read, and not looked at on write. */
  | ({ readonly kind: 'ignored' } & Fresh)
  | { readonly kind: 'array'; readonly items: readonly Shape[] }
  | { readonly kind: 'object'; readonly properties: readonly (readonly [key: string, shape: Shape])[] }

/** A union. */
export interface Choice {
  readonly kind: 'choice'
  readonly name: string
  /** The key of an object's tag in memory. Any other value is its own tag; without a key, there is one case. */
  readonly discriminant: string | undefined
  /** What is written, by the tag in memory. */
  readonly cases: ReadonlyMap<string, Struct>
  readonly readings: readonly Reading[]
  /** Whether the layouts hold the cases' tags. */
  readonly tagged: boolean
  /** Whether a case has no field, and so may have been written as null. */
  readonly hasFieldless: boolean
  /** Whether a tag that is written first must be read first. */
  readonly tagFirst: boolean
  /** The case of an object that has no tag. */
  readonly defaultCase?: Struct | undefined
  /** The kinds of JSON that are written. Filled in last, as is `dispatch`. */
  kinds: readonly Kind[]
  readonly dispatch: { [K in Kind]?: Dispatch }
}

/** One form in which a case is read. */
export interface Reading {
  readonly struct: Struct
  /** The struct's wire or, for the catch-all, what a case unknown to us would look like. */
  readonly wire: Wire
  readonly written: boolean
}

/**
 * How a case is picked among those of one JSON kind. Each has its own function from `select.ts` or `members.ts`, so
 * that a compiled module takes only those that it needs.
 */
export type Dispatch = ByKind | ByTag | ByMembers

interface Selecting {
  /** The case of the value at the cursor, which stays where it is. */
  select(choice: Choice, dispatch: this, source: Source, depth: number): Struct | undefined
}

export interface ByKind extends Selecting {
  readonly by: 'kind'
  readonly struct: Struct
}

export interface ByTag extends Selecting {
  readonly by: 'tag'
  readonly places: readonly TagPlace[]
}

export interface ByMembers extends Selecting {
  readonly by: 'members'
  readonly names: Names
  readonly candidates: readonly Candidate[]
  /** Earlier picks, by the set of names that were present. */
  readonly picks: Map<number, Struct | undefined>
}

export interface TagPlace {
  /** The members and items that lead to the tag. */
  readonly path: readonly (Names | number)[]
  /** Whether the tag is a key of the object there, not the value there. */
  readonly asKey: boolean
  /** Gives the index of the tag there, -1 for an unknown tag, or less for something that cannot be one. */
  readonly read: (tags: Literals, source: Source, depth: number) => number
  /** Whether each member on the way must be its object's first, as it is written. */
  readonly firstOnly: boolean
  /** Gives a tag's index in `structs`. */
  readonly tags: Literals
  readonly structs: readonly Struct[]
  /** The catch-all. */
  readonly otherwise: Struct | undefined
}

export interface Candidate {
  readonly struct: Struct
  readonly members: readonly Member[]
  /** For each of the dispatch's names, its index in `members`, or -1. */
  readonly indices: readonly number[]
}

/** Builds a plan's values from the tape. */
export interface Parser {
  readonly vocabulary: Vocabulary
  readonly root: Build
  /** For the items of each list and map, by their node: a document that is too large for the tape is read in these parts. */
  readonly parts: ReadonlyMap<Node, Build>
}
