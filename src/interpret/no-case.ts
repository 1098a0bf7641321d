import { quote, refuse, shorten } from '../error.js'
import { Reader } from '../json/reader.js'
import type { Source } from '../json/source.js'
import { type Kind, withArticle } from '../json/value.js'
import { REFERENCE_HANDLING, referenceHint } from '../runtime/metadata.js'
import type { Choice, TagPlace } from '../runtime/plan.js'
import { describeSource } from '../scalar/scalar.js'
import { listNames, missingMemberHint, unknownNameHint } from './hints.js'

/** Says why no case of a union fits the value at the cursor. Extends `path` to the fault. */
export function refuseUnion(choice: Choice, source: Source, path: (string | number)[]): never {
  const kind = source.kind()
  const dispatch = choice.dispatch[kind as Kind]
  if (dispatch?.by === 'tag') return refuseTag(choice, dispatch.places[0], source, path)
  const found = describeSource(source)
  const hint =
    kind === 'null' && choice.hasFieldless
      ? '; use option if null is allowed, or asNull for a case that is null'
      : referenceHint(source, path.length)
  const isName = kind === 'string' && choice.cases.has(source.token())
  return refuse(
    'type',
    `expected ${listNames(choice.kinds.map(withArticle))} (${choice.name}), found ${found}${isName ? '; set unwrapFieldlessTags to read a bare tag' : hint}`,
  )
}

/** The first keys of the object at the cursor, which stays where it is. */
export function keysOf(source: Source, depth: number): string[] {
  const start = source.mark()
  const keys: string[] = []
  source.members(depth, (key) => {
    if (keys.length < 100) keys.push(key)
    source.skip(depth + 1)
  })
  source.reset(start)
  return keys
}

function refuseTag({ name }: Choice, place: TagPlace, source: Source, path: (string | number)[]): never {
  const offset = (): number | undefined => (source instanceof Reader ? source.mark() : undefined)
  const expectKind = (kind: Kind): void => {
    if (source.kind() !== kind) {
      refuse('type', `expected ${withArticle(kind)} with the tag of ${name}, found ${describeSource(source)}`, offset())
    }
  }
  for (const step of place.path) {
    const at = offset()
    if (typeof step === 'number') {
      expectKind('array')
      if (!source.seekItem(step, path.push(step) - 1)) refuse('missing', `missing the tag of ${name}`, at)
      continue
    }
    expectKind('object')
    const keys = keysOf(source, path.length)
    const [key] = step.exact.keys()
    if (source.seekMember(step, path.push(key) - 1, place.firstOnly) >= 0) continue
    const late = keys.some((each) => step.find(each) >= 0)
    refuse(
      'missing',
      late
        ? 'the tag must come first; set allowUnorderedTag to read it anywhere'
        : `missing the tag of ${name}${keys[0] === '$ref' ? `; ${REFERENCE_HANDLING}` : missingMemberHint(key, keys) || '; set its defaultCase if the writer leaves one untagged'}`,
      at,
    )
  }

  const at = offset()
  let [kind, text] = [source.kind(), '']
  if (place.asKey) {
    expectKind('object')
    const keys = keysOf(source, path.length)
    if (keys.length !== 1) refuse('noMatch', `expected one key, a case of ${name}; found ${keys.length}`, at)
    path.push(keys[0])
    ;[kind, text] = ['string', keys[0]]
  } else if (kind === 'string' || kind === 'number' || kind === 'boolean') text = source.token()
  else refuse('type', `expected the tag of ${name}, found ${describeSource(source)}`, at)

  const tags = place.tags.entries.map(([tag]) => tag)
  const near = kind === 'string' && unknownNameHint(text, [...place.tags.names.exact.keys()], 'tagCaseInsensitive')
  return refuse(
    'unknownCase',
    `unknown case ${kind === 'string' ? quote(text) : shorten(text)} of ${name}${near || `; expected ${listNames(tags.map(quote))}`}`,
    at,
  )
}
