/**
 * The scanner in AssemblyScript; `npm run build:scanner` makes `../binary.ts` of it. It takes strict JSON in sound
 * UTF-8, and leaves all else, such as comments and faults, to the scanner in JavaScript.
 */
import { Address, Atom, Capacity, Token } from '../layout'
import { number } from './number'
import { entryOf, isKeyAt } from './table'
import { moveText, plainEnd, widen } from './text'

export { learn } from './table'
export { narrow } from './text'

@inline
function isSpace(byte: u32): bool {
  return byte == 32 || byte == 10 || byte == 13 || byte == 9
}

@inline
function spaceEnd(start: u32): u32 {
  let at = start
  if (<u32>load<u8>(at) > 32) return at
  if (load<u8>(at) == 32 && <u32>load<u8>(at, 1) > 32) return at + 1
  store<u32>(Address.PassedSpace, 1)
  while (isSpace(load<u8>(at))) {
    at += 1 + ctz(~i8x16.bitmask(i8x16.eq(v128.load(at, 1), i8x16.splat(32))))
  }
  return at
}

/**
 * Scans the value at `start`, in input that ends with a zero. Gives the address after it; or that of a fault, negated;
 * or 0 when the memory is full. Text stays where it is if `textEnd` is 0.
 */
export function scan(start: u32, table: u32, textEnd: u32, maxDepth: i32, maxNumberLength: u32): i32 {
  const tagMarks = load<u32>(table, 4)
  let at = start
  let out: u32 = Address.Tape
  // While a container is open, its token holds the address and the count of the one around it.
  let open: u32 = 0
  let count: u32 = 0
  let closer: u32 = 0
  let isKey = false
  // The entry of the last name. At first it is the table's head, which is as large.
  let last = table
  store<u32>(Address.WideEnd, Address.Wide)
  store<u32>(Address.PassedSpace, 0)

  while (out < <u32>(Address.End - Capacity.Margin)) {
    at = spaceEnd(at)
    if (isKey) {
      const likely = load<u32>(last, 28)
      if (isKeyAt(likely, at + 1)) {
        store<u32>(out, load<u32>(likely, 20))
        out += 4
        at = spaceEnd(at + load<u32>(likely, 16) + 3)
        last = likely
        isKey = false
      }
    }
    const byte: u32 = load<u8>(at)
    if (byte == 34) {
      const first = at + 1
      at = plainEnd(first)
      if (load<u8>(at) == 34) {
        const length = at - first
        const entry = (<u32>isKey | (tagMarks >> (length + load<u8>(first)))) & 1 ? entryOf(table, first, length) : table
        const word = load<u32>(entry, 20)
        if (word) {
          if (isKey) store<u32>(last, length <= 16 ? entry : 0, 28)
          last = entry
          store<u32>(out, word)
          out += 4
        } else {
          store<u32>(out, (Token.Text << Token.Shift) | length)
          store<u32>(out, textEnd ? textEnd : first, 4)
          if (textEnd) textEnd = moveText(first, length, textEnd)
          out += 8
        }
      } else {
        const address = load<u32>(Address.WideEnd)
        const end = widen(first)
        if (end <= 0) return end
        at = end
        store<u32>(out, (Token.Wide << Token.Shift) | ((load<u32>(Address.WideEnd) - address) >> 1))
        store<u32>(out, address, 4)
        out += 8
      }
      at++
      if (isKey) {
        at = spaceEnd(at)
        if (load<u8>(at) != 58) return -at
        at++
        isKey = false
        continue
      }
    } else if (isKey) return -at
    else if (byte < 58) {
      const end = number(at, out)
      if (end < 0) return end
      const length: u32 = end - at
      if (length > maxNumberLength) return -at
      const kind = load<u32>(out) >> Token.Shift
      if (kind != Token.Word) {
        store<u32>(out, textEnd ? textEnd : at, 4)
        if (textEnd) textEnd = moveText(at, length, textEnd)
      }
      out += kind == Token.Word ? 8 : kind == Token.Float ? 16 : 24
      at = end
    } else if ((byte | 32) == 123) {
      if (maxDepth-- <= 0) return -at
      store<u32>(out, ((byte == 123 ? Token.Object : Token.Array) << Token.Shift) | open)
      store<u32>(out, count, 4)
      open = out
      out += 8
      closer = byte + 2
      at = spaceEnd(at + 1)
      count = <u32>(<u32>load<u8>(at) != closer)
      if (count) {
        isKey = byte == 123
        continue
      }
    } else {
      const four = load<u32>(at)
      const isFalse = four == 0x736c6166 && load<u8>(at, 4) == 101
      if (!isFalse && four != 0x65757274 && four != 0x6c6c756e) return -at
      store<u32>(out, isFalse ? Atom.False : byte == 110 ? Atom.Null : Atom.True)
      out += 4
      at += 4 + <u32>isFalse
    }

    while (out < <u32>(Address.End - Capacity.Margin)) {
      if (!open) {
        store<u32>(Address.TapeEnd, out)
        store<u32>(Address.TextEnd, textEnd)
        return at
      }
      at = spaceEnd(at)
      const next: u32 = load<u8>(at++)
      if (next == 44) {
        count++
        isKey = closer == 125
        break
      }
      if (next != closer) return 1 - at
      store<u32>(out, Atom.End)
      out += 4
      const head = load<u32>(open)
      const outerCount = load<u32>(open, 4)
      store<u32>(open, (head & ~Token.Mask) | (out >> 2))
      store<u32>(open, count, 4)
      open = head & Token.Mask
      count = outerCount
      closer = load<u32>(open) >> Token.Shift == Token.Object ? 125 : 93
      maxDepth++
    }
  }
  return 0
}
