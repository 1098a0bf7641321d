/** The parts that every kind of declaration has. */
import type { Options } from '../../codec/options.js'
import type { Doc } from '../print/doc.js'
import { documented, generic, ifAny, objectType, type Settings, typed } from '../print/syntax.js'
import { deprecationOf, docOf, type Expressions, type Place } from './expressions.js'
import { printOptions } from './forms.js'
import type { Declared } from './model.js'

/** A declaration before it is put together. Without `type`, that is inferred from the codec. */
export interface Body {
  readonly codec: Doc
  readonly type?: Doc
  readonly kind?: 'RecordOf' | 'UnionOf' | 'Codec'
  /** Declarations that must come first. */
  readonly before?: Doc
}

/** The names that attributes give a member or a case, or else the one that its policy does. */
export function wireNamesOf(
  declared: Declared & { readonly spelt: string },
  names: readonly string[],
): (string | number | boolean)[] {
  const given = declared.attributes?.filter(({ name, named }) => names.includes(name) && !named.Field) ?? []
  const last = given.findLast(({ name }) => name === 'JsonName') ?? given.at(-1)
  return last ? (last.args.flat(2) as string[]) : [declared.spelt]
}

export function metaOf(scope: Expressions, options: Options, more: Settings = {}, others: Settings = {}): Doc[] {
  const [own] = ifAny({ ...printOptions(scope.forms.own(options), scope.need), ...more })
  return ifAny({ ...others, options: own })
}

export function assemble(
  scope: Expressions,
  { name, parameters }: Place,
  body: Body,
  facts: Declared,
  origin: string,
  recurs = false,
): Doc {
  const { codec, type, kind = 'Codec', before = '' } = body
  const described = (doc: Doc): Doc => documented(docOf(facts), doc, deprecationOf(facts), ['see', origin])
  if (!type)
    return [described([`export const ${name} = `, codec]), typed(`\nexport type ${name} = c.Infer<typeof ${name}>`)]
  const self = generic(name, parameters ?? [])
  const isInterface = typeof type === 'object' && 'open' in type && type.open === '{'
  const declaration = typed(
    described(isInterface ? ['export interface ', self, ' ', type] : ['export type ', self, ' = ', type]),
    '\n',
  )
  if (!parameters) return [before, declaration, `export const ${name}`, typed(`: c.${kind}<${name}>`), ' = ', codec]
  const signature = [
    typed(generic('', parameters)),
    { open: '(', items: parameters.map((each) => [each, typed(`: c.Codec<${each}>`)]), close: ')' },
    typed(': c.Codec<', self, '>'),
  ]
  const made = recurs ? [scope.need('once'), `([${[name, ...parameters].join(', ')}], () => `, codec, ')'] : codec
  return [before, declaration, `export function ${name}`, signature, ' ', objectType([['return ', made]], true)]
}
