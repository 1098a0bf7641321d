import { convert } from './codec/modifiers.js'
import type { Violation } from './codec/rule.js'
import { string } from './codec/scalars.js'
import type { AnyCodec, Codec } from './codec/types.js'
import { detailOf, type Issue } from './error.js'
import { left } from './fp.js'
import { internalsOf } from './internals.js'
import { Violations } from './runtime/callbacks.js'
import type { Serializer } from './serializer.js'

/** A fault of the inner text does not end the reading of the document around it. */
function violationOf(issue: Issue): Violation {
  const code = /^(syntax|encoding|limit)$/.test(issue.code) ? 'format' : issue.code
  return { ...issue, code, message: `in this string's JSON, ${detailOf(issue)}` }
}

/**
 * JSON inside a string, held as its value. An issue's path goes on into that JSON.
 *
 * @example c.record('Message', { body: c.jsonString(c.serializer(Order)) })
 */
export function jsonString<A>(serializer: Serializer<A>): Codec<A> {
  const { codec, engine } = internalsOf(serializer)
  return convert(string, {
    decode(text) {
      const result = serializer.parse(text)
      return result._tag === 'Right' ? result : left(result.left.issues.map(violationOf))
    },
    encode(value) {
      const result = engine.write(value, 'string')
      if (result.issues) throw new Violations(result.issues.map(violationOf))
      return result.value as string
    },
    '~holds': codec as unknown as AnyCodec,
  })
}
