// biome-ignore lint/suspicious/noConstEnum: V8 loads an imported constant anew at each use, which slows the byte loops
export const enum Ascii {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  UpperE = 69,
  UpperT = 84,
  UpperZ = 90,
  OpenArray = 91,
  Backslash = 92,
  CloseArray = 93,
  LowerA = 97,
  LowerE = 101,
  LowerF = 102,
  LowerL = 108,
  LowerN = 110,
  LowerU = 117,
  OpenObject = 123,
  CloseObject = 125,
  /** The top bit of each of the four bytes of a word. */
  HighBits = 0x80808080 | 0,
}

export function isSpace(byte: number): boolean {
  return byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab
}
