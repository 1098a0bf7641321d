import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

/** It has packages of its own. */
const FRAMEWORKS = 'test/frameworks/**'

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

const alias = [
  { find: /^casewire$/, replacement: source('node.ts') },
  { find: /^casewire\/(.+)$/, replacement: source('$1/index.ts') },
]

/** Slower tests, which start processes or need .NET, a browser or an install. Each has an npm script of its own. */
const EXTERNAL = {
  process: 'test/**/*.process.test.js',
  dotnet: 'test/dotnet/live.test.js',
  import: 'test/cli/import.test.js',
  browser: 'test/{package/browser,docs/playground}.test.js',
  package: 'test/package/install.test.js',
  frameworks: 'test/frameworks/*.test.js',
}

/** These run generated code by nature: ajv does, or they look at the compiler's output or start a process. */
const NEED_EVAL = ['test/{ajv,json-schema,compile,docs,graphql-client,package}/**']

/** These try the readers that need no eval by themselves. */
const TRY_BOTH = ['test/tape/**', 'test/{json/fuzz,json/input,dotnet/replay}.test.js']

// Node loads graphql 16 as CommonJS, and every user of graphql must share that one copy.
const graphql16 = { find: /^graphql$/, replacement: 'graphql/index.js' }

const NO_EVAL = '--disallow-code-generation-from-strings'
const hostAllowsEval = !process.env.NODE_OPTIONS?.includes(NO_EVAL)

const project = (name, test, aliases = [graphql16]) => ({
  resolve: { alias: [...alias, ...aliases] },
  test: {
    name,
    testTimeout: 120_000,
    hookTimeout: 600_000,
    setupFiles: ['test/setup.js'],
    provide: { allowsEval: hostAllowsEval && !test.execArgv, graphqlMajor: name === 'graphql17' ? 17 : 16 },
    ...test,
  },
})

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('node', {
        include: ['test/**/*.test.js'],
        exclude: [...Object.values(EXTERNAL), FRAMEWORKS, ...(hostAllowsEval ? [] : NEED_EVAL)],
      }),
      project('no-eval', {
        include: ['test/**/*.test.js'],
        exclude: [...Object.values(EXTERNAL), FRAMEWORKS, ...NEED_EVAL, ...TRY_BOTH],
        execArgv: [NO_EVAL],
      }),
      project(
        'graphql17',
        {
          include: [
            'test/graphql/!(pothos*).test.js',
            ...(hostAllowsEval ? ['test/graphql-client/client.test.js'] : []),
          ],
        },
        [{ find: /^graphql$/, replacement: 'graphql17' }],
      ),
      ...Object.entries(EXTERNAL).map(([name, file]) => project(name, { include: [file], testTimeout: 1_800_000 })),
    ],
  },
})
