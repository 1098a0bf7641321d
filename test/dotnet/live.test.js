import { readFileSync, writeFileSync } from 'node:fs'
import * as c from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { POLICIES } from '../../src/plan/naming.js'
import { DIFFERENCES } from './differences.js'
import { judge } from './judge.js'
import { ask, buildPeer, recordingOf } from './peer.js'
import { deployed, NODATIME, presets, sampledOptions, spellings, unionMatrix } from './requests.js'
import { zoo } from './zoo.js'

beforeAll(buildPeer)

const seen = new Set()

function expectAgreement(title, requests) {
  const { agreed, differences, faults } = judge(requests, ask(requests), { compile: true })
  expect(faults.slice(0, 5)).toEqual([])
  const named = Object.values(differences).reduce((sum, count) => sum + count, 0)
  console.log(`${title}: ${requests.length} set-ups, ${agreed} documents alike, ${named} with a named difference`)
  expect(agreed).toBeGreaterThan(named * 4)
  for (const name of Object.keys(differences)) seen.add(name)
}

function echo(type, options, texts) {
  const [answers] = ask([
    { command: 'echo', preset: 'fsharp', options, documents: texts.map((json) => ({ type, json })) },
  ])
  return answers.map((answer) => answer.json)
}

test('the four encodings by all union flags', () => expectAgreement('unions', unionMatrix({ values: 4, damaged: 6 })))

test('sampled naming, absence, map, number and text options', () =>
  expectAgreement('options', sampledOptions({ count: 120, values: 6, damaged: 24 })))

test('each preset against its own library', () => expectAgreement('presets', presets({ values: 60, damaged: 200 })))

test('the settings that services add', () => expectAgreement('deployed', deployed({ values: 60, damaged: 100 })))

test('other spellings of scalars and tags', () => expectAgreement('spellings', spellings()))

test('each named difference still occurs, live or in the recording', () => {
  const { requests } = JSON.parse(readFileSync(new URL('from-source.json', import.meta.url), 'utf8'))
  const recordedNames = Object.keys(
    judge(
      requests,
      requests.map(({ answers }) => answers),
      {},
    ).differences,
  )
  expect([...new Set([...seen, ...recordedNames])].sort()).toEqual(Object.keys(DIFFERENCES).sort())
})

test('the docs name every setting', () => {
  const page = readFileSync(new URL('../../docs/dotnet.md', import.meta.url), 'utf8')
  const [settings] = ask([{ command: 'settings', preset: 'systemTextJson' }])
  expect(settings.filter((name) => !page.includes(`\`${name}\``))).toEqual([])
})

const everyHalf = Array.from({ length: 0x7c00 }, (_, bits) =>
  bits < 1024 ? bits * 2 ** -24 : (1024 + (bits % 1024)) * 2 ** ((bits >> 10) - 25),
)

test.each(['Double', 'Single', 'Half', 'Decimal', 'DateTimeOffset', 'TimeSpan', ...NODATIME])(
  '%s is spelt as .NET spells it',
  (type) => {
    const values =
      type === 'Half' ? everyHalf : fc.sample(arbitrary(zoo[type]), NODATIME.includes(type) ? 2000 : 20_000)
    if (type === 'Single') values.push(...Array.from({ length: 277 }, (_, power) => 2 ** (power - 149)))
    const texts = values.map(c.serializer(zoo[type], c.presets.fsharp).stringify)
    const answers = echo(type, {}, texts)
    expect(
      texts
        .map((text, index) => [text, answers[index]])
        .filter(([ours, theirs]) => ours !== theirs)
        .slice(0, 5),
    ).toEqual([])
  },
)

const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((unit) =>
  unit.isWellFormed(),
)

/** Unicode 17 assigned these, and gave some older letters a case. .NET 10 has Unicode 16; Node may have either. */
const UNICODE_17 =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each unit is meant on its own
  /[\u088f\u0c5c\u0cdc\u1acf-\u1add\u1ae0-\u1aeb\u20c1\u2b96\ua7ce\ua7cf\ua7d2-\ua7d5\ua7f1\ufbc3-\ufbd2\ufd90\ufd91\ufdc8-\ufdce\u0295]/

test.each(['dotnet', 'dotnetRelaxed'])('escape: %s treats every UTF-16 unit as .NET does', (mode) => {
  const units = characters.filter((unit) => !UNICODE_17.test(unit))
  const texts = units.map(c.serializer(c.string, { escape: mode }).stringify)
  const answers = echo('String', { escape: mode }, texts)
  expect(
    units.filter((_, index) => texts[index] !== answers[index]).map((unit) => unit.charCodeAt(0).toString(16)),
  ).toEqual([])
})

test.each(Object.keys(POLICIES))('%s respells names as .NET does', (policy) => {
  const random = fc.sample(fc.string({ unit: fc.constantFrom(...'aAbBZ19_- .éÉßİıΣς葛😀\u00a0') }), 5000)
  const names = [...random, ...characters.filter((unit) => !UNICODE_17.test(unit)).map((unit) => `${unit}a${unit}`)]
  const [expected] = ask([{ command: 'names', policy, names }])
  expect(names.filter((name, index) => POLICIES[policy](name) !== expected[index]).slice(0, 40)).toEqual([])
})

/** With RECORD=1 the file is written anew; otherwise it must hold what .NET writes today. */
function recorded(path, content) {
  const url = new URL(path, import.meta.url)
  if (process.env.RECORD) writeFileSync(url, content)
  return readFileSync(url, 'utf8')
}

test("the example's order log is what F# writes", () => {
  const options = {
    unionEncoding: 'internalTag',
    namedFields: true,
    unwrapFieldlessTags: true,
    tagName: 'type',
    indent: 2,
  }
  const [log] = ask([{ command: 'orderLog', preset: 'web', options }])
  expect(recorded('../../docs/examples/order-log/orders.json', log)).toBe(log)
})

test('the recorded vectors are what .NET answers', () => {
  const small = { values: 2, damaged: 2, longest: 260 }
  const fresh = [
    ...presets({ values: 3, damaged: 4, longest: 400 }),
    ...deployed({ values: 3, damaged: 2, longest: 500 }),
    ...spellings(),
    ...unionMatrix({ every: 101, ...small }),
    ...sampledOptions({ count: 5, ...small }),
  ]
  const [own, eleven] = ask([{ command: 'versions' }, { command: 'versions', preset: 'systemTextJson' }])
  const versions = { ...own, 'System.Text.Json': `${own['System.Text.Json']} and ${eleven['System.Text.Json']}` }
  const { requests } = JSON.parse(recorded('vectors.json', recordingOf(versions, fresh, ask(fresh))))
  const texts = (all) => all.map((each) => each.map((answer) => answer.json))
  expect(texts(ask(requests))).toEqual(texts(requests.map((request) => request.answers)))
})
