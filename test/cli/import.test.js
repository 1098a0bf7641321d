/** `casewire import` on real projects. It needs the .NET 10 SDK. */
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import * as c from 'casewire'
import { client } from 'casewire/http'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { buildPeer, programOf } from '../dotnet/peer.js'
import { COMPILERS, ROOT, typeErrors } from '../support/child.js'
import { casewire, scratch } from './run.js'

const cwd = scratch()
const read = (name) => readFileSync(join(cwd, name), 'utf8')
const write = (name, text) => writeFileSync(join(cwd, name), text)
const run = (line, env) => casewire(['import', ...line.split(' ')], { cwd, env })
const succeeds = (line) => {
  const result = run(line)
  expect(result.status, result.stderr).toBe(0)
  return result
}
/** Every failure must leave the old file whole. */
const fails = (line, env) => {
  write('old.ts', 'old')
  const { status, stderr } = run(`${line} --out old.ts`, env)
  expect([status, read('old.ts')], stderr).toEqual([1, 'old'])
  expect(stderr).not.toMatch(/^\s+at /m)
  return stderr
}

/** Installs the packed tarball, so that modules are checked against the declarations that users get. */
beforeAll(() => {
  cpSync(`${ROOT}test/cli/projects`, cwd, { recursive: true, filter: (path) => !/[\\/](bin|obj)$/.test(path) })
  write('package.json', '{"private":true,"type":"module"}')
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', cwd], { cwd: ROOT, encoding: 'utf8' })
  execFileSync('npm', ['install', '--prefer-offline', `./${tarball.trim().split('\n').at(-1)}`], { cwd })
})

function expectTyped(...files) {
  const flags = '--strict --declaration --noUnusedLocals --skipLibCheck --target es2022 --module node16 --outDir out'
  for (const compiler of COMPILERS) expect(typeErrors(compiler, [...flags.split(' '), ...files], cwd)).toBe('')
}

describe('an F# project', () => {
  const domain = 'Domain/bin/Debug/net10.0/Domain.dll --options Domain.Json.options'

  test('is built, imported and proved by npx, without running main', async () => {
    const args = 'casewire import Domain --options Domain.Json.options --exclude Domain.Odd --out domain.ts'
    const output = execFileSync('npx', args.split(' '), { cwd, encoding: 'utf8', stdio: 'pipe' })
    expect(output).toMatch(/^Proved 19 of 19 types on \d+ documents; 3 endpoints/)
    await expect(read('domain.ts')).toMatchFileSnapshot('snapshots/domain.ts.txt')
    expectTyped('domain.ts')
    await import(join(cwd, 'domain.ts'))
    expect(globalThis.isHacked).toBeUndefined()
  })

  test('--check passes on the same module, and shows what differs in another', () => {
    const line = `${domain} --exclude Domain.Odd --no-proof --check --out`
    succeeds(`${line} domain.ts`)
    write('stale.ts', read('domain.ts').replace('x: c.int32', 'x: c.int16'))
    expect(run(`${line} stale.ts`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^-.*int16.*\n\+.*int32/m),
    })
    expect(read('stale.ts')).toContain('int16')
  })

  test('a type that a new one renames is named, with the way to keep its name', () => {
    succeeds(`${domain} --namespace Domain.Sales --out events.ts`)
    const { stderr } = succeeds(`${domain} --namespace Domain.Sales --namespace Domain.Stock --out events.ts`)
    expect(stderr).toMatch(/Event is now SalesEvent.*"Domain.Sales.Event": "Event"/)
  })

  test('a converter of no known form asks for a codec, which is then proved too', () => {
    const line = `${domain} --type Domain.Odd.Price`
    expect(fails(line)).toMatch(/Odd.Money is written by Domain.Json.*\n.*Price.Amounts[^$]*"Domain.Odd.Money": /)
    write('money.json', '{ "import": { "codecs": { "Domain.Odd.Money": "./money.mjs#Money" } } }')
    const money = (codec) => write('money.mjs', `import * as c from 'casewire'\nexport const Money = ${codec}`)
    money('c.convert(c.string, { decode: (text) => c.ok(text), encode: (text) => text + "!" })')
    expect(fails(`${line} --config money.json`)).toMatch(
      /proof failed[^$]*Odd.Money: it differs.*\n.*NET: .*\n.*ours: .*!/,
    )
    money('c.string')
    expect(succeeds(`${line} --config money.json`).stderr).toContain('Proved 2 of 2')
  })

  test('bad input gets the way out', () => {
    expect(fails(`${domain} --type Domain.Odd.Job`)).toMatch(/it is a function.\n.*Job.Steps → Run.work/)
    expect(fails(domain.replace('.options', '.option'))).toMatch(/Did you mean:\n {2}Domain.Json.options/)
    expect(fails(domain.replace('.options', '.broken'))).toContain('no connection string')
    expect(fails(`${domain} --namespace Domain.Shape`)).toMatch(/Did you mean:\n {2}Domain.Shapes/)
    expect(fails(domain.split(' ')[0])).toMatch(/--options MEMBER[^$]*Domain.Json.options/)
  })
})

describe('a C# service', () => {
  const service = 'Service/bin/Debug/net10.0/Service.dll --host'

  test('gives a client for its controllers and its minimal APIs', async () => {
    expect(succeeds('Service --host --namespace Service --out service.ts').stdout).toMatch(/^Proved 13 of 13/)
    await expect(read('service.ts')).toMatchFileSnapshot('snapshots/service.ts.txt')
    expectTyped('service.ts')

    const child = spawn('dotnet', [service.split(' ')[0], '--urls', 'http://127.0.0.1:0'], { cwd })
    onTestFinished(() => child.kill() && once(child, 'close'))
    let baseUrl
    for await (const line of createInterface({ input: child.stdout })) {
      baseUrl = /listening on: (\S+)/.exec(line)?.[1]
      if (baseUrl) break
    }
    const api = client((await import(join(cwd, 'service.ts'))).endpoints, { baseUrl })
    const id = 2n ** 63n - 1n
    expect(await api.findPet({ params: { id } })).toEqual(c.ok({ _tag: 'Dog', value: { id, tricks: ['sit'] } }))
    expect((await api.findPet({ params: { id: -id } })).left).toMatchObject({ status: 404, body: { id: -id } })
    expect(await api.getPets({ query: { size: 'ExtraLarge', ids: [1, 2] } })).toEqual(
      c.ok({ items: ['ExtraLarge'], total: 2, number: 1, gaps: null }),
    )
    expect((await api.deletePetsById({ params: { id } }))._tag).toBe('Right')
    const owner = { name: '😀é', email: null, age: 120, code: '١٢٣-é' }
    expect(await api.ownersAdd({ body: owner })).toEqual(c.ok(owner))
    expect((await api.ownersAdd({ body: { ...owner, name: '😀😀!' } })).left.message).toContain('Name takes 2 to 4')
  })

  test('start-up code that throws or hangs, and options that disagree, get the way out', () => {
    expect(fails(service, { START_UP: 'throw' })).toMatch(/InvalidOperationException: no database\n.*--options/)
    expect(fails(`${service} --timeout 2`, { START_UP: 'hang' })).toMatch(/did not finish in 2 s.*--timeout/)
    expect(fails(service, { START_UP: 'twoOptions' })).toContain('--routes minimal')
    expect(run(`${service} --routes controllers`, { START_UP: 'twoOptions' }).stdout).not.toContain('/pets')
  })

  test("a project that does not build shows the compiler's error", () => {
    write('Service/Broken.cs', 'class Broken { Nothing here; }')
    expect(fails('Service --host')).toMatch(/does not build.*\n.*Broken.cs.*CS0246/)
  })
})

describe('the zoo', () => {
  beforeAll(buildPeer)

  const NO_SKIPPABLE = ['Patch', 'Patchy']
  /** What each serializer cannot hold at all; how many types are left; and those that it cannot read back, or their count. */
  test.each([
    ...['fsharp', 'web', 'newtonsoftLike', 'thothLike', 'fsharpLuLike'].map((name) => [name, ['Huge'], 64, ['Cached']]),
    ['systemTextJson', ['Huge', ...NO_SKIPPABLE], 62, []],
    ['systemTextJsonWeb', ['Huge', ...NO_SKIPPABLE], 62, ['OwnOptions']],
    ['newtonsoft', ['Animal', 'Sole', ...NO_SKIPPABLE], 61, ['Vast', 'Payload']],
    ['thoth', NO_SKIPPABLE, 63, 22],
  ])('is proved under %s', (preset, excluded, count, unproved) => {
    const flags = excluded.flatMap((name) => ['--exclude', `Zoo.${name}`])
    const args = ['import', programOf({ preset }), '--preset', preset, '--namespace', 'Zoo', ...flags]
    const { stdout, stderr } = casewire([...args, '--out', `zoo-${preset}.ts`], { cwd })
    const listed = [...stderr.matchAll(/^Not proved: Zoo\.(\w+)/gm)].map(([, name]) => name)
    expect(stdout, stderr).toContain(`Proved ${count - listed.length} of ${count} types`)
    expect(Array.isArray(unproved) ? listed : listed.length).toEqual(unproved)
    expectTyped(`zoo-${preset}.ts`)
  })
})

test('the example is imported, started and called by one command', () => {
  const module = `${ROOT}docs/examples/dotnet-service/shop.ts`
  const before = readFileSync(module, 'utf8')
  const output = execFileSync('npm', ['run', 'example:dotnet'], { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' })
  expect(output).toMatch(/id: 9007199254740993n,\s+total: '12.60',\s+payment: { _tag: 'Card', last4: '4242' }/)
  expect(output).toMatch(/Refused here: .*Order between 1 and 99/)
  expect(output).toContain("Refused there: 400 { sku: [ 'COFFEE is out of stock.' ] }")
  expect(readFileSync(module, 'utf8')).toBe(before)
})
