import {
  type DefinitionNode,
  type GraphQLCompositeType,
  type GraphQLInputType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
} from 'graphql'
import { type Doc, print } from '../print/doc.js'
import { call, module, object, quote, template } from '../print/syntax.js'
import { checkDocuments, textsOf } from './documents.js'
import { Inputs } from './inputs.js'
import { Leaves, type ScalarSetting } from './leaves.js'
import { largeNumbersOf } from './scalars.js'
import { Selections } from './selections.js'

export interface Settings {
  readonly scalars?: ReadonlyMap<string, ScalarSetting>
  readonly largeNumbers?: 'strings' | 'bare' | undefined
  readonly language?: 'ts' | 'js'
}

const HEADER = '// Written by casewire graphql. Do not edit it: change the documents, and run the command again.\n'

/** The module of some operations, and the scalars in it that have no codec. */
export function generate(
  schema: GraphQLSchema,
  definitions: readonly DefinitionNode[],
  { scalars = new Map(), largeNumbers = largeNumbersOf(schema), language = 'ts' }: Settings = {},
): { text: string; operations: string[]; unmapped: string[] } {
  checkDocuments(schema, definitions)
  const texts = textsOf(schema, definitions)
  const fragments = new Map(
    definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  )
  const leaves = new Leaves(scalars)
  const [inputs, selections] = [new Inputs(leaves), new Selections(schema, fragments, leaves)]
  // Operations have the first pick of names.
  const operations = definitions.flatMap((node) =>
    node.kind === Kind.OPERATION_DEFINITION ? { node, exported: leaves.name(node.name?.value as string) } : [],
  )

  function operationOf({ name, operation, variableDefinitions = [], selectionSet }: OperationDefinitionNode): Doc {
    const own = name?.value as string
    const variables = variableDefinitions.map(({ variable, type, defaultValue }) => ({
      name: variable.name.value,
      type: typeFromAST(schema, type) as GraphQLInputType,
      hasDefault: defaultValue !== undefined,
    }))
    const root = schema.getRootType(operation) as GraphQLCompositeType
    const members = [
      `name: ${quote(own)}`,
      ['document: ', template(texts.get(own) as string)],
      ['variables: ', inputs.record('variables', variables)],
      ['data: ', selections.codecOf(root, [{ node: selectionSet, isSure: true }])],
      ...(largeNumbers === 'bare' ? ["largeNumbers: 'bare'"] : []),
    ]
    return call(leaves.imported('operation'), object(members, true))
  }

  for (const [name, { typeCondition, selectionSet }] of fragments) {
    const type = schema.getType(typeCondition.name.value) as GraphQLCompositeType
    leaves.declare(leaves.name(name), selections.codecOf(type, [{ node: selectionSet, isSure: true }]))
  }
  for (const { node, exported } of operations) {
    leaves.declarations.push([`export const ${exported} = /* @__PURE__ */ `, operationOf(node)])
  }
  return {
    text: HEADER + print(module([leaves.importLines(), ...leaves.declarations]), language),
    operations: operations.map(({ exported }) => exported),
    unmapped: [...leaves.unmapped],
  }
}
