/** DataAnnotations as rules, with .NET's meaning. */
import type { Doc } from '../print/doc.js'
import { call, literal, quote, settings, typed } from '../print/syntax.js'
import type { Annotation } from './model.js'

/** What a member holds, as far as an annotation can tell. */
export type Subject = 'string' | 'collection' | 'integer' | 'bigint' | 'float' | 'decimal' | 'option' | 'other'

/** What .NET has and JavaScript lacks, or reads otherwise. */
const FOREIGN = /\\[AZzGbB]|\(\?[>#(a-z-]|\\[pP]\{Is|-\[|\[[^\]]*\\[DWS]/

/** The whole text must match, and empty text always does. In .NET the classes are Unicode's, and `.` takes all but LF. */
function wholeMatch(pattern: string): RegExp | undefined {
  if (FOREIGN.test(pattern)) return undefined
  const classes: Record<string, string | undefined> = {
    d: '\\p{Nd}',
    w: '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}',
    s: '\\t-\\r\\x85\\p{Z}',
  }
  let isInClass = false
  const source = pattern.replace(/\\.|[[\].]/gs, (token) => {
    if (token === '[' || token === ']') isInClass = token === '['
    if (token.length === 1) return token === '.' && !isInClass ? '[^\\n]' : token
    const members = classes[token[1].toLowerCase()]
    if (members) return isInClass ? members : `[${token[1] in classes ? '' : '^'}${members}]`
    return /[\w^$\\.*+?()[\]{}|/]/.test(token[1]) || (isInClass && token[1] === '-') ? token : token[1]
  })
  try {
    return new RegExp(`^(?:${source})?$`, 'u')
  } catch {
    return undefined
  }
}

/** The rules of one annotation; nothing if it cannot be said. */
export function rulesOf(
  { name, named, message }: Annotation,
  subject: Subject,
  need: (helper: 'notBlank') => string,
): Doc[] | undefined {
  const words = message === undefined ? undefined : quote(message)
  const pattern = (expression: RegExp | string | undefined): Doc[] | undefined =>
    expression && subject === 'string'
      ? [call('c.pattern', String(expression), settings({ message: words }))]
      : undefined
  const lengths = (least: unknown, most: unknown): Doc[] | undefined => {
    if (subject !== 'string' && subject !== 'collection') return undefined
    const options = settings({ unit: subject === 'string' && "'utf16'", message: words })
    return [
      ...(Number(least) > 0 ? [call('c.minLength', literal(Number(least)), options)] : []),
      ...(Number(most) >= 0 && Number(most) < 2 ** 31 - 1 ? [call('c.maxLength', literal(Number(most)), options)] : []),
    ]
  }
  const bound = (rule: 'min' | 'max', value: unknown, isExclusive: unknown): Doc[] => {
    const limit = Number(value)
    if (Math.abs(limit) > 1e300) return []
    const text =
      subject === 'decimal' || !Number.isSafeInteger(Math.trunc(limit)) ? quote(String(value)) : literal(limit)
    if (!isExclusive) return [call(`c.${rule}`, text, settings({ message: words }))]
    const test = [
      '(value',
      typed(': unknown'),
      `) => value === null || Number(value) ${rule === 'min' ? '>' : '<'} ${limit}`,
    ]
    return [call('c.check', test, settings({ message: words ?? "'out of range'" }))]
  }
  switch (name) {
    case 'Required':
      if (subject === 'option')
        return [
          call(
            'c.check',
            ['(value', typed(': c.Option<unknown>'), ") => value._tag === 'Some'"],
            settings({ message: words ?? "'required'" }),
          ),
        ]
      return subject === 'string' && !named.AllowEmptyStrings ? pattern(need('notBlank')) : []
    case 'StringLength':
    case 'Length':
      return lengths(named.MinimumLength, named.MaximumLength)
    case 'MinLength':
      return lengths(named.Length, -1)
    case 'MaxLength':
      return lengths(0, named.Length)
    case 'Range':
      if (
        !/^(integer|bigint|float|decimal)$/.test(subject) ||
        Number.isNaN(Number(named.Minimum) - Number(named.Maximum))
      )
        return undefined
      return [
        ...bound('min', named.Minimum, named.MinimumIsExclusive),
        ...bound('max', named.Maximum, named.MaximumIsExclusive),
      ]
    case 'RegularExpression':
      return pattern(wholeMatch(String(named.Pattern)))
    case 'EmailAddress':
      return pattern(/^[^@\r\n]+@[^@\r\n]+$/)
    case 'Url':
      return pattern(/^(https?|ftp):\/\//i)
    default:
      return undefined
  }
}
