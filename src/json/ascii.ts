export const TAB = 9
export const LINE_FEED = 10
export const RETURN = 13
export const SPACE = 32
export const QUOTE = 34
export const STAR = 42
export const PLUS = 43
export const COMMA = 44
export const MINUS = 45
export const DOT = 46
export const SLASH = 47
export const ZERO = 48
export const NINE = 57
export const COLON = 58
export const OPEN_ARRAY = 91
export const BACKSLASH = 92
export const CLOSE_ARRAY = 93
export const LOWER_E = 101
export const LOWER_F = 102
export const LOWER_L = 108
export const LOWER_N = 110
export const LOWER_T = 116
export const OPEN_OBJECT = 123
export const CLOSE_OBJECT = 125

/** Set in a letter, this bit makes it lower case. */
export const LOWER_CASE_BIT = 32

/** The top bit of each of the four bytes of a word. */
export const HIGH_BITS = 0x80808080 | 0
