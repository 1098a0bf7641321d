import type { Scalar } from './scalar.js'

const NO_ZONE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.]*)?$/

/** `date` or `dateTimeOffset`, made to read a time with no zone as UTC. Any other scalar is given back as it is. */
export function assumingUtc(scalar: Scalar): Scalar {
  const { string: read } = scalar.read
  if (!read || (scalar.name !== 'date' && scalar.name !== 'dateTimeOffset')) return scalar
  const inUtc = (text: string): string => (NO_ZONE.test(text) ? `${text}${text.length === 10 ? 'T00:00' : ''}Z` : text)
  return {
    ...scalar,
    pattern: scalar.pattern ?? '^\\d{4}-\\d\\d-\\d\\d',
    read: { ...scalar.read, string: (text, limits) => read(inUtc(text), limits) },
  }
}
