import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as c from 'casewire'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { DEFAULTS } from '../../src/plan/settings.js'
import { ROOT, runNode, typeErrors } from '../support/child.js'
import { both } from '../support/engines.js'
import { oneLine, programOf } from '../support/pages.js'
import { none, some } from '../support/shapes.js'

const pages = [
  'README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
// `test/frameworks` and `test/package` run these two, with the packages that they need.
const withCode = pages.filter((page) => programOf(page).code !== '' && !/frameworks|tutorial/.test(page))
const read = (page) => readFileSync(ROOT + page, 'utf8')

const folder = 'test/docs/extracted'
const fileOf = (page) => `${folder}/${page.replace('docs/', '').replace('.md', '.ts')}`

beforeAll(() => {
  mkdirSync(ROOT + folder, { recursive: true })
  for (const page of withCode) writeFileSync(ROOT + fileOf(page), programOf(page).code)
  writeFileSync(
    `${ROOT}${folder}/tsconfig.json`,
    JSON.stringify({
      extends: '../../types/tsconfig.json',
      compilerOptions: { rootDir: '../../..' },
      include: ['*.ts'],
    }),
  )
})
afterAll(() => rmSync(ROOT + folder, { recursive: true }))

test('the examples in the docs compile', () => expect(typeErrors('typescript', ['-p', folder])).toBe(''))

test.each(withCode)('the examples in %s print what they show', (page) => {
  const { output } = programOf(page)
  expect(output).not.toBe('')
  expect(oneLine(runNode(fileOf(page)))).toBe(output)
})

test('every link between pages leads somewhere', () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => [
      path ? join(dirname(page), path) : page,
      anchor,
    ]),
  )
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  expect(
    links.filter(([path, anchor]) => !existsSync(ROOT + path) || (anchor && !anchorsOf(path).includes(anchor))),
  ).toEqual([])
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
})

test('the reference names every export and every option', () => {
  const reference = read('docs/codecs.md') + read('docs/options.md') + read('docs/serializer.md')
  expect(
    [...Object.keys(c), ...Object.keys(DEFAULTS)].filter((name) => !new RegExp(`\`(c\\.)?${name}\\b`).test(reference)),
  ).toEqual([])
})

test('the table of one value in every dialect is true', () => {
  const Event = c.union('Event', {
    Closed: {},
    Paid: { Id: c.int64, Tip: c.option(c.float64), Note: c.option(c.string) },
  })
  const value = [Event.of.Paid({ Id: 5n, Tip: some(1), Note: none }), Event.of.Closed()]
  for (const [name, preset] of Object.entries(c.presets)) {
    expect(read('docs/dotnet.md')).toContain(`| \`${name}\` | \`${both(c.array(Event), preset).stringify(value)}\` |`)
  }
})
