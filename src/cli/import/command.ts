import { basename, resolve } from 'node:path'
import { isCodec } from '../../codec/codec.js'
import { presets } from '../../dialects/presets.js'
import type { Config } from '../config.js'
import { count, Failure, offer, tell } from '../failure.js'
import { loadModule } from '../load.js'
import type { Command } from '../main.js'
import { conclude, deliver, outputOf, previous, specifierOf } from '../output.js'
import { prepare } from './dotnet.js'
import type { PresetName } from './forms.js'
import type { Model } from './model.js'
import { generate } from './module.js'
import { tellRenames } from './names.js'
import { prove } from './proof.js'
import { Session } from './session.js'

const help = `Usage: casewire import PROJECT [options]

Writes a codec for each type of an .fsproj, a .csproj or a .dll, and proves it against that project's own serializer.

Which types (all public ones by default, or under --host those of the routes):
  --namespace NAME     Those in a namespace or a module. May be repeated, as may the next two
  --type NAME          One type, by its full name
  --exclude NAME       Leave a type or a namespace out, unless another type holds it

How they are written:
  --options MEMBER     A static JsonSerializerOptions or JsonSerializerSettings, such as Api.Json.options
  --preset NAME        ${Object.keys(presets)
    .join(', ')
    .replace(/(.{70,}?,) /, `$1\n${' '.repeat(23)}`)}
  --host               Take the options and the routes from the application itself. This RUNS ITS START-UP CODE, up to
                       where it would listen: if that migrates a database, it does so now
  --routes KIND        Under --host, only the controllers or only the minimal APIs: controllers, minimal

  --no-proof           Skip the proof
  --timeout SECONDS    For the project's own code. Default 60`

const many = { type: 'string', multiple: true } as const
const one = { type: 'string' } as const
const flags = {
  namespace: many,
  type: many,
  exclude: many,
  options: one,
  preset: one,
  host: { type: 'boolean' },
  routes: one,
  'no-proof': { type: 'boolean' },
  timeout: one,
} as const

type Flags = { readonly [K in 'namespace' | 'type' | 'exclude']?: string[] } & {
  readonly [K in 'options' | 'preset' | 'routes' | 'timeout' | 'out']?: string
} & { readonly [K in 'host' | 'no-proof' | 'check']?: boolean }

async function run(
  [named, ...surplus]: readonly string[],
  given: Flags,
  { import: config = {}, folder }: Config,
): Promise<void> {
  const project = named === undefined ? config.project : resolve(named)
  if (project === undefined || surplus.length > 0) throw new Failure('Name one project. See casewire import --help.')
  const { options, preset, host = false, routes, exclude = [] } = { ...config, ...given }
  if (preset !== undefined && !Object.hasOwn(presets, preset))
    throw new Failure(`There is no preset ${preset}.${offer(preset, Object.keys(presets))}`)
  if (routes !== undefined && (!host || !/^(controllers|minimal)$/.test(routes)))
    throw new Failure('--routes goes with --host, and is controllers or minimal.')
  const seconds = Number(given.timeout ?? config.timeout ?? 60)
  if (!(seconds > 0 && seconds < 1e6)) throw new Failure('--timeout is a number of seconds.')
  const output = outputOf(given, config)
  const own = Object.entries(config.codecs ?? {}).map(([type, reference]) => {
    const [path, name] = reference.split('#')
    return { type, name, file: resolve(folder, path) }
  })

  const prepared = await prepare(project, host)
  const session = new Session(prepared, seconds)
  try {
    tell(host ? "Running the application's start-up code…" : 'Reading the types…')
    const roots = {
      namespaces: given.namespace ?? config.namespaces ?? [],
      types: given.type ?? config.types ?? [],
      exclude,
    }
    const request = {
      command: 'describe',
      assembly: prepared.assembly,
      options,
      preset,
      host,
      routes,
      own: own.map(({ type }) => type),
      ...roots,
    }
    const model = await session.ask<Model>(request, host ? "The application's start-up code" : "The project's code")
    const codecs = new Map(own.map(({ type, name, file }) => [type, { name, specifier: specifierOf(file, output) }]))
    const generated = generate(model, {
      title: basename(prepared.assembly, '.dll'),
      preset: preset as PresetName,
      names: config.names ?? {},
      codecs,
    })
    for (const notice of generated.notices) tell(`Note: ${notice}`)
    const known = Object.values(model.types).map(({ name }) => name)
    for (const name of [...codecs.keys(), ...Object.keys(config.names ?? {})].filter((each) => !known.includes(each))) {
      tell(
        `Note: the configuration names ${name}, which is not among the types.${offer(
          name,
          [...new Set(known)].filter((each) => !each.startsWith('System.')),
        )}`,
      )
    }

    const { typeCount, endpointCount } = generated
    const endpoints = endpointCount > 0 ? `, and ${count(endpointCount, 'endpoint')}` : ''
    let summary = `${count(typeCount, 'type')}${endpoints}. None is proved, as asked.`
    if (!given['no-proof'] && config.proof !== false) {
      tell(`Proving ${count(typeCount, 'type')} on .NET ${model.runtime}…`)
      const loaded = new Map<string, unknown>()
      for (const { type, name, file } of own) {
        const codec = (await loadModule(file))[name]
        if (!isCodec(codec) && typeof codec !== 'function') throw new Failure(`${file} exports no codec named ${name}.`)
        loaded.set(type, codec)
      }
      const { documents, unproved } = await prove(generated, session, loaded)
      for (const [name, reason] of unproved) tell(`Not proved: ${name}. ${reason}`)
      summary = `Proved ${typeCount - unproved.size} of ${count(typeCount, 'type')} on ${count(documents, 'document')}${endpoints && `; ${count(endpointCount, 'endpoint')}`}.`
    }
    tellRenames(previous(output), generated.text)
    deliver(generated.text, output)
    conclude(output, summary)
  } finally {
    session.close()
  }
}

export const command: Command = { help, flags, run }
