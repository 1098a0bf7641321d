import { type CodecError, formatPath } from '../error.js'

/** An error as RFC 9457 has it. */
export interface ProblemDetails {
  readonly type?: string
  readonly title?: string
  readonly status?: number
  readonly detail?: string
  readonly instance?: string
  /** The reasons by path, such as `lines[0].sku`. The whole value is `$`. */
  readonly errors?: Record<string, readonly string[]>
}

/** The body of a 400, with `errors` as ASP.NET Core gives them. It holds each issue's `reason`, and no advice. */
export function problemDetails({
  issues,
}: Pick<CodecError, 'issues'>): ProblemDetails & { readonly errors: Record<string, readonly string[]> } {
  const errors = new Map<string, string[]>()
  for (const { path, reason } of issues) {
    const key = formatPath(path).replace(/^\$(\.|(?=\[))/, '')
    errors.set(key, [...(errors.get(key) ?? []), reason])
  }
  return {
    type: 'https://tools.ietf.org/html/rfc9110#section-15.5.1',
    title: 'One or more validation errors occurred.',
    status: 400,
    errors: Object.fromEntries(errors),
  }
}

export function problemResponse(problem: ProblemDetails, headers: Record<string, string> = {}): Response {
  return new Response(JSON.stringify(problem), {
    status: problem.status,
    headers: { 'content-type': 'application/problem+json', ...headers },
  })
}

/** The members of another server's problem that have their standard types; nothing if it has neither a title nor errors. */
export function problemIn(text: string): ProblemDetails | undefined {
  let body: Record<string, unknown>
  try {
    body = Object(JSON.parse(text))
  } catch {
    return undefined
  }
  const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((each) => typeof each === 'string')
  const isSound = ([key, value]: [string, unknown]): boolean =>
    key === 'errors'
      ? typeof value === 'object' && value !== null && Object.values(value).every(isTexts)
      : typeof value ===
        (key === 'status' ? 'number' : /^(type|title|detail|instance)$/.test(key) ? 'string' : typeof value)
  const problem: ProblemDetails = Object.fromEntries(Object.entries(body).filter(isSound))
  return problem.title !== undefined || problem.errors ? problem : undefined
}
