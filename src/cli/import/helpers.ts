/** What a module declares for itself, where one of its codecs needs it. */
import { applyPolicy } from '../../plan/naming.js'
import type { Doc } from '../print/doc.js'
import { call, documented, objectType, quote, settings, typed } from '../print/syntax.js'
import type { Forms } from './forms.js'

const block = (...statements: readonly Doc[]): Doc => objectType(statements, true)

function voptionBody({ all, preset }: Forms): Doc {
  // These write an option bare, and know a voption only as a union like any other.
  if (/^(fsCodec|fable|thoth$)/.test(preset)) {
    const conversion = settings({
      decode: "(held) => c.ok(held._tag === 'ValueSome' ? c.some(held.value) : c.none)",
      encode: "(option) => (option._tag === 'Some' ? union.of.ValueSome(option.value) : union.of.ValueNone())",
    })
    return block(
      ["const union = c.union('ValueOption', { ValueNone: {}, ValueSome: inner", typed(' as c.Codec<unknown>'), ' })'],
      ['return ', call('c.convert', 'union', conversion), typed(' as c.Codec<c.Option<A>>')],
    )
  }
  const spelt = (name: string, naming: typeof all.tagNaming): string =>
    quote(all.unwrapOption ? name : applyPolicy(naming, name))
  const options = settings({
    caseNames: settings({ None: spelt('ValueNone', all.tagNaming), Some: spelt('ValueSome', all.tagNaming) }),
    fieldNames: settings({ Value: spelt('Item', all.unionFieldNaming ?? all.propertyNaming) }),
  })
  return block(['return ', call('c.withOptions', 'c.option(inner)', options)])
}

export const HELPERS = {
  pascalCase: (): Doc => [
    ['const pascalCase = (name', typed(': string'), ') => '],
    'name.replace(/^./u, (first) => first.toUpperCase())',
  ],
  asDeclared: (): Doc => ['const asDeclared = (name', typed(': string'), ') => name'],
  notBlank: (): Doc =>
    documented('Any character that is not white space to .NET.', String.raw`const notBlank = /[^\s\x85]|\ufeff/`),
  voption: (forms: Forms): Doc => [
    ['function voption', typed('<A>'), '(inner', typed(': c.Codec<A>'), ')', typed(': c.Codec<c.Option<A>>'), ' '],
    voptionBody(forms),
  ],
  once: (): Doc => [
    ['const instances = new Map', typed('<unknown, unknown>'), '()\n\n'],
    documented('A generic that holds itself must give the same codec for the same arguments.', [
      ['function once', typed('<C>'), '(key', typed(': readonly unknown[]'), ', make', typed(': () => C'), ')'],
      [typed(': C'), ' '],
      block(
        'let found = instances',
        [
          'for (const part of key) found = (found.get(part) ?? found.set(part, new Map()).get(part))',
          typed(' as typeof instances'),
        ],
        'if (!found.has(once)) found.set(once, make())',
        ['return found.get(once)', typed(' as C')],
      ),
    ]),
  ],
}

/** One of those, or an import. */
export type Helper = keyof typeof HELPERS | 'noda' | 'endpoint'
