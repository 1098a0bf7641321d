#!/usr/bin/env node
import { type ParseArgsConfig, parseArgs } from 'node:util'
import { didYouMean } from '../spelling.js'
import { VERSION } from '../version.js'
import { type Config, readConfig } from './config.js'
import { Failure, tell } from './failure.js'

/** A subcommand. Each is loaded only when it is run, since some need a package that others do not. */
export interface Command {
  readonly help: string
  readonly flags: ParseArgsConfig['options']
  run(positionals: readonly string[], flags: never, config: Config): Promise<void>
}

const COMMANDS: Record<string, readonly [summary: string, load: () => Promise<{ command: Command }>] | undefined> = {
  import: [
    'From a .NET project to codecs and endpoints, proved against its own serializer',
    () => import('./import/command.js'),
  ],
  graphql: ['From GraphQL operations to a typed, checked client', () => import('./graphql/command.js')],
  compile: ['From serializers to the same, compiled ahead of time', () => import('./compile/command.js')],
}

const COMMON_FLAGS = {
  out: { type: 'string' },
  check: { type: 'boolean' },
  config: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

const COMMON_HELP = `  --out FILE           Write the module there, and not to standard output
  --check              Write nothing; exit 1 with a diff if FILE is out of date
  --config FILE        Instead of ./casewire.config.json, with which the bare command is enough`

async function main([name, ...args]: readonly string[]): Promise<void> {
  const overview = `Usage: casewire COMMAND [--help]\n\n${Object.entries(COMMANDS)
    .map(([each, entry]) => `  ${each.padEnd(10)}${entry?.[0]}`)
    .join('\n')}`
  if (name === '--version') return console.log(VERSION)
  if (name === undefined || /^(-h|--help|help)$/.test(name)) return console.log(overview)
  const entry = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined
  if (!entry) throw new Failure(`There is no command ${name}${didYouMean(name, Object.keys(COMMANDS))}\n\n${overview}`)
  const { command } = await entry[1]()
  const options = { ...command.flags, ...COMMON_FLAGS }
  let parsed: ReturnType<typeof parseArgs>
  try {
    parsed = parseArgs({ args: [...args], options, allowPositionals: true })
  } catch (error) {
    const [, flag] = /^Unknown option '--([^']*)'/.exec((error as Error).message) ?? []
    const problem = flag
      ? `There is no option --${flag}${didYouMean(flag, Object.keys(options))}`
      : (error as Error).message
    throw new Failure(`${problem}\nSee casewire ${name} --help.`)
  }
  if (parsed.values.help) return console.log(`${command.help}\n${COMMON_HELP}`)
  await command.run(parsed.positionals, parsed.values as never, readConfig(parsed.values.config as string | undefined))
}

try {
  await main(process.argv.slice(2))
} catch (error) {
  if (!(error instanceof Failure)) throw error
  tell(error.message)
  process.exitCode = 1
}
