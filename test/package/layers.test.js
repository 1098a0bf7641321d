import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/child.js'

const SHARED = ['error.ts', 'fp.ts', 'spelling.ts', 'recipes.ts', 'version.ts']
const JOINERS = [
  'engine.ts',
  'backend.ts',
  'internals.ts',
  'serializer.ts',
  'events.ts',
  'json-string.ts',
  'standard.ts',
]
const MODEL = ['json', 'tape', 'scalar', 'codec', 'runtime', 'plan']
const VALUES = ['json', 'tape', 'scalar', 'types:codec', 'runtime']
const CORE = [...MODEL, 'interpret', 'compile', ...JOINERS]

/** What each part of `src/` may import, beside itself and the shared modules. */
const MAY_IMPORT = {
  ...Object.fromEntries(SHARED.map((name) => [name, []])),
  ...Object.fromEntries(MODEL.map((name, index) => [name, MODEL.slice(0, index)])),
  ...Object.fromEntries(JOINERS.map((name) => [name, CORE])),
  runtime: VALUES,
  interpret: VALUES,
  compile: VALUES,
  'engine.ts': [...VALUES, 'interpret'],
  compiled: [...CORE.filter((part) => !/^(plan|compile|backend.ts)$/.test(part)), 'dialects', 'nodatime'],
  dialects: CORE,
  'index.ts': [...CORE, 'dialects'],
  fast: CORE,
  'node.ts': ['fast', 'index.ts'],
  stream: CORE,
  nodatime: CORE,
  http: [...CORE, 'json-schema'],
  fastify: [...CORE, 'json-schema', 'http'],
  'json-schema': CORE,
  ajv: [...CORE, 'json-schema', 'npm:ajv', 'npm:ajv-formats'],
  'io-ts': [...CORE, 'npm:io-ts'],
  graphql: [...CORE, 'npm:graphql'],
  cli: [...CORE, 'index.ts', 'node.ts', 'dialects', 'nodatime', 'compiled', 'graphql', 'http', 'node', 'npm:graphql'],
  'graphql-client': [...CORE, 'http'],
  testing: [...CORE, 'nodatime', 'npm:fast-check'],
}

const files = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll('\\', '/'))

function importsOf(file) {
  return [
    ...readFileSync(`${ROOT}src/${file}`, 'utf8').matchAll(/^(?:import|export) (type )?[^'=$]*? from '(.*?)'/gm),
  ].map(([, isType, path]) => ({
    isType: isType !== undefined,
    target: path.startsWith('.')
      ? posix.join(posix.dirname(file), path).replace(/js$/, 'ts')
      : path.replace(/^node:.*|^/, (own) => (own ? 'node' : 'npm:')),
  }))
}

const partOf = (path) => path.split('/')[0]

test('imports run one way, and the core takes only types from fp-ts', () => {
  const isAllowed = (file, { target, isType }) =>
    [partOf(file), ...SHARED, ...MAY_IMPORT[partOf(file)], 'types:npm:fp-ts'].some(
      (part) => part === partOf(target) || (isType && part === `types:${partOf(target)}`),
    )
  expect(files.flatMap(importsOf).length).toBeGreaterThan(files.length)
  expect(
    files.flatMap((file) =>
      importsOf(file)
        .filter((each) => !isAllowed(file, each))
        .map(({ target }) => `${file} → ${target}`),
    ),
  ).toEqual([])
})

test('no module needs itself, not even for a type', () => {
  const needs = new Map(files.map((file) => [file, importsOf(file).map(({ target }) => target)]))
  const isInCycle = (file) => {
    const reached = new Set(needs.get(file))
    for (const each of reached) for (const next of needs.get(each) ?? []) reached.add(next)
    return reached.has(file)
  }
  expect(files.filter(isInCycle)).toEqual([])
})
