import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { buildSchema, introspectionFromSchema } from 'graphql'
import { expect, test } from 'vitest'
import { createStarWarsServer } from '../../docs/examples/star-wars/server.js'
import { Store } from '../../docs/examples/star-wars/store.js'
import { FROM_SOURCE, ROOT, runNode, typeErrors } from '../support/child.js'
import { ENCODINGS } from '../support/files.js'
import { casewire, scratch } from './run.js'

const folder = scratch()
const write = (name, text) => writeFileSync(join(folder, name), text)
const run = (...args) => casewire(['graphql', ...args], { cwd: folder })

const SCHEMA = `scalar Money scalar Odd
input Filter { and: [Filter!], by: By, price: Money }
input By @oneOf { id: ID, not: By, filter: Filter }
type Query { price(filter: Filter): Money!, odd: Odd }`

test('from the config, with a fragment in another file, it writes a module that compiles', () => {
  mkdirSync(join(folder, 'ops'))
  write(
    'schema.json',
    ENCODINGS['UTF-16LE with a mark'](JSON.stringify({ data: introspectionFromSchema(buildSchema(SCHEMA)) })),
  )
  write('ops/a.graphql', 'query Price($filter: Filter) { price(filter: $filter) ...Rest }')
  write('ops/b.gql', 'fragment Rest on Query { odd }')
  write('money.ts', "import * as c from 'casewire'\nexport const Money = c.decimal")
  const graphql = { schema: 'schema.json', documents: ['ops'], out: 'out.ts', scalars: { Money: './money.ts#Money' } }
  write('casewire.config.json', JSON.stringify({ graphql }))
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining('Odd is read as any JSON') })
  write(
    'use.ts',
    `import { type DataOf, request, type VariablesOf } from 'casewire/graphql-client'
import { Price } from './out.js'
export const data: DataOf<typeof Price> = { price: '1.0', odd: null }
// @ts-expect-error
export const variables: VariablesOf<typeof Price> = { filter: { price: 1 } }
export const price = async (): Promise<string | undefined> => {
  // @ts-expect-error
  await request(Price, { filter: { by: { _tag: 'id', value: 1 } } }, { url: '/' })
  const outcome = await request(Price, { filter: { and: [{ price: '1.0', by: { _tag: 'id', value: '1' } }] } }, { url: '/' })
  return outcome._tag === 'Right' ? outcome.right.data?.price : undefined
}`,
  )
  const paths = { casewire: [`${ROOT}src/index.ts`], 'casewire/*': [`${ROOT}src/*/index.ts`] }
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { strict: true, noEmit: true, types: [], skipLibCheck: true, paths } }),
  )
  expect(typeErrors('typescript', ['-p', folder])).toBe('')
})

test('each fault has its file, line and column, and the old module stays', () => {
  const before = readFileSync(join(folder, 'out.ts'), 'utf8')
  write('ops/b.gql', 'fragment Rest on Query {\n  od\n}\n{ odd }')
  const { status, stderr } = run()
  expect(stderr).toContain('ops/b.gql:2:3: Cannot query field "od" on type "Query". Did you mean "odd"?')
  expect(stderr).toContain('ops/b.gql:4:1: This operation needs a name')
  expect([status, readFileSync(join(folder, 'out.ts'), 'utf8')]).toEqual([1, before])
})

test("the example's module is what its running server gives", async () => {
  const server = createStarWarsServer(new Store()).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const example = 'docs/examples/star-wars/operations'
  const args = [
    'graphql',
    `http://127.0.0.1:${server.address().port}/graphql`,
    `${example}.graphql`,
    '--out',
    `${example}.ts`,
    '--check',
  ]
  const { stdout } = await promisify(execFile)(process.execPath, [...FROM_SOURCE.flags, 'src/cli/main.ts', ...args], {
    cwd: ROOT,
    env: FROM_SOURCE.env,
  }).finally(() => server.close().closeAllConnections())
  expect(stdout).toBe('Wrote 5 operations.\n')
})

test("the example's client runs a query, a mutation, a subscription, a live query and a stream in batches", () => {
  expect(runNode('docs/examples/star-wars/client.ts').split('\n')).toEqual([
    'query: Luke Skywalker 200000n',
    'query: Leia Organa 2000000000n',
    "live query: [ { __typename: 'Human', id: 'han', bounty: 0n } ]",
    'mutation: { bounty: 9007199254740993n }',
    "subscription: { name: 'Han Solo', bounty: 9007199254740993n }",
    "live query: [ { __typename: 'Human', id: 'han', bounty: 9007199254740993n } ]",
    ...[0, 2, 4, 5].map((count) => `stream: ${count}`),
    '',
  ])
})
