/**
 * A tape is a document as 32-bit words, a token for each key and value. A token's first word has its kind in the top
 * bits, and a length or a link below them. The scanner in `assembly/` is built from this file too.
 */

export const enum Token {
  /** One word: an `Atom`, or a string of the reader's vocabulary. */
  Word = 0,
  /** The index after the object's `End`; then the number of members. */
  Object = 1,
  /** The index after the array's `End`; then the number of items. */
  Array = 2,
  /** A string with no escape: its length in bytes; then its address. */
  Text = 3,
  /** Any other string: its length in UTF-16 units; then its address. */
  Wide = 4,
  /** A number that is no `Atom.Int`: the length of its text; then its address, and its double or, if in doubt, NaN. */
  Float = 5,
  /** As `Float`, then the same as a 64-bit integer. */
  Long = 6,
  Shift = 26,
  Mask = 0x3ffffff,
}

export const enum Atom {
  End = 0,
  Null = 1,
  False = 2,
  True = 3,
  /** A 32-bit integer in its shortest spelling, which the next word holds. */
  Int = 4,
  FirstName = 5,
}

/** Addresses in the memory. It never grows, so a larger document is read in parts. */
export const enum Address {
  /** What a scan leaves beside its result: the ends of the tape and of both kinds of text, and a flag. */
  TapeEnd = 0,
  TextEnd = 4,
  WideEnd = 8,
  PassedSpace = 12,
  /** While it runs: how many more containers may open. */
  DepthLeft = 16,
  /** 10^-64 to 10^63, each as its first 64 bits, rounded down. */
  Powers = 64,
  /** 10^0 to 10^22, as doubles. */
  ExactPowers = 1088,
  /** Sixteen of each, which V8 loads more quickly than it makes a constant vector. */
  Spaces = 1280,
  Quotes = 1296,
  Backslashes = 1312,
  Names = 2048,
  /** Strings and numbers are moved up to here, over the input that has been passed. */
  Text = 0xfffc0,
  Input = 0x100000,
  Wide = 0x500040,
  Tape = 0x900000,
  End = 0xf00000,
}

export const enum Capacity {
  Input = 0x400000,
  /** Kept free at the end of each region, so that one check serves a whole token or vector. */
  Margin = 64,
  /** The bytes of one entry in a table of names. */
  Entry = 32,
}
