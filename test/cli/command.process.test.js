import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/child.js'
import { casewire, scratch } from './run.js'

const cwd = scratch()
const failure = (args, env) => {
  const { status, stdout, stderr } = casewire(args, { cwd, env })
  expect([status, stdout]).toEqual([1, ''])
  return stderr
}

test('it gives its version, and its help warns of --host', () => {
  expect(casewire(['--version']).stdout.trim()).toBe(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).version)
  expect(casewire(['import', '--help']).stdout).toMatch(/--host .* RUNS ITS START-UP CODE/)
})

test('a wrong command, flag or setting gets the nearest right one', () => {
  expect(failure(['imprt'])).toMatch(/no command imprt.*import/)
  expect(failure(['import', '--presets', 'web'])).toMatch(/no option --presets.*preset/)
  writeFileSync(join(cwd, 'wrong.json'), '{\n  "import": { "prest": "web" } }')
  expect(failure(['import', '--config', 'wrong.json'])).toMatch(/^wrong.json:2:\d+: import.*preset/)
})

test('with no SDK, import says where to get one', () => {
  mkdirSync(join(cwd, 'app'))
  writeFileSync(join(cwd, 'app/App.fsproj'), '')
  expect(failure(['import', 'app', '--preset', 'web'], { PATH: '' })).toMatch(/no dotnet.*Install the .NET SDK/)
})
