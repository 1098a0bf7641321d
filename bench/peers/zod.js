import * as z from 'zod'
import { declare } from './build.js'

export function zodOf(workload) {
  return declare(workload, {
    ...z,
    string: z.string(),
    number: z.number(),
    integer: z.int32(),
    boolean: z.boolean(),
    null: z.null(),
    dictionary: (value) => z.record(z.string(), value),
    matching: (pattern) => z.string().regex(pattern),
    union: (cases, tag) => (tag ? z.discriminatedUnion(tag, cases) : z.union(cases)),
    recursive(make) {
      const self = make(z.lazy(() => self))
      return self
    },
  })
}
