/** .NET's invariant casing maps one UTF-16 unit to one, whatever stands around it. JavaScript's does neither. */

export function lowerInvariant(text: string): string {
  return text.replace(/[^İ]/g, (unit) => unit.toLowerCase())
}

function upperUnit(unit: string): string {
  // Greek letters with a subscript iota have capitals of one unit, 8 or 9 further on, which JavaScript does not use.
  const code = unit.charCodeAt(0)
  const shift = code >= 0x1f80 && code < 0x1fb0 ? ~code & 8 : /[\u1fb3\u1fc3\u1ff3]/.test(unit) ? 9 : 0
  const upper = shift > 0 ? String.fromCharCode(code + shift) : unit.toUpperCase()
  return upper.length === 1 ? upper : unit
}

export function upperInvariant(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toUpperCase() : text.replace(/[^ıſ]/g, upperUnit)
}
