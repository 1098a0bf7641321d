import type { Description, FieldDescription } from '../codec/codec.js'

const GENERIC_NAMES: Record<string, string> = {
  array: 'FSharpList`1',
  set: 'FSharpSet`1',
  map: 'FSharpMap`2',
  dictionary: 'Dictionary`2',
  option: 'FSharpOption`1',
  nullable: 'FSharpOption`1',
  skippable: 'Skippable`1',
  json: 'JsonElement',
}

/** What .NET's `Type.Name` gives for the F# type that a codec stands for. */
function dotnetName(codec: Description): string {
  if (codec.kind in GENERIC_NAMES) return GENERIC_NAMES[codec.kind]
  if ('name' in codec) return codec.generic ? 'FSharpResult`2' : codec.name
  if (codec.kind === 'scalar') return codec.scalar.dotnet
  if (codec.kind === 'tuple') return `Tuple\`${codec.items.length}`
  if (codec.kind === 'lazy') return dotnetName(codec.get())
  if ('inner' in codec) return dotnetName(codec.inner)
  const type = typeof (codec as { value: unknown }).value
  return type === 'string' ? 'String' : type === 'boolean' ? 'Boolean' : type === 'number' ? 'Int32' : 'Unit'
}

/** Names each unnamed field after its type, and numbers the names that repeat. */
export function namesFromTypes(fields: readonly FieldDescription[]): string[] {
  const names = fields.map(({ key, codec }, index) =>
    key === (fields.length > 1 ? `Item${index + 1}` : 'Item') ? dotnetName(codec) : key,
  )
  const count = (name: string, end: number): number => names.slice(0, end).filter((each) => each === name).length
  return names.map((name, index) => (count(name, names.length) > 1 ? name + count(name, index + 1) : name))
}
