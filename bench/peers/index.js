/**
 * Each contender gives those of `parse`, `stringify` and `decode` that it has; `decode` only if it returns a fresh
 * value. Without `parseBytes` and `toBytes` of its own, it gets Node's fastest conversions around the former.
 */
import * as c from 'casewire'
import { declare, schemaOf } from './build.js'

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1]

const afterJsonParse = (decode) => ({ parse: (text) => decode(JSON.parse(text)), decode })

function casewire({ codec, options }, compile) {
  const json = c.serializer(codec, { ...options, compile })
  return {
    parse: json.parseOrThrow,
    parseBytes: json.parseOrThrow,
    decode: json.decodeOrThrow,
    stringify: json.stringify,
    toBytes: json.toBytes,
  }
}

/** JTD has no tuples, and no unions without a tag member. */
function jtdOf(workload) {
  const lacks = () => {
    throw new RangeError('not in JTD')
  }
  return declare(workload, {
    string: { type: 'string' },
    number: { type: 'float64' },
    integer: { type: 'int32' },
    boolean: { type: 'boolean' },
    literal: (value) => ({ enum: [value] }),
    array: (elements) => ({ elements }),
    object: (properties) => ({ properties, ...(workload.respell && { additionalProperties: true }) }),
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
  casewire: (workload) => casewire(workload, true),

  'casewire, compile: false': (workload) => ({ decode: casewire(workload, false).decode }),

  JSON: () => ({ parse: JSON.parse, stringify: JSON.stringify }),

  async sury(workload) {
    const S = await import('sury')
    const schema = declare(workload, {
      ...S,
      integer: S.int32,
      object: S.schema,
      tuple: S.schema,
      union: (cases) => S.union(cases),
      recursive: (make) => S.recursive('Self', make),
    })
    const decode = S.parseOrThrow(schema)
    // It cannot write a recursive type by itself.
    return {
      ...afterJsonParse(decode),
      stringify: schema.$ref ? (value) => JSON.stringify(decode(value)) : S.encodeOrThrow(schema, S.jsonString),
    }
  },

  async zod(workload) {
    const z = await import('zod')
    const recursive = (make) => {
      const self = make(z.lazy(() => self))
      return self
    }
    const union = (cases, tag) => (tag ? z.discriminatedUnion(tag, cases) : z.union(cases))
    const schema = z.compile(
      declare(workload, {
        ...z,
        string: z.string(),
        number: z.number(),
        integer: z.int32(),
        boolean: z.boolean(),
        union,
        recursive,
      }),
    )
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
      union,
      recursive,
    })
    return afterJsonParse((value) => v.parse(schema, value))
  },

  /** It gives back its input where nothing changes, so it is the interpreter's yardstick, and not the compiler's. */
  async 'io-ts'(workload) {
    const t = (await import('io-ts')).default
    const type = declare(workload, {
      ...t,
      integer: t.Int,
      object: t.type,
      union: (cases) => t.union(cases),
      recursive: (make) => t.recursion('Self', make),
    })
    return {
      ...afterJsonParse((value) => type.decode(value).right),
      stringify: (value) => JSON.stringify(type.encode(value)),
    }
  },

  async ajv(workload) {
    const { Ajv } = await import('ajv')
    const schema = JSON.parse(JSON.stringify(schemaOf(workload)), (_, each) =>
      each?.oneOf?.[0].properties.Case ? { ...each, type: 'object', discriminator: { propertyName: 'Case' } } : each,
    )
    const validate = new Ajv({ discriminator: true, validateFormats: false }).compile(schema)
    return { parse: afterJsonParse((value) => (validate(value) ? value : undefined)).parse }
  },

  async 'ajv JTD'(workload) {
    const ajv = new (await import('ajv/dist/jtd.js')).Ajv()
    try {
      const schema = jtdOf(workload)
      return { parse: ajv.compileParser(schema), stringify: ajv.compileSerializer(schema) }
    } catch (error) {
      if (error instanceof RangeError) return {}
      throw error
    }
  },

  async 'fast-json-stringify'(workload) {
    const { $schema: _, ...schema } = JSON.parse(JSON.stringify(schemaOf(workload)), (key, each) =>
      key === 'format' ? undefined : each,
    )
    return { stringify: (await import('fast-json-stringify')).default(schema) }
  },

  /** With sury, the fastest validator, behind it. No other peer can read the ledger without rounding. */
  async 'lossless-json'(workload) {
    const [{ parse, stringify, LosslessNumber }, S] = [await import('lossless-json'), await import('sury')]
    if (!workload.lossless) {
      const { decode } = await contenders.sury(workload)
      return { parse: (text) => decode(parse(text, null, Number)) }
    }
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
