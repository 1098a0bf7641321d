import { refuse } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { Atom } from '../tape/layout.js'
import { refuseValue, requireString, type Scalar } from './scalar.js'

export const string: Scalar<string> = {
  name: 'string',
  dotnet: 'String',
  writes: 'string',
  read: { string: (text) => text },
  write: (value) => requireString('string', value),
  scan: (tape) => tape.string(),
  emit(writer, value) {
    if (typeof value === 'string') writer.string(value)
    return typeof value === 'string'
  },
  same: (value) => typeof value === 'string',
}

const spellBoolean = (value: unknown): string =>
  typeof value === 'boolean' ? String(value) : refuseValue('a boolean', value)

export const boolean: Scalar<boolean> = {
  name: 'boolean',
  dotnet: 'Boolean',
  writes: 'boolean',
  read: { boolean: (text) => text === 'true' },
  write: spellBoolean,
  scan(tape) {
    const word = tape.words[tape.at]
    if (word !== Atom.True && word !== Atom.False) return undefined
    tape.at++
    return word === Atom.True
  },
  emit(writer, value) {
    if (typeof value !== 'boolean') return false
    const at = writer.reserve(5)
    writer.view.setInt32(at, value ? 0x65757274 : 0x736c6166, true)
    writer.bytes[at + 4] = Ascii.LowerE
    writer.pos = at + (value ? 4 : 5)
    return true
  },
  same: (value) => typeof value === 'boolean',
}

/** .NET capitalizes a boolean that is an object's key. */
export const booleanKey: Scalar<boolean> = {
  name: 'booleanKey',
  dotnet: 'Boolean',
  writes: 'string',
  read: {
    string: (text) =>
      /^true$/i.test(text) || (!/^false$/i.test(text) && refuse('format', 'expected the key "True" or "False"')),
  },
  write: (value) => (spellBoolean(value) === 'true' ? 'True' : 'False'),
}

function checkChar(text: string): string {
  return text.length === 1 ? text : refuse('format', `expected one UTF-16 unit (char), found ${text.length}`)
}

export const char: Scalar<string> = {
  name: 'char',
  dotnet: 'Char',
  writes: 'string',
  read: { string: checkChar },
  write: (value) => checkChar(requireString('char', value)),
}

/** Not `URL.canParse`, which older browsers and jsdom lack. */
export function isUrl(text: string): boolean {
  try {
    return new URL(text).href !== ''
  } catch {
    return false
  }
}

/** Like .NET's `Uri`, takes any relative reference, and an absolute one whose host is sound. */
function checkUri(text: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(text) && !isUrl(text)) {
    refuse('format', 'expected a URI, found one whose host or port is malformed')
  }
  return text
}

export const uri: Scalar<string> = {
  name: 'uri',
  dotnet: 'Uri',
  writes: 'string',
  read: { string: checkUri },
  write: (value) => checkUri(requireString('uri', value)),
}
