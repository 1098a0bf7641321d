/** The whole module, and beside it the same codecs as JavaScript for the proof. */
import { print } from '../print/doc.js'
import { documented, list, module, object, property, quote, settings, typed } from '../print/syntax.js'
import { FORM_WORDS } from './custom.js'
import { declare } from './declarations.js'
import { endpointsOf, usableRoutes, usesOf } from './endpoints.js'
import { Expressions } from './expressions.js'
import { Forms, type PresetName, printOptions } from './forms.js'
import { Graph } from './graph.js'
import { HELPERS, type Helper } from './helpers.js'
import type { Model, Use } from './model.js'
import { nameTypes } from './names.js'

/** A codec of the user's: the specifier of its module, and its name there. */
export interface OwnCodec {
  readonly specifier: string
  readonly name: string
}

export interface Request {
  readonly title: string
  readonly preset: PresetName | undefined
  readonly names: Readonly<Record<string, string>>
  readonly codecs: ReadonlyMap<string, OwnCodec>
}

export interface Generated {
  readonly text: string
  /** The body of a function of `c`, `noda` and `own` that gives `options`, and the codecs of `instances` and `rules`. */
  readonly script: string
  readonly instances: readonly { readonly id: string; readonly key: string }[]
  readonly rules: Expressions['rules']
  readonly isLoose: boolean
  readonly typeCount: number
  readonly endpointCount: number
  readonly notices: ReadonlySet<string>
}

export function generate(model: Model, request: Request): Generated {
  const notices = new Set<string>()
  const notice = (text: string): void => void notices.add(text)
  const forms = new Forms(model.options, request.preset, notice)
  const routes = usableRoutes(model, notice)
  const graph = new Graph(model, forms, routes.flatMap(usesOf))
  const names = nameTypes([...graph.declarations.keys()], request.names)
  const scope = new Expressions(graph, forms, names, notice)
  for (const [{ name, converter }, { kind }] of graph.customForms)
    notice(`${name}: by its samples, ${converter} writes it ${FORM_WORDS[kind]}.`)

  const own = [...graph.declarations]
    .filter(([, { kind }]) => kind === 'own')
    .map(([key, facts]) => ({ key, name: names.get(key) as string, facts }))
  for (const { key } of own) scope.declared.add(key)
  const declarations = [...graph.declarations].flatMap(([key, facts]) =>
    facts.kind === 'own' ? [] : [declare(scope, key, facts)],
  )
  const options = documented('How the service writes its JSON: `c.serializer(SomeType, options)`.', [
    typed('export '),
    'const options',
    typed(': c.Options'),
    ' = ',
    object([`...c.presets.${forms.preset}`, ...settings(printOptions(forms.added, scope.need)).items]),
  ])
  const endpoints = routes.length > 0 ? [endpointsOf(scope, routes)] : []
  const instances = [...graph.instances.values()]
  const codecs = list(instances.map((use) => scope.of(closed(use), { name: 'Anonymous' }).codec))
  const helpers = Object.entries(HELPERS).flatMap(([name, make]) =>
    scope.helpers.has(name as Helper) ? [make(forms)] : [],
  )

  const imports = [
    "import * as c from 'casewire'",
    ...(scope.helpers.has('endpoint') ? ["import { endpoint } from 'casewire/http'"] : []),
    ...(scope.helpers.has('noda') ? ["import * as noda from 'casewire/nodatime'"] : []),
    ...own.map(({ name, facts }) => {
      const codec = request.codecs.get(facts.name) as OwnCodec
      return `import { ${codec.name} as ${name}_ } from ${quote(codec.specifier)}`
    }),
  ]
  const ownDeclarations = own.map(({ key, name, facts }) => {
    const parameters = Array.from(
      { length: Number(/`(\d+)$/.exec(facts.name)?.[1] ?? 0) },
      (_, index) => `T${index + 1}`,
    ).join(', ')
    const type = parameters
      ? `${name}<${parameters}> = c.Infer<ReturnType<typeof ${name}<${parameters}>>>`
      : `${name} = c.Infer<typeof ${name}>`
    return documented(undefined, `export const ${name} = ${name}_\nexport type ${type}`, ['see', key])
  })
  const header = `// Written by casewire import from ${quote(request.title).slice(1, -1)}. Change that, and run the command again.`
  const result = object([
    property('options', 'options'),
    property('codecs', codecs),
    property('rules', list(scope.rules.map(({ codec }) => ['(c) => ', codec]))),
  ])
  const script = [
    ...own.map(({ name, facts }) => `const ${name} = own.get(${quote(facts.name)})`),
    ...helpers,
    options,
    ...declarations,
    ['return ', result],
  ]
  return {
    text: print(
      module([
        [header, '\n', imports.join('\n')],
        ...helpers,
        options,
        ...ownDeclarations,
        ...declarations,
        ...endpoints,
      ]),
      'ts',
    ),
    script: print(module(script), 'js').replace(/^export /gm, ''),
    instances: instances.map((use) => ({ id: use.id, key: graph.keyOf(use) as string })),
    rules: scope.rules,
    isLoose: forms.isLoose,
    typeCount: graph.declarations.size,
    endpointCount: routes.length,
    notices,
  }
}

/** The type itself, apart from the place where it was first met. */
const closed = (use: Use): Use => ({ ...use, nullable: false })
