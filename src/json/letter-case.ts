/** .NET's invariant casing maps one UTF-16 unit to one, whatever stands around it. JavaScript's does neither. */

function mapUnits(text: string, map: (unit: string) => string): string {
  let result = ''
  for (let i = 0; i < text.length; i++) {
    const mapped = map(text[i])
    result += mapped.length === 1 && text[i] !== 'ı' ? mapped : text[i]
  }
  return result
}

export function lowerInvariant(text: string): string {
  return mapUnits(text, (unit) => unit.toLowerCase())
}

export function upperInvariant(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toUpperCase() : mapUnits(text, (unit) => unit.toUpperCase())
}
