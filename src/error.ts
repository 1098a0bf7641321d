/** The keys and indices that lead from the top of a document to one value, as they stand on the wire. */
export type Path = readonly (string | number)[]

/** What kind of fault an issue is. Later versions may add codes. */
export type IssueCode =
  | 'syntax'
  | 'encoding'
  | 'limit'
  | 'type'
  | 'format'
  | 'range'
  | 'missing'
  | 'unknownMember'
  | 'unknownCase'
  | 'duplicate'
  | 'noMatch'
  | 'rule'
  | 'lossy'
  | 'cycle'
  | 'callback'

/** One fault in a document or a value. */
export interface Issue {
  readonly code: IssueCode
  readonly path: Path
  /** Starts with the path. Quotes keys and tags, never a string value. */
  readonly message: string
  /** The message for an end user: no path, and no advice about options. Every issue of a `CodecError` has it. */
  readonly reason?: string
  /** The built-in rule that was broken, such as `'minLength'`. */
  readonly rule?: string
  /** What that rule was given, such as `{ limit: 2 }`. */
  readonly params?: { readonly [name: string]: unknown }
  /** From 1; present when the issue was found in text. */
  readonly line?: number
  /** From 1, in UTF-16 units, as editors count. */
  readonly column?: number
  /** What a callback threw. Not enumerable, so it stays out of a serialized error. */
  readonly cause?: unknown
}

/** An issue as the library gives it. */
export type FoundIssue = Issue & { readonly reason: string }

/** Gives an issue's reason in other words, or nothing to keep it. */
export type Messages = (issue: Issue & { readonly reason: string }) => string | undefined

/** All the issues of one document or value. */
export class CodecError extends Error {
  override readonly name = 'CodecError'
  readonly issues: readonly (Issue & { readonly reason: string })[]

  constructor(issues: readonly Issue[]) {
    super(
      issues
        .map(({ message, line, column }) => (line ? `${message} (line ${line}, column ${column})` : message))
        .join('\n'),
    )
    this.issues = issues.map((issue) =>
      issue.reason === undefined ? { ...issue, reason: issue.message.replace(/^\$\S*: /, '') } : (issue as FoundIssue),
    )
  }

  /** `instanceof` also holds for the errors of another installed copy. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the usual test
    if (this !== CodecError) return Object.prototype.isPrototypeOf.call(this.prototype, value as object)
    return Object.prototype.toString.call(value) === '[object Error]' && 'issues' in (value as Error)
      ? (value as Error).name === 'CodecError'
      : false
  }
}

/**
 * A fault on its way to becoming an issue. It is thrown, yet is no `Error`: a stack trace would cost more than
 * reading a small document does.
 */
export class Refusal {
  readonly '~refusal' = true

  constructor(
    readonly code: IssueCode,
    readonly message: string,
    /** The byte offset, when it is not that of the value being read. */
    readonly at?: number,
    readonly cause?: unknown,
    /** Given where the message is a rule's, or is not ours to shorten. */
    readonly words?: Pick<Issue, 'reason' | 'rule' | 'params'>,
  ) {}
}

export function refuse(code: IssueCode, message: string, at?: number): never {
  throw new Refusal(code, message, at)
}

/** Goes by a mark, not the class, so that codecs made by another copy of this package work too. */
export function isRefusal(thrown: unknown): thrown is Refusal {
  return (thrown as Partial<Refusal> | undefined)?.['~refusal'] === true
}

/**
 * How the engines word running out of stack, and a string, a map or a buffer that is too large. They are no regular
 * expression, since V8 aborts the process if it must compile one with the stack used up.
 */
const ENGINE_LIMITS = [
  'call stack size',
  'much recursion',
  'string length',
  'maximum size',
  'llocation',
  'typed array length',
]

/** Anything that was thrown, as a refusal. Unless it is a limit of the engine, it came from the user's `thrower`. */
export function refusalOf(thrown: unknown, thrower = 'a getter'): Refusal {
  if (isRefusal(thrown)) return thrown
  const { name, message } = Object(thrown)
  if (
    (name === 'RangeError' || name === 'InternalError') &&
    ENGINE_LIMITS.some((words) => `${message}`.includes(words))
  ) {
    return new Refusal('limit', `the value is too deep or too large for this JavaScript engine (${message})`)
  }
  return callbackRefusal(thrown, thrower)
}

/** Leaves the thrown message out: it may quote the value, which may be a secret. */
export function callbackRefusal(cause: unknown, thrower: string): Refusal {
  const name = Object.prototype.toString.call(cause) === '[object Error]' ? (cause as Error).name : 'a value'
  return new Refusal('callback', `${thrower} threw ${name}; see this issue's cause`, undefined, cause)
}

/** Our messages put their advice after a semicolon. Of that, an end user needs only the choices. */
function reasonOf({ code, message }: Refusal): string {
  if (code === 'missing' || message.endsWith('found undefined')) return 'a value is required'
  if (code === 'callback') return 'the value could not be checked'
  const [first, ...others] = message
    .replace(/ \([^()]*; see [^()]*\)/, '')
    .match(/(?:"(?:[^"\\]|\\.)*"|(?!; ).)+/gs) ?? ['']
  return [first, ...others.flatMap((part) => /^ (did you mean ".*"\?|expected .*)/.exec(part)?.[1] ?? [])].join('; ')
}

export function issueOf(
  refusal: Refusal,
  path: Path,
  position?: { line: number; column: number },
  messages?: Messages,
): FoundIssue {
  const { code, message, cause, words } = refusal
  const start = `${formatPath(path)}: `
  const issue = { code, path, message: start + message, reason: reasonOf(refusal), ...words, ...position }
  try {
    const translated = messages?.(issue)
    if (typeof translated === 'string') Object.assign(issue, { message: start + translated, reason: translated })
  } catch (thrown) {
    return issueOf(callbackRefusal(thrown, 'the option messages'), path, position)
  }
  return cause === undefined ? issue : Object.defineProperty(issue, 'cause', { value: cause })
}

/** An issue without its place. */
export function refusalIn(issue: Issue): Refusal {
  const { code, cause, reason, rule, params } = issue
  return new Refusal(code, detailOf(issue), undefined, cause, { reason, ...(rule && { rule, params }) })
}

/** The same issue, seen from further out. */
export function within(outer: Path, issue: Issue, position?: { line: number; column: number }): FoundIssue {
  return issueOf(refusalIn(issue), [...outer, ...issue.path], position)
}

/** An issue's message without the path that opens it. */
export function detailOf(issue: Issue): string {
  return issue.message.slice(formatPath(issue.path).length + 2)
}

export function shorten(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** Quotes a key or a tag for a message. */
export function quote(name: string | number | boolean | null): string {
  return JSON.stringify(typeof name === 'string' ? shorten(name) : name)
}

export function formatPath(path: Path): string {
  const steps = (part: Path): string =>
    part
      .map((step) =>
        typeof step === 'string' && /^[A-Za-z_$][\w$]{0,39}$/.test(step) ? `.${step}` : `[${quote(step)}]`,
      )
      .join('')
  return `$${path.length > 24 ? `${steps(path.slice(0, 12))}…${steps(path.slice(-12))}` : steps(path)}`
}

const GIVE_UP = /* @__PURE__ */ new Refusal('type', 'refused by a quick reader or writer')

/** Ends a run of generated code or closures on invalid input. It says nothing: the interpreter runs next, to explain. */
export function giveUp(): never {
  throw GIVE_UP
}
