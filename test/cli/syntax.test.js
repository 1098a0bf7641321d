import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { nameTypes } from '../../src/cli/import/names.js'
import { print } from '../../src/cli/print/doc.js'
import { documented, identifier, object, property, quote } from '../../src/cli/print/syntax.js'

const PIECES = [...'\'"`\\\n\r\u2028\u202e/*{}$@ a', '*/', '//', '__proto__', 'class', '\ud800', '😀']
const hostile = fc.array(fc.constantFrom(...PIECES)).map((pieces) => pieces.join(''))
const minified = (code) => transformSync(code, { loader: 'ts', minify: true, legalComments: 'none' }).code

test('no name, string or comment becomes code', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      const entry = documented(text, property(text, quote(text)), ['see', text])
      const code = print(documented(text, [`export const ${identifier(text)} = `, object([entry])]), 'ts')
      const key = text === '__proto__' ? '["__proto__"]' : JSON.stringify(text)
      expect(minified(code)).toBe(minified(`export const ${identifier(text)} = { ${key}: ${JSON.stringify(text)} }`))
    }),
    { seed: 1, numRuns: 150 },
  )
})

test('names that clash are qualified by module, whatever their order, and a pinned name stays', () => {
  const types = ['A.Sales.Event', 'A.StockModule.Event', 'B.Sales.Event', 'A.Page', 'A.Page`1', 'A.Record']
  const names = Object.fromEntries(nameTypes(types, {}))
  expect(types.map((each) => names[each]).join(' ')).toBe('ASalesEvent StockEvent BSalesEvent Page PageOf ARecord')
  expect(Object.fromEntries(nameTypes(types.toReversed(), {}))).toEqual(names)
  expect(nameTypes(types, { 'B.Sales.Event': 'Event' }).get('B.Sales.Event')).toBe('Event')
})
