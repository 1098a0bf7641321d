/**
 * Each contender gives those of `parse`, `stringify` and `decode` that it has; `decode` only if it returns a fresh
 * value. Without `parseBytes` of its own, it gets Node's fastest conversion before `parse`.
 */
import * as c from 'casewire'
import { declare, schemaOf, TAGS } from './build.js'

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1]

const afterJsonParse = (decode) => ({ parse: (text) => decode(JSON.parse(text)), decode })

function casewire({ codec, options }) {
  const json = c.serializer(codec, options)
  return {
    parse: json.parseOrThrow,
    parseBytes: json.parseOrThrow,
    decode: json.decodeOrThrow,
    stringify: json.stringify,
  }
}

/** JTD has no tuples, no patterns, and no unions without a tag member. */
function jtdOf(workload) {
  const lacks = () => {
    throw new Error('JTD cannot say this type')
  }
  return declare(workload, {
    string: { type: 'string' },
    number: { type: 'float64' },
    integer: { type: 'int32' },
    boolean: { type: 'boolean' },
    literal: (value) => ({ enum: [value] }),
    array: (elements) => ({ elements }),
    object: (properties) => ({ properties, ...(workload.respell && { additionalProperties: true }) }),
    null: { type: 'string', nullable: true },
    nullable: (schema) => ({ ...schema, nullable: true }),
    dictionary: (values) => ({ values }),
    optional: lacks,
    matching: lacks,
    tuple: lacks,
    union: (cases, tag) =>
      tag
        ? {
            discriminator: tag,
            mapping: Object.fromEntries(
              cases.map(({ properties: { Case, ...properties }, ...others }) => [
                Case.enum[0],
                { properties, ...others },
              ]),
            ),
          }
        : lacks(),
    recursive: (make) => ({ definitions: { self: make({ ref: 'self' }) }, ref: 'self' }),
  })
}

export const contenders = {
  casewire,

  JSON: () => ({ parse: JSON.parse, stringify: JSON.stringify }),

  async sury(workload) {
    const S = await import('sury')
    const schema = declare(workload, {
      ...S,
      integer: S.int32,
      null: S.schema(null),
      nullable: (inner) => S.union([inner, null]),
      dictionary: S.record,
      matching: (pattern) => S.string.with(S.pattern, pattern),
      object: S.schema,
      tuple: S.schema,
      union: (cases) => S.union(cases),
      recursive: (make) => S.recursive('Self', make),
    })
    const decode = S.parseOrThrow(schema)
    // It cannot write a recursive type, or every union, by itself.
    const writes = !schema.$ref && workload.group !== 'API page'
    return {
      ...afterJsonParse(decode),
      stringify: writes ? S.encodeOrThrow(schema, S.jsonString) : (value) => JSON.stringify(decode(value)),
    }
  },

  async zod(workload) {
    const [{ compile }, { zodOf }] = [await import('zod'), await import('./zod.js')]
    const mayCompile = !process.execArgv.includes('--disallow-code-generation-from-strings')
    const schema = mayCompile ? compile(zodOf(workload)) : zodOf(workload)
    return afterJsonParse((value) => schema.parse(value))
  },

  async valibot(workload) {
    const v = await import('valibot')
    const recursive = (make) => {
      const self = make(v.lazy(() => self))
      return self
    }
    const integer = v.pipe(v.number(), v.integer(), v.minValue(MIN), v.maxValue(MAX))
    const union = (cases, tag) => (tag ? v.variant(tag, cases) : v.union(cases))
    const schema = declare(workload, {
      ...v,
      string: v.string(),
      number: v.number(),
      integer,
      boolean: v.boolean(),
      null: v.null(),
      dictionary: (value) => v.record(v.string(), value),
      matching: (pattern) => v.pipe(v.string(), v.regex(pattern)),
      union,
      recursive,
    })
    return afterJsonParse((value) => v.parse(schema, value))
  },

  /** Its `decode` gives back its input where nothing changes. */
  async 'io-ts'(workload) {
    const t = (await import('io-ts')).default
    const type = declare(workload, {
      ...t,
      integer: t.Int,
      nullable: (inner) => t.union([t.null, inner]),
      optional: (inner) => t.union([t.undefined, inner]),
      dictionary: (value) => t.record(t.string, value),
      matching: (pattern) => t.refinement(t.string, (text) => pattern.test(text)),
      object: t.type,
      union: (cases) => t.union(cases),
      recursive: (make) => t.recursion('Self', make),
    })
    return {
      parse: (text) => type.decode(JSON.parse(text)).right,
      stringify: (value) => JSON.stringify(type.encode(value)),
    }
  },

  async ajv(workload) {
    const [{ Ajv }, { default: addFormats }] = [await import('ajv'), await import('ajv-formats')]
    const schema = JSON.parse(JSON.stringify(schemaOf(workload)), (_, each) => {
      const propertyName =
        each?.oneOf && TAGS.find((key) => each.oneOf.every(({ properties }) => properties?.[key]?.const))
      return propertyName ? { ...each, type: 'object', discriminator: { propertyName } } : each
    })
    const validate = addFormats(new Ajv({ discriminator: true, strict: false, logger: false }), {
      mode: 'fast',
      formats: ['uuid'],
    }).compile(schema)
    return { parse: afterJsonParse((value) => (validate(value) ? value : undefined)).parse }
  },

  async 'ajv JTD'(workload) {
    const ajv = new (await import('ajv/dist/jtd.js')).Ajv()
    const schema = jtdOf(workload)
    return { parse: ajv.compileParser(schema), stringify: ajv.compileSerializer(schema) }
  },

  async 'fast-json-stringify'(workload) {
    const { $schema: _, ...schema } = JSON.parse(JSON.stringify(schemaOf(workload)), (key, each) =>
      key === 'format' ? undefined : each,
    )
    return { stringify: (await import('fast-json-stringify')).default(schema) }
  },

  /** With sury, the fastest validator, behind it. No other peer can read the ledger without rounding. */
  async 'lossless-json'() {
    const [{ parse, stringify, LosslessNumber }, S] = [await import('lossless-json'), await import('sury')]
    const [id, amount] = [S.string.with(S.to, S.bigint), S.string.with(S.pattern, /^-?\d+(\.\d+)?$/)]
    const at = S.string.with(S.pattern, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,7})?[+-]\d\d:\d\d$/)
    const check = S.parseOrThrow(
      S.array(S.schema({ id, account: S.uuid, amount, balance: amount, at, valueDate: S.isoDate })),
    )
    const toNumbers = (entry) => ({
      ...entry,
      amount: new LosslessNumber(entry.amount),
      balance: new LosslessNumber(entry.balance),
    })
    return {
      parse: (text) => check(parse(text, null, String)),
      stringify: (entries) => stringify(entries.map(toNumbers)),
    }
  },
}
