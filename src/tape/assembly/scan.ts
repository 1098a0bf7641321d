/**
 * The scanner in AssemblyScript; `npm run build:scanner` makes `../binary.ts` of it. It takes strict JSON in sound
 * UTF-8, and leaves all else, such as comments and faults, to the scanner in JavaScript. What changes rarely is kept in
 * the memory, since V8 would shuffle more variables between registers and the stack at each turn of the loop.
 */
import { Address, Atom, Capacity, Token } from '../layout'
import { number, shortNumber } from './number'
import { entryOf, isKeyAt } from './table'
import { keepText, plainEnd, widen } from './text'

export { learn } from './table'
export { narrow } from './text'

/** A bit for the tab, the line feed, the carriage return and the space. */
const SPACES: u64 = 0x100002600

@inline
function spaceEnd(start: u32): u32 {
  let at = start
  let byte: u32 = load<u8>(at)
  if (byte > 32) return at
  if (byte == 32) if (<u32>load<u8>(at, 1) > 32) return at + 1
  store<u32>(Address.PassedSpace, 1)
  do {
    if (!((SPACES >> byte) & 1)) break
    at += 1 + ctz(~i8x16.bitmask(i8x16.eq(v128.load(at, 1), v128.load(Address.Spaces))))
  } while ((byte = load<u8>(at)) <= 32)
  return at
}

/** Writes the token of a string that is no name. Gives the address of its closing quote, or fails as `scan` does. */
@inline
function text(first: u32, stop: u32, out: u32): i32 {
  if (load<u8>(stop) == 34) {
    store<u32>(out, (Token.Text << Token.Shift) | (stop - first))
    store<u32>(out, keepText(first, stop - first), 4)
    return stop
  }
  store<u32>(out, load<u32>(Address.WideEnd), 4)
  const end = widen(first)
  store<u32>(out, (Token.Wide << Token.Shift) | ((load<u32>(Address.WideEnd) - load<u32>(out, 4)) >> 1))
  return end
}

/**
 * Scans the value at `start`, in input that ends with a zero. Gives the address after it; or that of a fault, negated;
 * or 0 when the memory is full. Text stays where it is if `textEnd` is 0.
 */
export function scan(start: u32, table: u32, textEnd: u32, maxDepth: i32, maxNumberLength: u32): i32 {
  let at = start
  let out: u32 = Address.Tape
  // While a container is open, its token holds the address of the one around it.
  let open: u32 = 0
  let closer: u32 = 0
  // The entry of the last name. At first it is the table's head, which is as large.
  let last = table
  store<u32>(Address.TextEnd, textEnd)
  store<u32>(Address.WideEnd, Address.Wide)
  store<u32>(Address.PassedSpace, 0)
  store<i32>(Address.DepthLeft, maxDepth)

  while (out < <u32>(Address.End - Capacity.Margin)) {
    if (closer == 125) {
      at = spaceEnd(at)
      const likely = load<u32>(last, 28)
      if (isKeyAt(likely, at)) {
        store<u32>(out, load<u32>(likely, 20))
        out += 4
        at += load<u32>(likely, 16) + 3
        last = likely
      } else {
        if (load<u8>(at) != 34) return -at
        const first = at + 1
        at = plainEnd(first)
        const entry = load<u8>(at) == 34 ? entryOf(table, first, at - first) : table
        if (load<u32>(entry, 20)) {
          store<u32>(last, entry, 28)
          last = entry
          store<u32>(out, load<u32>(entry, 20))
          out += 4
        } else {
          at = text(first, at, out)
          if (<i32>at <= 0) return at
          out += 8
        }
        at = spaceEnd(at + 1)
        if (load<u8>(at) != 58) return -at
        at++
      }
    }

    at = spaceEnd(at)
    const byte: u32 = load<u8>(at)
    if (byte == 34) {
      const first = at + 1
      at = plainEnd(first)
      let entry = table
      if ((load<u32>(table, 4) >> (at - first + load<u8>(first))) & 1) {
        if (load<u8>(at) == 34) entry = entryOf(table, first, at - first)
      }
      if (load<u32>(entry, 20)) {
        last = entry
        store<u32>(out, load<u32>(entry, 20))
        out += 4
      } else {
        at = text(first, at, out)
        if (<i32>at <= 0) return at
        out += 8
      }
      at++
    } else if (byte < 58) {
      let length = shortNumber(at, out)
      if (!length) {
        const end = number(at, out)
        if (end < 0) return end
        length = end - at
      }
      if (length > maxNumberLength) return -at
      const kind = load<u32>(out) >> Token.Shift
      if (kind != Token.Word) {
        store<u32>(out, keepText(at, length), 4)
        out += (kind - Token.Wide) << 3
      }
      out += 8
      at += length
    } else if ((byte | 32) == 123) {
      const depthLeft = load<i32>(Address.DepthLeft)
      if (depthLeft <= 0) return -at
      store<i32>(Address.DepthLeft, depthLeft - 1)
      store<u32>(out, ((byte == 123 ? Token.Object : Token.Array) << Token.Shift) | open)
      open = out
      out += 8
      closer = byte + 2
      at = spaceEnd(at + 1)
      store<u32>(open, 1, 4)
      if (load<u8>(at) != closer) continue
      store<u32>(open, 0, 4)
    } else {
      const four = load<u32>(at)
      const isFalse = four == 0x736c6166 && load<u8>(at, 4) == 101
      if (!isFalse && four != 0x65757274 && four != 0x6c6c756e) return -at
      store<u32>(out, isFalse ? Atom.False : byte == 110 ? Atom.Null : Atom.True)
      out += 4
      at += 4 + <u32>isFalse
    }

    while (open) {
      if (load<u8>(at) == 44) break
      at = spaceEnd(at)
      if (load<u8>(at) == 44) break
      if (load<u8>(at) != closer) return -at
      if (out >= <u32>(Address.End - Capacity.Margin)) return 0
      at++
      store<u32>(out, Atom.End)
      out += 4
      const head = load<u32>(open)
      store<u32>(open, (head & ~Token.Mask) | (out >> 2))
      open = head & Token.Mask
      closer = load<u32>(open) >> Token.Shift == Token.Object ? 125 : 93
      store<i32>(Address.DepthLeft, load<i32>(Address.DepthLeft) + 1)
    }
    if (!open) {
      store<u32>(Address.TapeEnd, out)
      return at
    }
    store<u32>(open, load<u32>(open, 4) + 1, 4)
    at++
  }
  return 0
}
