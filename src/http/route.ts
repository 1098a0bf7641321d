/** The path and the query of an endpoint, both ways. */

import { equals } from '../codec/equality.js'
import type { Fields } from '../codec/field.js'
import type { Options } from '../codec/options.js'
import { record } from '../codec/record.js'
import { json } from '../codec/scalars.js'
import type { AnyCodec } from '../codec/types.js'
import { CodecError, issueOf, Refusal } from '../error.js'
import { type Either, left, right } from '../fp.js'
import { spellNumber } from '../json/number-text.js'
import { getOwn, tryGet } from '../json/value.js'
import { formsOf } from '../runtime/forms.js'
import { type Serializer, serializer } from '../serializer.js'
import { decodeParams, itemOf, objectOf } from './params.js'

type Values = Record<string, unknown>

function lossy(name: string, message: string): CodecError {
  return new CodecError([issueOf(new Refusal('lossy', message), [name])])
}

function badEscape(name: string): CodecError {
  return new CodecError([issueOf(new Refusal('encoding', 'a % here does not start an escape of UTF-8'), [name])])
}

function isUtf8(escapes: string): boolean {
  try {
    return decodeURIComponent(escapes) !== undefined
  } catch {
    return false
  }
}

/** The parameters of a path or of a query. They are named as declared, and spelt as ASP.NET Core binds them. */
export class Parameters {
  readonly serializer: Serializer<Values>
  private readonly anyJson = serializer(json)

  constructor(name: string, fields: Fields, { messages, maxIssues, assumeUtc, converters }: Options) {
    const options = { enumsAsStrings: true, unwrapFieldlessTags: true, namedFloats: true, missingAsNone: true }
    this.serializer = serializer(record(name, fields), { ...options, messages, maxIssues, assumeUtc, converters })
    for (const member of objectOf(this.serializer).members) {
      const node = itemOf(member) ?? member.value
      if (node && formsOf(node).some(({ kind, written }) => written && (kind === 'object' || kind === 'array'))) {
        throw new TypeError(
          `${member.names[0]} cannot be text in a ${name}; use a scalar, an enum, a list of them, or jsonString`,
        )
      }
    }
  }

  get names(): string[] {
    return objectOf(this.serializer).members.map(({ names }) => names[0])
  }

  decode(entries: Iterable<readonly [string, string]>): Either<CodecError, Values> {
    return decodeParams(this.serializer, entries)
  }

  /** `URLSearchParams` would put U+FFFD for an escape that is not UTF-8, in silence. */
  decodeQuery(search: string): Either<CodecError, Values> {
    for (const pair of search.slice(1).split('&')) {
      const escapes = pair.match(/(%[\da-f]{2})+/gi) ?? []
      if (escapes.every(isUtf8)) continue
      const [name] = new URLSearchParams(pair).keys()
      if (this.names.includes(name)) return left(badEscape(name))
    }
    return this.decode(new URLSearchParams(search))
  }

  /** Throws a `CodecError` for values that would not be read back as they are. */
  encode(given: Values = {}): [string, string][] {
    const { members } = objectOf(this.serializer)
    const absent = Object.fromEntries(
      members.flatMap(({ field, fallback }) =>
        field && fallback && getOwn(given, field.key) === undefined ? [[field.key, fallback.value]] : [],
      ),
    )
    const values = { ...given, ...absent }
    const written = this.anyJson.parseOrThrow(this.serializer.stringify(values)) as Values
    const entries = members.flatMap(({ names: [name], field }) =>
      field && Object.hasOwn(absent, field.key)
        ? []
        : [getOwn(written, name) ?? []]
            .flat()
            .map((each): [string, string] => [
              name,
              each === null ? '' : typeof each === 'number' ? spellNumber(each) : String(each),
            ]),
    )
    const back = this.decode(entries)
    if (back._tag === 'Left') throw back.left
    for (const {
      field,
      names: [name],
    } of members) {
      if (!field || field.ignore) continue
      if (!equals(field.codec as unknown as AnyCodec)(tryGet(values, field.key), tryGet(back.right, field.key))) {
        throw lossy(name, 'a URL cannot tell this value from an absent or empty one')
      }
    }
    const broken = entries.find(([, text]) => /\p{Cs}/u.test(text))
    if (broken) throw lossy(broken[0], 'a URL cannot hold a lone surrogate')
    return entries
  }
}

/** One segment of a template: fixed text, around at most one parameter. */
interface Segment {
  readonly before: string
  readonly name?: string
  readonly after: string
}

export class Template {
  private readonly segments: readonly Segment[]

  constructor(path: string) {
    if (!/^\/[^?#]*$/.test(path))
      throw new TypeError(`a path starts with "/" and has no query: ${JSON.stringify(path)}`)
    this.segments = segmentsOf(path).map((text) => {
      const match = /^([^{}]*)(?:\{([^{}]+)\}([^{}]*))?$/.exec(text)
      if (!match) throw new TypeError(`each segment of ${path} can have one {parameter}`)
      return { before: match[1], name: match[2], after: match[3] ?? '' }
    })
  }

  get names(): string[] {
    return this.segments.flatMap(({ name }) => name ?? [])
  }

  /** Throws a `CodecError` for a value that would lead to another path. */
  fill(entries: readonly (readonly [string, string])[]): string {
    const filled = this.segments.map(({ before, name, after }) => {
      if (name === undefined) return encodeURI(before)
      const texts = entries.filter(([key]) => key === name)
      const segment = encodeURI(before) + encodeURIComponent(texts[0]?.[1] ?? '') + encodeURI(after)
      // A URL parser takes `..` for a step up however it is escaped.
      if (texts.length !== 1 || /^\.{0,2}$/.test(segment))
        throw lossy(name, 'a path cannot hold an absent value, "", "." or ".."; send it in the query')
      return segment
    })
    return `/${filled.join('/')}`
  }

  /** The parameters in the end of a path, which may lie under any prefix; nothing if it is another path. */
  match(pathname: string): Either<CodecError, [string, string][]> | undefined {
    const all = segmentsOf(pathname)
    if (all.length < this.segments.length) return undefined
    const entries: [string, string][] = []
    for (const [index, { before, name, after }] of this.segments.entries()) {
      const raw = all[all.length - this.segments.length + index]
      if (!isUtf8(raw)) return name ? left(badEscape(name)) : undefined
      const text = decodeURIComponent(raw)
      const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
      const end = text.length - after.length
      if (!isSame(name ? text.slice(0, before.length) : text, before) || !isSame(text.slice(end), after))
        return undefined
      if (name) entries.push([name, text.slice(before.length, end)])
    }
    return right(entries)
  }
}

/** A slash at the end makes no other path. */
const segmentsOf = (path: string): string[] => path.replace(/\/$/, '').split('/').slice(1)
