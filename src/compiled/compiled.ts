import { type Backend, Engine } from '../engine.js'
import type { Plan } from '../runtime/plan.js'
import { type Serializer, serializerOn } from '../serializer.js'
import { VERSION } from '../version.js'

/** Its name and its argument stay as they are, so that a module of any version can ask. */
export function checkVersion(version: string): void {
  if (version === VERSION) return
  throw new Error(
    `This module was compiled by casewire ${version}, and ${VERSION} is installed. Run casewire compile again.`,
  )
}

export function compiled<A>(plan: Plan, backend: Backend): Serializer<A> {
  return serializerOn(new Engine(plan, () => backend))
}
