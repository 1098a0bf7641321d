import { readFileSync, writeFileSync } from 'node:fs'
import * as c from 'casewire'
import { arbitrary } from 'casewire/testing'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { POLICIES } from '../../src/plan/naming.js'
import { DIFFERENCES } from './differences.js'
import { judge } from './judge.js'
import { ask, buildPeer } from './peer.js'
import { presets, sampledOptions, spellings, unionMatrix } from './requests.js'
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

test('other spellings of scalars and tags', () => expectAgreement('spellings', spellings()))

test('each named difference still occurs', () => expect([...seen].sort()).toEqual(Object.keys(DIFFERENCES).sort()))

test.each(['Double', 'Single', 'Decimal', 'DateTimeOffset', 'TimeSpan'])('%s is spelt as .NET spells it', (type) => {
  const values = fc.sample(arbitrary(zoo[type]), 20_000)
  if (type === 'Single') values.push(...Array.from({ length: 277 }, (_, power) => 2 ** (power - 149)))
  const texts = values.map(c.serializer(zoo[type]).stringify)
  const answers = echo(type, {}, texts)
  expect(
    texts
      .map((text, index) => [text, answers[index]])
      .filter(([ours, theirs]) => ours !== theirs)
      .slice(0, 5),
  ).toEqual([])
})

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
    ...spellings(),
    ...unionMatrix({ every: 53, ...small }),
    ...sampledOptions({ count: 8, ...small }),
  ]
  const [versions, ...answers] = ask([{ command: 'versions' }, ...fresh])
  const lines = fresh.map((request, index) =>
    JSON.stringify({
      ...request,
      answers: answers[index].map(({ json, error }) => (error ? { error: error.replace(/\[\[.*\]\]/, '') } : { json })),
    }),
  )
  const { requests } = JSON.parse(
    recorded('vectors.json', `{"versions":${JSON.stringify(versions)},"requests":[\n${lines.join(',\n')}\n]}\n`),
  )
  const texts = (all) => all.map((each) => each.map((answer) => answer.json))
  expect(texts(ask(requests))).toEqual(texts(requests.map((request) => request.answers)))
})
