import { type ASTNode, GraphQLError } from 'graphql'
import { formatPath, type Issue, type IssueCode, isRefusal, type Path, reasonOf } from '../error.js'
import { Violations } from '../plan/callbacks.js'

/** One thing wrong with a field's input. The path starts with the argument. */
export interface Failure {
  readonly code: IssueCode
  readonly path: Path
  readonly message: string
  readonly cause?: unknown
}

/** The failures that a rule or a conversion threw. `rename` turns its paths into GraphQL's. */
export function failuresOf(thrown: unknown, path: Path, rename: (path: Path) => Path = (same) => same): Failure[] {
  if (!isRefusal(thrown)) throw thrown
  const { code, message, cause } = thrown
  const list = thrown instanceof Violations ? thrown.list : [{ path: [], message }]
  return list.map((each) => ({
    code,
    cause,
    message: each.message,
    path: [...path, ...rename(each.path)],
  }))
}

/** One error for some failures. Its extensions are those of the first, and `issues` lists them all. */
export function inputError(failures: readonly Failure[], nodes?: ASTNode | readonly ASTNode[]): GraphQLError {
  const issues = failures.map(({ code, path: [argument, ...path], message }) => ({
    code,
    argument,
    path,
    message: `Argument "${argument}"${path.length > 0 ? ` at ${formatPath(path).replace(/^\$\.?/, '')}` : ''}: ${message}`,
  }))
  const [{ code, argument, path }] = issues
  const error = new GraphQLError(issues.map(({ message }) => message).join('\n'), {
    nodes,
    extensions: { code, argument, path, issues },
  })
  // Not as `originalError`, which servers such as Yoga take for a crash and mask.
  return Object.defineProperty(error, 'cause', { value: failures.find(({ cause }) => cause)?.cause })
}

/** The error of a scalar, which is told neither its argument nor where in that it stands. */
export function scalarError(name: string, found: readonly Issue[], nodes?: ASTNode): GraphQLError {
  const issues = found.map((issue) => ({
    code: issue.code,
    path: issue.path,
    message: issue.path.length > 0 ? issue.message : reasonOf(issue),
  }))
  const [{ code, path }] = issues
  return new GraphQLError(`Invalid ${name}: ${issues.map(({ message }) => message).join('; ')}`, {
    nodes,
    extensions: { code, path, issues },
  })
}

/** For a result that is not of its codec's type. That is the server's fault, so a server may mask it. */
export function refuseResult(failures: readonly Failure[]): never {
  throw new Error(
    `Invalid result: ${failures.map(({ path, message }) => (path.length > 0 ? `${formatPath(path)}: ${message}` : message)).join('; ')}`,
  )
}
