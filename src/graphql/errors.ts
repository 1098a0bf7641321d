import { type ASTNode, GraphQLError } from 'graphql'
import { detailOf, formatPath, type Issue, issueOf, refusalOf } from '../error.js'
import { violationsOf } from '../runtime/callbacks.js'

/** One error for some issues of a field's input. Its extensions are those of the first, and `issues` lists them all. */
export function inputError(found: readonly Issue[], nodes?: ASTNode | readonly ASTNode[]): GraphQLError {
  const issues = found.map((issue) => {
    const [argument, ...path] = issue.path
    const place = path.length > 0 ? ` at ${formatPath(path).replace(/^\$\.?/, '')}` : ''
    return { code: issue.code, argument, path, message: `Argument "${argument}"${place}: ${detailOf(issue)}` }
  })
  const [{ code, argument, path }] = issues
  const error = new GraphQLError(issues.map(({ message }) => message).join('\n'), {
    nodes,
    extensions: { code, argument, path, issues },
  })
  // Not as `originalError`, which servers such as Yoga take for a crash and mask.
  return Object.defineProperty(error, 'cause', { value: found.find(({ cause }) => cause)?.cause })
}

const shortMessage = (issue: Issue): string => (issue.path.length > 0 ? issue.message : detailOf(issue))

/** The error of a scalar, which is told neither its argument nor where in that it stands. */
export function scalarError(name: string, found: readonly Issue[], nodes?: ASTNode): GraphQLError {
  const issues = found.map((issue) => ({ code: issue.code, path: issue.path, message: shortMessage(issue) }))
  const [{ code, path }] = issues
  return new GraphQLError(`Invalid ${name}: ${issues.map(({ message }) => message).join('; ')}`, {
    nodes,
    extensions: { code, path, issues },
  })
}

/** For a result that is not of its codec's type. That is the server's fault, so a server may mask it. */
export function refuseResult(thrown: unknown, maxIssues: number): never {
  const refusal = refusalOf(thrown)
  const messages: string[] = []
  for (const [each, path] of violationsOf(refusal)) {
    if (messages.push(shortMessage(issueOf(each, path))) >= maxIssues) break
  }
  throw new Error(`Invalid result: ${messages.join('; ')}`, { cause: refusal.cause })
}
