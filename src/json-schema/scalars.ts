import type { IntEnumDescription } from '../codec/codec.js'
import type { Scalar } from '../scalar/scalar.js'
import { compact, constants, type Direction, either, type JsonSchema, type Target } from './schema.js'

const DAY = '\\d{4}-\\d\\d-\\d\\d'
const CLOCK = 'T\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,16})?)?'
const ZONE = '(Z|[+-]\\d\\d(:\\d\\d)?)'
const TIME = '\\d+:\\d+(:\\d+(\\.\\d{1,7})?)?'

/** OpenAPI's `format` only describes, so there it can stand beside the pattern of all that is read. */
function zoned(direction: Direction, target: Target): JsonSchema {
  const [format, pattern] = ['date-time', `^${DAY}${CLOCK}${ZONE}$`]
  if (direction === 'write') return { format }
  return target === 'openapi-3.1' ? { format, pattern } : { pattern, anyOf: [{ format }, {}] }
}

/** Spelt out, since V8 repeats a group of a fixed length without using its stack. */
const BASE64 = `^(?:${'[A-Za-z0-9+/]'.repeat(4)})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$`

/** A `format` is given only where it allows all that we do. We read times without seconds; `date-time` does not. */
const STRINGS: Record<string, ((direction: Direction, target: Target) => JsonSchema) | undefined> = {
  char: () => ({ minLength: 1, maxLength: 1 }),
  booleanKey: (direction) =>
    direction === 'write' ? { enum: ['True', 'False'] } : { pattern: '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$' },
  guid: () => ({ format: 'uuid', pattern: '^[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}$' }),
  bytes: () => ({ contentEncoding: 'base64', pattern: BASE64 }),
  date: zoned,
  dateTimeOffset: zoned,
  dateTime: () => ({ pattern: `^${DAY}(${CLOCK}${ZONE}?)?$` }),
  dateOnly: () => ({ format: 'date' }),
  timeOnly: () => ({ pattern: `^${TIME}$` }),
  timeSpan: () => ({ pattern: `^-?(\\d+|(\\d+\\.)?${TIME})$` }),
}

const NUMBER_FORMATS: Record<string, string | undefined> = {
  int32: 'int32',
  int64: 'int64',
  float32: 'float',
  float64: 'double',
}

const NAMED_FLOATS = ['NaN', 'Infinity', '-Infinity']

function numberSchema({ name, numeric }: Scalar): JsonSchema {
  const [minimum, maximum] = numeric?.range?.map(Number) ?? []
  return compact({
    type: numeric?.family === 'integer' ? 'integer' : 'number',
    format: NUMBER_FORMATS[name],
    minimum,
    maximum,
  })
}

function quotedNumberSchemas(scalar: Scalar, direction: Direction): JsonSchema[] {
  const { numeric, writes, quoted } = scalar
  const hasDigits = writes === 'string' || (direction === 'read' && scalar.readsQuoted)
  const hasNames = numeric?.family === 'float' && (direction === 'read' || quoted !== undefined)
  const pattern =
    direction === 'write' && numeric?.family === 'integer' ? '^[+-]?\\d+$' : '^[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?$'
  return [...(hasDigits ? [{ type: 'string', pattern }] : []), ...(hasNames ? [constants(NAMED_FLOATS)] : [])]
}

function stringKeywords({ name, pattern }: Scalar, direction: Direction, target: Target): JsonSchema | undefined {
  const usual = STRINGS[name]?.(direction, target)
  if (pattern === undefined || (usual && direction === 'write')) return usual
  return compact({ format: target === 'openapi-3.1' ? usual?.format : undefined, pattern: pattern || undefined })
}

export function scalarSchema(scalar: Scalar, direction: Direction, target: Target): JsonSchema {
  const { read, writes, quoted, numeric } = scalar
  if (writes === 'boolean') return { type: 'boolean' }
  const has = (kind: 'string' | 'number'): boolean =>
    read[kind] !== undefined && (direction === 'read' || writes === kind || (kind === 'string' && quoted !== undefined))
  const strings = numeric
    ? quotedNumberSchemas(scalar, direction)
    : [{ type: 'string', ...stringKeywords(scalar, direction, target) }]
  return either([...(has('number') ? [numberSchema(scalar)] : []), ...(has('string') ? strings : [])])
}

export function intEnumSchema(
  { members, flags, open }: IntEnumDescription,
  scalar: Scalar,
  direction: Direction,
): JsonSchema {
  const values = [...new Set(Object.values(members).map(Number))]
  const all = Object.values(members).reduce<bigint>((sum, value) => sum | BigInt(value), 0n)
  const declared = flags ? all >= 0n && { minimum: 0, maximum: Number(all) } : { enum: values }
  const numbers = { type: 'integer', ...(!open && declared) }
  // Names are read in any letter case.
  if (direction === 'read') return scalar.read.string ? either([{ type: 'string' }, numbers]) : numbers
  if (scalar.writes === 'number') return numbers
  const names = flags ? { type: 'string' } : constants([...new Set(Object.keys(members).map(scalar.write))])
  return either([names, ...(open ? [numbers] : scalar.quoted ? [constants([0])] : [])])
}
