/** Routes as endpoints of `casewire/http`. */
import { camelCase } from '../../plan/naming.js'
import type { Doc } from '../print/doc.js'
import { call, capitalized, documented, object, property, quote, settings, unique, word } from '../print/syntax.js'
import { GENERICS, SCALARS } from './built-ins.js'
import type { Expressions } from './expressions.js'
import type { Model, Route, Use } from './model.js'

const labelOf = ({ method = 'Any method of', path }: Route): string => `${method} ${path}`

const isText = (model: Model, use: Use | undefined): boolean => {
  const facts = use && model.types[use.id]
  if (!use || !facts) return false
  return (
    facts.name in SCALARS ||
    facts.kind === 'enum' ||
    ((facts.kind === 'list' || GENERICS[facts.name] === 'nullable') && isText(model, use.args[0]))
  )
}

function whyNot(model: Model, route: Route): string | undefined {
  if (!route.method || !/^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/.test(route.method))
    return 'an endpoint has one of the usual methods'
  if (route.isText) return 'it does not answer with JSON'
  if (/\{\*|\}[^/]*\{/.test(route.path)) return 'its path has a catch-all, or two parameters in a segment'
  if (/^(GET|HEAD)$/.test(route.method) && route.inputs.some(({ source }) => source === 'Body'))
    return 'fetch sends no body with that method'
  const odd = route.inputs.find(
    ({ source, type }) => /^Form/.test(source) || (/^(Path|Query)$/.test(source) && !isText(model, type)),
  )
  return odd && `${odd.name} is ${/^Form/.test(odd.source) ? 'in a form' : 'of a type that parses itself'}`
}

/** Our client reads a problem by itself. */
const outputsOf = ({ outputs }: Route): Route['outputs'] =>
  outputs.filter(({ type }) => !/^Microsoft\.AspNetCore\..*ProblemDetails$/.test(type?.id ?? ''))

/** The routes that can be endpoints, in a fixed order. Each of the others gets a notice. */
export function usableRoutes(model: Model, notice: (text: string) => void): Route[] {
  const usable = model.routes.filter((route) => {
    const reason = whyNot(model, route)
    if (reason) notice(`${labelOf(route)} is left out: ${reason}.`)
    return reason === undefined
  })
  return usable.sort((a, b) => (`${a.path} ${a.method}` < `${b.path} ${b.method}` ? -1 : 1))
}

export function usesOf(route: Route): [string, Use][] {
  return [...route.inputs, ...outputsOf(route)].flatMap(({ type }): [string, Use][] =>
    type ? [[labelOf(route), type]] : [],
  )
}

/** Each name comes from its own route alone, so that a new route renames no other. */
function namesOf(routes: readonly Route[]): string[] {
  const byName = ({ group = '', name }: Route): string | undefined => name && camelCase(word(`${group} ${name}`))
  const byPath = ({ method = '', path }: Route): string => word(`${method.toLowerCase()} ${path.replace(/\{/g, 'by ')}`)
  const isOverloaded = (route: Route): boolean => routes.filter((other) => byName(other) === byName(route)).length > 1
  const taken = new Set(['__proto__'])
  return routes.map((route) => unique((!isOverloaded(route) && byName(route)) || byPath(route), taken))
}

export function endpointsOf(scope: Expressions, routes: readonly Route[]): Doc {
  const names = namesOf(routes)
  const entries = routes.map((route, index) => {
    const place = { name: capitalized(names[index]) }
    const codecOf = (use: Use): Doc => scope.of(use, place).codec
    const present = (use: Use): Use =>
      GENERICS[scope.graph.factsOf(use).name] === 'nullable' ? use.args[0] : { ...use, nullable: false }
    const inputs = (from: string) =>
      route.inputs.flatMap(({ source, type, ...input }) => (source === from && type ? { ...input, type } : []))
    const params = [...route.path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => {
      const input = inputs('Path').find((each) => each.name.toLowerCase() === name.toLowerCase())
      return property(name, input ? codecOf(present(input.type)) : 'c.string')
    })
    const query = inputs('Query').map(({ name, type, required }) => {
      const codec =
        required || scope.graph.factsOf(type).kind === 'list'
          ? codecOf(present(type))
          : call('c.skippable', codecOf(present(type)))
      const key = camelCase(word(name))
      return property(
        key,
        key.toLowerCase() === name.toLowerCase() ? codec : call('c.field', codec, settings({ name: quote(name) })),
      )
    })
    const bodies = inputs('Body').map(({ type, required }) =>
      required ? codecOf(type) : call('c.skippable', codecOf(present(type))),
    )
    for (const { name, source } of route.inputs)
      if (source === 'Header')
        scope.notice(`${labelOf(route)} reads the header ${name}; give it in the call's headers.`)
    if (route.isUntyped)
      scope.notice(
        `${labelOf(route)} does not declare what it answers, so that is any JSON. Declare it with TypedResults or [ProducesResponseType].`,
      )

    const outputs = outputsOf(route)
    const successes = outputs.filter(({ status }) => status >= 200 && status < 300)
    const success = successes.find(({ type }) => type) ?? successes[0]
    const mayBeEmpty = success?.type && successes.some(({ status }) => status === 204)
    const response = success?.type
      ? codecOf(mayBeEmpty ? { ...success.type, nullable: true } : success.type)
      : route.isUntyped && 'c.json'
    const errors = outputs.flatMap(({ status, type }) =>
      status >= 400 && type ? [property(String(status), codecOf(type))] : [],
    )
    const config = settings({
      method: quote(route.method as string),
      path: quote(route.path),
      params: params.length > 0 && object(params),
      query: query.length > 0 && object(query),
      body: bodies.length > 0 && (route.isCall ? call('c.tuple', ...bodies) : bodies[0]),
      response,
      status: success !== undefined && success.status !== (response ? 200 : 204) && String(success.status),
      errors: errors.length > 0 && object(errors),
      options: 'options',
    })
    return documented(route.doc, property(names[index], call(scope.need('endpoint'), config)))
  })
  return documented("For the `client` of 'casewire/http'.", ['export const endpoints = ', object(entries, true)])
}
