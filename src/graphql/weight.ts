import { type ExecutableDefinitionNode, GraphQLError, type OperationDefinitionNode, type ValidationRule } from 'graphql'
import { checkKeys } from '../codec/keys.js'
import { possibleTypes } from './operation.js'

/** A definition's own fields, and the fragments that it spreads. */
interface Tally {
  weight: number
  readonly spreads: string[]
}

/**
 * A validation rule that refuses an operation whose fields weigh more than `limit` together. A field weighs its
 * `weight`, or `defaultWeight` (0). Each alias and each spread counts; a list counts once. An interface's field weighs
 * as much as the heaviest that can answer for it.
 *
 * @example validate(schema, document, [...specifiedRules, queryWeightRule(10)])
 */
export function queryWeightRule(limit: number, options: { readonly defaultWeight?: number } = {}): ValidationRule {
  checkKeys('queryWeightRule', options, ['defaultWeight'])
  const { defaultWeight = 0 } = options
  if (!(limit >= 0 && defaultWeight >= 0)) throw new TypeError('a weight and its limit are numbers from 0 up')
  return (context) => {
    const operations = new Map<OperationDefinitionNode, Tally>()
    const fragments = new Map<string, Tally>()
    let current: Tally = { weight: 0, spreads: [] }
    const begin = (node: ExecutableDefinitionNode): void => {
      current = { weight: 0, spreads: [] }
      if ('operation' in node) operations.set(node, current)
      else fragments.set(node.name.value, current)
    }
    return {
      OperationDefinition: begin,
      FragmentDefinition: begin,
      FragmentSpread: (node) => void current.spreads.push(node.name.value),
      Field({ name }) {
        const answering = possibleTypes(context.getSchema(), context.getParentType()).map(
          (type) => type.getFields()[name.value],
        )
        const declared = context.getFieldDef()?.extensions.weight
        const standard = typeof declared === 'number' ? declared : defaultWeight
        const weights = answering
          .map((field) => field?.extensions.weight)
          .filter((weight) => typeof weight === 'number')
        current.weight += Math.max(standard, ...weights)
      },
      Document: {
        leave() {
          const totals = new Map<Tally, number>()
          for (const [node, tally] of operations) {
            const weight = total(tally, fragments, totals)
            if (weight <= limit) continue
            const extensions = { code: 'QUERY_TOO_HEAVY', weight, limit }
            context.reportError(
              new GraphQLError(`The operation weighs ${weight}, over the limit of ${limit}; ask for fewer fields`, {
                nodes: node,
                extensions,
              }),
            )
          }
        },
      },
    }
  }
}

/**
 * Sums each fragment once, with no recursion. A spread that closes a cycle adds nothing: the standard rules refuse
 * that document anyway.
 */
function total(root: Tally, fragments: ReadonlyMap<string, Tally>, totals: Map<Tally, number>): number {
  const stack = [{ tally: root, next: 0, sum: root.weight }]
  for (;;) {
    const top = stack[stack.length - 1]
    if (top.next < top.tally.spreads.length) {
      const inner = fragments.get(top.tally.spreads[top.next++])
      if (inner && !totals.has(inner)) {
        totals.set(inner, 0)
        stack.push({ tally: inner, next: 0, sum: inner.weight })
      } else top.sum += (inner && totals.get(inner)) ?? 0
      continue
    }
    totals.set(top.tally, top.sum)
    stack.pop()
    if (stack.length === 0) return top.sum
    stack[stack.length - 1].sum += top.sum
  }
}
