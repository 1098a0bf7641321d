import * as fc from 'fast-check'
import {
  type CaseDescription,
  type Description,
  describe,
  type FieldDescription,
  knownCases,
  labelOf,
  recordFields,
  type UnionDescription,
} from '../codec/codec.js'
import { Identities } from '../codec/equality.js'
import { childrenOf, routesFrom } from '../codec/graph.js'
import { checkKeys } from '../codec/keys.js'
import type { Constraint } from '../codec/rule.js'
import { rulesOf } from '../codec/rules.js'
import { Targets } from '../codec/sameness.js'
import type { AnyCodec, Codec } from '../codec/types.js'
import { isRefusal } from '../error.js'
import { none, some } from '../fp.js'
import { DEFAULTS } from '../plan/settings.js'
import { applyRules, convertIn } from '../runtime/callbacks.js'
import { ignoredValue, take } from '../runtime/values.js'
import { cyclesOf, depthsOf } from './graph.js'
import { jsonValues, lengthsOf, scalars, strings } from './scalars.js'

export interface ArbitraryOptions {
  /** Your own generator for a codec, wherever it occurs. */
  readonly generators?: readonly (readonly [AnyCodec, fc.Arbitrary<unknown>])[]
  /** How often a recursive type may hold itself before it takes the shortest way out. Default 3. */
  readonly maxDepth?: number
}

/**
 * A fast-check generator of a codec's values. They meet its rules, and favour the edges.
 *
 * @example fc.assert(fc.property(arbitrary(Shape), (shape) => areaOf(shape) >= 0))
 */
export function arbitrary<A>(codec: Codec<A>, options: ArbitraryOptions = {}): fc.Arbitrary<A> {
  checkKeys('arbitrary', options, ['generators', 'maxDepth'])
  return new Generators(describe(codec), options).any() as fc.Arbitrary<A>
}

type Values = fc.Arbitrary<unknown>

/** Where in a value a generator is at work. */
interface Place {
  /** How many more times a cycle may be entered freely. */
  readonly budget: number
  /** The rules around this very value. */
  readonly rules: readonly Constraint[]
  /** The codecs, and at the end perhaps a case, that the value must hold, one inside the other. */
  readonly route: readonly (Description | CaseDescription)[]
}

const MISS = /* @__PURE__ */ Symbol()
const MAX_MISSES = 5000

/** Maps values, dropping those that are refused. A long run of misses is an error, where a plain filter would hang. */
function accepted(values: Values, accept: (value: unknown) => unknown, what: string): Values {
  let misses = 0
  const attempt = (value: unknown): unknown => {
    try {
      const result = accept(value)
      misses = 0
      return result
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown
      if (++misses < MAX_MISSES) return MISS
      misses = 0
      throw new Error(
        `${MAX_MISSES} values in a row failed ${what} (${thrown.message}); give that codec a generator of its own in generators`,
      )
    }
  }
  return values.map(attempt).filter((value) => value !== MISS)
}

/** Entries with distinct keys. Where repeats leave too few, more are drawn. */
function distinctEntries(
  key: Description,
  entry: fc.Arbitrary<unknown[]>,
  lengths: { minLength: number; maxLength: number },
  least: number,
): fc.Arbitrary<unknown[][]> {
  const seeds = least > 1 ? fc.noShrink(fc.noBias(fc.nat())) : fc.constant(0)
  return fc.tuple(fc.array(entry, lengths), seeds).map(([drawn, seed]) => {
    const identities = new Identities()
    const found = new Map(drawn.map((each) => [identities.of(key, each[0]), each]))
    for (let round = 0, misses = 0; found.size < least; round++) {
      for (const each of fc.sample(fc.noBias(entry), { seed: seed + round, numRuns: 50 })) {
        const size = found.size
        if (size < least) found.set(identities.of(key, each[0]), each)
        misses = found.size > size ? 0 : misses + 1
      }
      if (misses > 4 * MAX_MISSES)
        throw new Error(`the values failed a rule: ${labelOf(key)} gave no ${least} distinct ones`)
    }
    return [...found.values()]
  })
}

export class Generators {
  private readonly routes: Map<Description, readonly Description[]>
  private readonly given: Targets<Values>
  private readonly cycles: Set<Description>
  private readonly depthOf: (codec: Description) => number
  private readonly cache = new Map<Description, Map<number, Values>>()
  private readonly start: Place

  constructor(
    private readonly root: Description,
    private readonly options: ArbitraryOptions,
  ) {
    const { generators = [], maxDepth = 3 } = options
    this.routes = routesFrom(root)
    this.given = new Targets(generators)
    this.cycles = cyclesOf(this.routes.keys())
    this.depthOf = depthsOf([...this.routes.keys()], (codec) => this.given.for(codec).length > 0)
    this.start = { budget: maxDepth, rules: [], route: [] }
  }

  any(): Values {
    return this.of(this.root, this.start)
  }

  /** One generator for each case and each codec inside the root, whose every value holds it. */
  corners(): Values[] {
    const routes = [...this.routes].flatMap(([codec, route]): Place['route'][] =>
      codec.kind === 'union' ? this.casesOf(codec).map((each) => [...route, each]) : [route],
    )
    const finite = routes.filter((route) =>
      route.every((step) => !('kind' in step) || Number.isFinite(this.depthOf(step))),
    )
    return finite.map((route) => this.of(this.root, { budget: 0, rules: [], route }))
  }

  private of(codec: Description, { budget, rules, route: outer }: Place): Values {
    const route = outer[0] === codec ? outer.slice(1) : []
    const given = this.given.for(codec).at(-1)
    if (given) return given
    if (!Number.isFinite(this.depthOf(codec)) || budget < -100) {
      throw new Error(
        `${'name' in codec ? codec.name : 'this codec'} has no finite value: each way through it holds itself`,
      )
    }
    if (rules.length > 0 || route.length > 0) return this.make(codec, { budget, rules, route })
    const known = this.cache.get(codec) ?? new Map<number, Values>()
    if (!known.has(budget)) this.cache.set(codec, known.set(budget, this.make(codec, { budget, rules, route })))
    return known.get(budget) as Values
  }

  private make(codec: Description, place: Place): Values {
    const inside = { ...place, rules: [] }
    switch (codec.kind) {
      case 'scalar':
        return scalars(codec.scalar, place.rules)
      case 'literal':
        return fc.constant(codec.value)
      case 'json':
        return jsonValues()
      case 'intEnum': {
        const scalar = codec.scalar(false)
        const names = Object.keys(codec.members)
        const members = [...names, ...(codec.open ? [0, 64, 100] : [])]
        const values: Values = codec.flags ? fc.subarray(members) : fc.constantFrom(...members)
        return values.map((value) => scalar.read.number?.(scalar.write(value), DEFAULTS))
      }
      case 'tuple':
        return fc.tuple(...codec.items.map((item) => this.of(item, inside)))
      case 'array':
      case 'set':
      case 'map':
      case 'dictionary':
        return this.collection(codec, place)
      case 'record': {
        // No naming policy gives a declared member a name with this start.
        const others = fc
          .array(fc.tuple(strings(), jsonValues(1)), { maxLength: 2 })
          .map((entries) => Object.fromEntries(entries.map(([key, value]) => [`@@${key}`, value])))
        const { rest } = codec
        const fields = this.fields(recordFields(codec), inside)
        return rest === undefined
          ? fields
          : fc.tuple(fields, others).map(([value, kept]) => ({ ...value, [rest]: kept }))
      }
      case 'union':
        return this.union(codec, place)
      case 'lazy':
        return this.of(codec.get(), {
          ...place,
          budget: place.budget - (this.cycles.has(codec) && place.route.length === 0 ? 1 : 0),
        })
      case 'refine': {
        const rules = [...place.rules, ...codec.rules.flatMap((rule) => rule['~constraint'] ?? [])]
        const fitted = rulesOf(codec, 1)
        return accepted(this.of(codec.inner, { ...place, rules }), (value) => applyRules(fitted, value), 'a rule')
      }
      case 'convert':
        if (codec.conversion['~holds']) return new Generators(describe(codec.conversion['~holds']), this.options).any()
        return accepted(this.of(codec.inner, inside), (value) => convertIn(codec.conversion, value), 'a conversion')
      case 'upgrade':
      case 'withOptions':
        return this.of(codec.inner, place)
      default: {
        const absent = fc.constant({ option: none, nullable: null, skippable: undefined }[codec.kind])
        if (this.mustStop(codec, place)) return absent
        const present = this.of(codec.inner, codec.kind === 'option' ? inside : place).map((value) =>
          codec.kind === 'option' ? some(value) : value,
        )
        return place.route.length > 0 ? present : fc.oneof({ withCrossShrink: true }, absent, present, present)
      }
    }
  }

  /** Whether something that may be empty must be, to keep the value finite and small. */
  private mustStop(codec: Description, { budget, route }: Place): boolean {
    const depth = Math.max(...childrenOf(codec).map(this.depthOf))
    return !Number.isFinite(depth) || (route.length === 0 && budget <= 0 && depth > 0)
  }

  private collection(codec: Description, place: Place): Values {
    const lengths = lengthsOf(codec.kind, place.rules, this.mustStop(codec, place) ? 0 : 4)
    const minLength = Math.max(lengths.minLength, Math.min(place.route.length, 1, lengths.maxLength))
    const parts =
      lengths.maxLength === 0
        ? [fc.constant(0)]
        : childrenOf(codec).map((child) => this.of(child, { ...place, rules: [] }))
    const sizes = { minLength, maxLength: lengths.maxLength }
    if (codec.kind === 'array') return fc.array(parts[0], sizes)
    const distinct = distinctEntries(
      childrenOf(codec)[0],
      fc.tuple(...parts),
      sizes,
      lengths.minLength,
    ) as fc.Arbitrary<[string, unknown][]>
    if (codec.kind === 'set') return distinct.map((items) => new Set(items.map(([item]) => item)))
    return distinct.map((items) => (codec.kind === 'map' ? new Map(items) : Object.fromEntries(items)))
  }

  private fields(fields: readonly FieldDescription[], place: Place): fc.Arbitrary<Record<string, unknown>> {
    const values = fields.map((field) =>
      field.ignore ? fc.constant(ignoredValue(field)).map(take) : this.of(field.codec, place),
    )
    const isPresent = (value: unknown, index: number): boolean =>
      value !== undefined || fields[index].codec.kind !== 'skippable'
    return fc
      .tuple(...values)
      .map((items) =>
        Object.fromEntries(
          items.flatMap((value, index) => (isPresent(value, index) ? [[fields[index].key, value]] : [])),
        ),
      )
  }

  /** The cases that have a finite value, shallowest first. The catch-all is left out: its value depends on the encoding. */
  private casesOf(codec: UnionDescription): CaseDescription[] {
    const known = knownCases(codec).filter((each) => Number.isFinite(this.caseDepth(codec, each)))
    return known.sort((a, b) => this.caseDepth(codec, a) - this.caseDepth(codec, b))
  }

  private caseDepth(codec: UnionDescription, unionCase: CaseDescription): number {
    return Math.max(0, ...childrenOf({ ...codec, cases: [unionCase] }).map(this.depthOf))
  }

  private union(codec: UnionDescription, place: Place): Values {
    if (codec.style === 'wrapper') return this.of(codec.cases[0].fields[0].codec, place)
    const [target] = place.route
    const all = this.casesOf(codec)
    const onRoute = all.filter((each) => each === target || each.fields.some((field) => field.codec === target))
    const affordable = all.filter((each) => place.budget > 0 || this.caseDepth(codec, each) <= this.depthOf(codec))
    const cases = (onRoute.length > 0 ? onRoute : affordable).map(({ tag, form, property, fields }): Values => {
      if (codec.style === 'enumeration') return fc.constant(tag)
      return this.fields(fields, { ...place, rules: [] }).map((values) => {
        const items = fields.map(({ key }) => values[key])
        return {
          [codec.discriminant]: tag,
          ...(form === 'named' ? values : { [property]: form === 'tuple' ? items : items[0] }),
        }
      })
    })
    return fc.oneof({ withCrossShrink: true }, ...cases)
  }
}
