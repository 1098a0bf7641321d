/** The quick functions of a plan: closures, unless `fast/` has been loaded and has something quicker. */
import type { Backend } from './engine.js'
import { EXTENSIONS } from './interpret/extensions/index.js'
import { quickDecoder } from './interpret/quick-decode.js'
import { quickEncoder } from './interpret/quick-encode.js'
import { quickParser } from './interpret/quick-parse.js'
import { quickWriter } from './interpret/quick-write.js'
import { faultOf } from './interpret/write.js'
import { indent } from './json/indent.js'
import type { Plan } from './runtime/plan.js'
import { plainFiller } from './tape/fill.js'

/** Gives a quicker backend, which falls back on the given one for what the host refuses. */
type Accelerator = (plan: Plan, portable: Backend) => Backend

let accelerator: Accelerator | undefined

export function accelerateBy(given: Accelerator): void {
  accelerator = given
}

export function backendOf(plan: Plan): Backend {
  const portable: Backend = {
    parse: () => quickParser(plan),
    decode: () => quickDecoder(plan),
    stringify: () => quickWriter(plan),
    encode: () => quickEncoder(plan),
    filler: plainFiller,
    extensions: EXTENSIONS,
    indent,
  }
  return plan.settings.compile && accelerator ? accelerator(plan, portable) : portable
}

/** Says why a value is not of a plan's type, or nothing if it is. */
export function checkValue(plan: Plan, value: unknown): string | undefined {
  return faultOf(plan, EXTENSIONS, value)
}
