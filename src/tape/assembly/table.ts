/**
 * A hash table of names. It starts with a mask for its entries' offsets, and the vocabulary's `tagMarks`. An entry
 * holds a name's first and last eight bytes, its length, its word, its address, and the entry of the key that last
 * came after it. The head is as large as an entry, and stands for a name that is found nowhere.
 */
import { Capacity } from '../layout'

@inline
function headOf(name: u32, length: u32): u64 {
  return load<u64>(name) & (length < 8 ? ((<u64>1) << (length << 3)) - 1 : <u64>-1)
}

@inline
function tailOf(name: u32, length: u32): u64 {
  return length > 8 ? load<u64>(name + length - 8) : 0
}

/** The entry of a name, or the empty one where it belongs. */
@inline
export function entryOf(table: u32, name: u32, length: u32): u32 {
  const head = headOf(name, length)
  const tail = tailOf(name, length)
  const mixed = ((head + length) * 0x9e3779b97f4a7c15) ^ (tail * 0xd6e8feb86659fd93)
  let offset = <u32>(mixed >> 50) * Capacity.Entry
  let entry: u32
  while (true) {
    entry = table + Capacity.Entry + (offset & load<u32>(table))
    if (!((load<u64>(entry) ^ head) | (load<u64>(entry, 8) ^ tail) | (load<u32>(entry, 16) ^ length))) {
      let at: u32 = 8
      while (at + 8 < length && load<u64>(name + at) == load<u64>(load<u32>(entry, 24) + at)) at += 8
      if (at + 8 >= length) break
    } else if (!load<u32>(entry, 20)) break
    offset += Capacity.Entry
  }
  return entry
}

/** Whether a name of up to 29 bytes stands at an address, between quotes and with a colon after it. */
@inline
export function isKeyAt(entry: u32, at: u32): bool {
  const key = load<u32>(entry, 24) - 1
  let alike = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(key))))
  if (alike == 16) alike += ctz(~i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(key, 16))))
  return <u32>alike >= load<u32>(entry, 16) + 3
}

/** The name must stand between quotes, with a colon after it. */
export function learn(table: u32, name: u32, length: u32, word: u32): void {
  const entry = entryOf(table, name, length)
  store<u64>(entry, headOf(name, length))
  store<u64>(entry, tailOf(name, length), 8)
  store<u32>(entry, length, 16)
  store<u32>(entry, word, 20)
  store<u32>(entry, name, 24)
  store<u32>(entry, table, 28)
}
