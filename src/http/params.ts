/** A record as the text of a path, a query or a form. */
import { CodecError, type Issue, issueOf, Refusal } from '../error.js'
import { type Either, left } from '../fp.js'
import { engineOf } from '../internals.js'
import { classOf, describeValue, RawNumber, setOwn } from '../json/value.js'
import { DEFAULTS } from '../plan/settings.js'
import { formsOf } from '../runtime/forms.js'
import type { Member, Node, WireObject } from '../runtime/plan.js'
import type { Serializer } from '../serializer.js'

/** `URLSearchParams`, `FormData`, or an object of strings and lists of them. */
export type Params = Iterable<readonly [string, unknown]> | { readonly [key: string]: unknown }

/** The object that a serializer reads. Throws for a type that is no record. */
export function objectOf(serializer: unknown): WireObject {
  const [form, ...others] = formsOf(engineOf(serializer).plan.root).filter(({ written }) => written)
  if (form?.wire?.kind !== 'object' || others.length > 0)
    throw new TypeError('parameters are read with the serializer of a record')
  return form.wire
}

/** The node under all that adds nothing to its text. */
function under(node: Node): Node {
  if (node.kind === 'struct' && node.wire.kind === 'slot') return under(node.wire.node)
  return 'inner' in node ? under(node.inner) : node
}

/** The type of each item, if a member takes a key more than once. */
export function itemOf({ value }: Member): Node | undefined {
  const node = value?.kind === 'slot' ? under(value.node) : undefined
  return node?.kind === 'list' ? node.item : undefined
}

const NUMBER = /^([+-]?)0*(\d+(\.\d+)?([eE][+-]?\d+)?)$/

/** Text as the JSON value that a type would read. What fits no kind stays text, for the decoder to refuse. */
function jsonOf(node: Node, text: unknown): unknown {
  if (typeof text !== 'string') return text
  const forms = formsOf(node)
  const has = (kind: string): boolean => forms.some((form) => form.kind === kind)
  const { origin, kind } = under(node)
  if (origin?.kind === 'intEnum' && !has('string') && !NUMBER.test(text) && text !== '') {
    const named = origin.scalar(true)
    try {
      return new RawNumber(origin.scalar(false).write(named.read.string?.(text, DEFAULTS)))
    } catch {
      return text
    }
  }
  const isText = kind === 'json' || forms.some((form) => form.kind === 'string' && form.written && !form.wire)
  if (
    text === '' &&
    has('null') &&
    !(kind === 'scalar' && origin?.kind === 'scalar' && origin.scalar.name === 'string')
  )
    return null
  if (isText && !(origin?.kind === 'scalar' && origin.scalar.numeric)) return text
  const [, sign, digits] = NUMBER.exec(text) ?? []
  if (digits && has('number')) return new RawNumber((sign === '-' ? sign : '') + digits)
  // A checkbox sends `on`.
  return has('boolean') && /^(true|false|on)$/i.test(text) ? text.toLowerCase() !== 'false' : text
}

function entriesOf(params: Params): Iterable<readonly [string, unknown]> {
  if (Symbol.iterator in params) return params as Iterable<readonly [string, unknown]>
  return Object.entries(params).flatMap(([key, value]) => [value ?? []].flat().map((each) => [key, each] as const))
}

/**
 * Reads a record from text: numbers, booleans and enums from their spelling, and a list from a key that comes any
 * number of times. An absent member is None or null where it can be.
 *
 * @example decodeParams(c.serializer(Search), new URL(request.url).searchParams)
 */
export function decodeParams<A>(serializer: Serializer<A>, params: Params): Either<CodecError, A> {
  const { members, table } = objectOf(serializer)
  const { maxIssues, messages } = engineOf(serializer).plan.settings
  const issues: Issue[] = []
  const object: Record<string, unknown> = {}
  const given = new Map<Member, unknown[]>()
  for (const [key, text] of entriesOf(params)) {
    const member = members[table.find(key)]
    if (!member) setOwn(object, key, text)
    else if (given.has(member)) given.get(member)?.push(text)
    else given.set(member, [text])
  }
  for (const member of members) {
    if (member.value?.kind !== 'slot' || !member.read) continue
    const { node } = member.value
    const [name] = member.names
    const texts = given.get(member) ?? []
    const item = itemOf(member)
    const { origin } = under(node)
    const file = texts.find((each) => /^(File|Blob)$/.test(classOf(each)))
    if (file)
      issues.push(
        issueOf(new Refusal('type', `expected text, found ${describeValue(file)}`), [name], undefined, messages),
      )
    else if (texts.length === 0) {
      if (member.required && formsOf(node).some(({ kind }) => kind === 'null')) setOwn(object, name, null)
      else if (member.required && item) setOwn(object, name, [])
    } else if (item)
      setOwn(
        object,
        name,
        texts.map((text) => jsonOf(item, text)),
      )
    else if (texts.length > 1 && !(origin?.kind === 'intEnum' && origin.flags)) {
      issues.push(
        issueOf(new Refusal('duplicate', `expected one value, found ${texts.length}`), [name], undefined, messages),
      )
    } else {
      const value = jsonOf(node, texts.length > 1 ? texts.join() : texts[0])
      // A form sends an empty input as empty text.
      if (value !== '' || member.required || (origin?.kind === 'scalar' && origin.scalar.name === 'string'))
        setOwn(object, name, value)
    }
  }
  const result = serializer.decode(object)
  if (issues.length === 0) return result
  const others =
    result._tag === 'Left'
      ? result.left.issues.filter(({ path }) => !issues.some((own) => own.path[0] === path[0]))
      : []
  return left(new CodecError([...issues, ...others].slice(0, maxIssues)))
}
