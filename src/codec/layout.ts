import type { Literal } from './types.js'

/** Stands for the case's tag. */
export interface TagLayout {
  readonly kind: 'tag'
}

/** Stands for the value of one of the case's fields. */
export interface FieldLayout {
  readonly kind: 'field'
}

export type MemberLayout =
  /** A `readOnly` member may be there, and is never written. It cannot hold a field or the tag. */
  | { readonly key: string | TagLayout; readonly value: Layout; readonly readOnly?: boolean }
  /** A field under its own name, or the members of an unwrapped record. Take these from `UnionCase.members`. */
  | { readonly kind: 'member' }

/** The JSON form of one case. A `closed` object refuses unknown members, whatever the options say. */
export type Layout =
  | TagLayout
  | FieldLayout
  | { readonly constant: Literal }
  | { readonly array: readonly Layout[] }
  | { readonly object: readonly MemberLayout[]; readonly closed?: boolean }

/** The parts that an encoding arranges. */
export interface UnionCase {
  readonly tag: TagLayout
  /** The fields by position. Place each of them once, or else each of `members`. */
  readonly fields: readonly FieldLayout[]
  /** The fields by name, for an object. */
  readonly members: readonly MemberLayout[]
  /** Whether `members` are those of the case's only field, a record, by `unwrapRecordCases`. */
  readonly unwrapsRecord: boolean
  /** Whether no case of the union has a field. */
  readonly enumLike: boolean
  readonly options: {
    readonly tagName: string
    readonly fieldsName: string
    readonly namedFields: boolean
    readonly unwrapSingleFieldCases: boolean
  }
}

/** What our own encodings can use beside the public parts. */
export interface OwnCase extends UnionCase {
  /** The tag, read in any letter case. */
  readonly anyCaseTag: TagLayout
  /** The members of the case's only field, if that is a record, whatever the options say. */
  readonly recordMembers: readonly MemberLayout[] | undefined
}

/**
 * Lays one case out. Of several layouts, the first is written and all are read.
 *
 * @example
 * // "Point" or ["Circle", {"radius": 1}]
 * const tagFirst: UnionEncoding = ({ tag, fields, members }) =>
 *   fields.length === 0 ? tag : { array: [tag, { object: members }] }
 */
export type UnionEncoding = (unionCase: UnionCase) => Layout | readonly Layout[]
