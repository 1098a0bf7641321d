import type { Choice, Struct, TagPlace } from '../runtime/plan.js'
import { constants, type Direction, either, type JsonSchema } from './schema.js'
import { excludingRivals } from './untagged.js'

export interface UnionWriter {
  readonly direction: Direction
  caseSchema(struct: Struct): JsonSchema
  /** For OpenAPI, whose discriminator needs each case under a name: gives the pointer to it. */
  readonly nameCase: ((struct: Struct) => object) | undefined
}

export function unionSchema(choice: Choice, writer: UnionWriter): JsonSchema {
  const dispatches = Object.values(choice.dispatch)
  const places = dispatches.flatMap((dispatch) => (dispatch.by === 'tag' ? dispatch.places : []))
  const isKnown = (struct: Struct): boolean =>
    places.every((place) => place.otherwise !== struct || choice.readings.some((each) => each.wire === struct.wire))
  const structs = choice.readings
    .filter(({ struct, written }) => isKnown(struct) && (written || writer.direction === 'read'))
    .map(({ struct }) => struct)
  const ignoresCase =
    writer.direction === 'read' &&
    places.some(
      ({ tags, path }) => tags.names.ignoreCase || path.some((step) => typeof step !== 'number' && step.ignoreCase),
    )
  const unknown = [
    ...new Map(
      places
        .filter(({ otherwise }) => otherwise && !isKnown(otherwise))
        .map((place) => unknownSchema(place, ignoresCase))
        .map((schema) => [JSON.stringify(schema), schema]),
    ).values(),
  ]

  // Where one tag in one place settles the case, at most one schema can match.
  const isExclusive =
    choice.tagged &&
    !choice.defaultCase &&
    !ignoresCase &&
    unknown.length === 0 &&
    dispatches.every((dispatch) => dispatch.by === 'tag' && dispatch.places.length === 1) &&
    places.every(
      ({ asKey, structs: cases }) =>
        !asKey || cases.every(({ wire }) => wire.kind === 'object' && wire.others === 'closed'),
    ) &&
    structs.every(({ wire }) => wire.kind !== 'slot' || wire.inlined)

  const [{ path, asKey, tags } = { path: [], asKey: false, tags: undefined }] = places
  const [step] = path
  const { nameCase } = writer
  if (
    nameCase &&
    isExclusive &&
    places.length === 1 &&
    path.length === 1 &&
    typeof step !== 'number' &&
    !asKey &&
    tags?.entries.every(([tag]) => typeof tag === 'string')
  ) {
    const pointers = places[0].structs.map(nameCase)
    const isListed = ([, index]: readonly [unknown, number], at: number): boolean =>
      writer.direction === 'read' || tags.entries.findIndex((entry) => entry[1] === index) === at
    const mapping = Object.fromEntries(tags.entries.filter(isListed).map(([tag, index]) => [tag, pointers[index]]))
    return {
      oneOf: pointers.map(($ref) => ({ $ref })),
      discriminator: { propertyName: [...step.exact.keys()][0], mapping },
    }
  }

  const bare = ignoresCase ? [] : structs.filter(({ wire }) => wire.kind === 'constant')
  const bareTags = bare.flatMap(({ wire }) =>
    wire.kind === 'constant' ? wire.values.slice(0, writer.direction === 'write' ? 1 : undefined) : [],
  )
  const others = structs
    .filter((struct) => !bare.includes(struct))
    .map((struct) => excludingRivals(writer.caseSchema(struct), struct, choice.dispatch.object))
  return either(
    [...(bareTags.length > 0 ? [constants([...new Set(bareTags)])] : []), ...others, ...unknown],
    isExclusive ? 'oneOf' : 'anyOf',
  )
}

/** Any value with a tag in this place that no case has. */
function unknownSchema({ path, asKey, tags }: TagPlace, ignoresCase: boolean): JsonSchema {
  const known = tags.entries.map(([tag]) => tag)
  const not = known.length > 0 ? { not: { enum: known } } : {}
  const tag = asKey
    ? { type: 'object', minProperties: 1, maxProperties: 1, propertyNames: not }
    : { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }], ...not }
  return path.reduceRight((inner: JsonSchema, step): JsonSchema => {
    // Ajv's strict mode allows no tuple with an open end, so an item's tag goes unsaid.
    if (typeof step === 'number') return { type: 'array', minItems: step + 1 }
    const [key] = step.exact.keys()
    return {
      type: 'object',
      properties: { [key]: inner },
      ...(ignoresCase && step.ignoreCase ? {} : { required: [key] }),
    }
  }, tag)
}
