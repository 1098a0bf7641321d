import type { Settings } from '../codec/options.js'
import { giveUp } from '../error.js'
import { ValueSource } from '../json/source.js'
import { getOwn, setOwn } from '../json/value.js'
import { inOwnCall } from '../runtime/call-state.js'
import type { Node, Plan } from '../runtime/plan.js'
import type { Scalar } from '../scalar/scalar.js'
import { Code, identifier, joined, js } from './code.js'

/** The functions of one direction of one plan, and the values that they refer to. */
export class Program {
  /** An expression that ends the run. */
  readonly giveUp: Code
  private readonly values = new Map<unknown, Code>()
  private readonly functions = new Map<unknown, Code>()
  private readonly pending: (() => Code)[] = []
  private count = 0

  readonly settings: Settings

  constructor(private readonly plan: Plan) {
    this.settings = plan.settings
    this.giveUp = this.call(giveUp)
  }

  fresh(hint: string): Code {
    return identifier(hint, this.count++)
  }

  /** Code for any value: a literal where that is exact, else a name that it is bound to. */
  use(value: unknown, hint: string = Object(value).name || Object(value).kind || 'value'): Code {
    if (value === null || ['undefined', 'boolean', 'number', 'string'].includes(typeof value)) {
      return js`${value as string}`
    }
    if (!this.values.has(value)) this.values.set(value, this.fresh(String(hint)))
    return this.values.get(value) as Code
  }

  /** A call of one of our own functions. Arguments that are not code are passed by `use`. */
  call(helper: (...args: never[]) => unknown, ...args: readonly unknown[]): Code {
    return js`${this.use(helper)}(${joined(args.map((each) => (each instanceof Code ? each : this.use(each))))})`
  }

  quick(scalar: Scalar, path: 'scan' | 'emit' | 'same'): Code | undefined {
    return scalar[path] && this.use(scalar[path], `${path}_${scalar.name}`)
  }

  /** A source over a parsed value, for the helpers that take one. */
  sourceOf(value: Code): Code {
    return js`new ${this.use(ValueSource)}(${value}, ${this.use(this.settings, 'limits')})`
  }

  /** The name of the function for a node. Its body is generated later, so recursive types need no recursion here. */
  define(node: Node, verb: string, parameters: Code, body: () => Code): Code {
    const known = this.functions.get(node)
    if (known) return known
    const name = this.fresh(`${verb}_${'name' in node ? node.name : node.kind}`)
    this.functions.set(node, name)
    this.pending.push(() => js`function ${name}(${parameters}) {\n${body()}\n}`)
    return name
  }

  /** Adds a statement that runs before any function is called. */
  declare(statement: Code): void {
    this.pending.push(() => statement)
  }

  checkDepth(depth: Code): Code {
    if (this.plan.isShallow) return js``
    return js`if (${depth} >= ${this.settings.maxDepth}) ${this.giveUp}`
  }

  get(object: Code, key: string): Code {
    return key in Object.prototype ? this.call(getOwn, object, key) : js`${object}[${key}]`
  }

  set(object: Code, key: string, value: Code): Code {
    return key === '__proto__' ? this.call(setOwn, object, key, value) : js`${object}[${key}] = ${value}`
  }

  /** A function that may be called from outside. */
  entry(parameters: Code, result: Code): Code {
    return js`(${parameters}) => ${this.plan.stateful ? this.call(inOwnCall, js`() => ${result}`) : result}`
  }

  /** The whole program. `ending` is asked for when all functions are known, and has the `return`. */
  finish<F>(ending: () => Code): Generated<F> {
    const functions: Code[] = []
    for (const generate of this.pending) functions.push(generate())
    const { source } = js`${functions}\n${ending()}`
    const values = new Map([...this.values].map(([value, name]) => [name.source, value]))
    const link = (): F =>
      new Function('values', `'use strict'\nconst [${[...values.keys()]}] = values\n${source}`)([...values.values()])
    return { source, values, link }
  }
}

export interface Generated<F> {
  /** The body of a function, and the value of each name that it takes from outside. */
  readonly source: string
  readonly values: ReadonlyMap<string, unknown>
  /** Throws an `EvalError` where the host refuses generated code. */
  link(): F
}

export const VALUE = /* @__PURE__ */ js`value`
export const DEPTH = /* @__PURE__ */ js`depth`

/** The depth one level further in. */
export function deeper(depth: Code): Code {
  const [, base, level = 0] = /^(.*?)(?: \+ (\d+))?$/.exec(depth.source) ?? []
  return new Code(`${base} + ${Number(level) + 1}`)
}
