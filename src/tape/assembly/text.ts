import { Address, Capacity } from '../layout'

/** A bit for each byte that is a quote, a backslash, a control character or not ASCII. */
@inline
function stopsIn(bytes: v128): u32 {
  const marks = v128.or(i8x16.eq(bytes, v128.load(Address.Quotes)), i8x16.eq(bytes, v128.load(Address.Backslashes)))
  return i8x16.bitmask(v128.or(marks, i8x16.lt_s(bytes, v128.load(Address.Spaces))))
}

/** The address of the first stop. */
@inline
export function plainEnd(start: u32): u32 {
  let at = start
  let stops: u32
  while (!(stops = stopsIn(v128.load(at)))) at += 16
  return at + ctz(stops)
}

/** Adds text to that of the document, well before it, unless text stays where it is. Gives its address. */
@inline
export function keepText(from: u32, length: u32): u32 {
  const to = load<u32>(Address.TextEnd)
  if (!to) return from
  store<u32>(Address.TextEnd, to + length)
  let done: u32 = 0
  do v128.store(to + done, v128.load(from + done))
  while ((done += 16) < length)
  return to
}

/** The unit that the escape at an address stands for, or -1. */
@inline
function escaped(at: u32): i32 {
  const letter: u32 = load<u8>(at, 1)
  if (letter == 34 || letter == 92 || letter == 47) return letter
  if (letter != 117) {
    return letter == 110 ? 10 : letter == 114 ? 13 : letter == 116 ? 9 : letter == 98 ? 8 : letter == 102 ? 12 : -1
  }
  let unit = 0
  for (let place: u32 = 2; place < 6; place++) {
    const digit: u32 = load<u8>(at + place)
    unit = (unit << 4) | (digit - 48 < 10 ? digit - 48 : (digit | 32) - 97 < 6 ? (digit | 32) - 87 : -1)
  }
  return unit
}

/**
 * Adds a string's content to the wide text, as UTF-16. Gives the address of its closing quote, or fails as `scan` does.
 * U+FFFD counts as a fault, since it may have been a lone surrogate before the text was encoded.
 */
export function widen(start: u32): i32 {
  let at = start
  let out = load<u32>(Address.WideEnd)
  while (out < <u32>(Address.Tape - Capacity.Margin)) {
    const four = load<u32>(at)
    const lead = four & 255
    if (lead >= 128) {
      let point: u32
      if ((four & 0xc0c0f0) == 0x8080e0) {
        point = ((four & 15) << 12) | ((four >> 2) & 0xfc0) | ((four >> 16) & 63)
        if (point < 0x800 || point - 0xd800 < 0x800 || point == 0xfffd) return -at
        at += 3
      } else if ((four & 0xc0e0) == 0x80c0) {
        point = ((four & 31) << 6) | ((four >> 8) & 63)
        if (point < 128) return -at
        at += 2
      } else {
        point = ((four & 7) << 18) | ((four << 4) & 0x3f000) | ((four >> 10) & 0xfc0) | ((four >> 24) & 63)
        point -= 0x10000
        if ((four & 0xc0c0c0f8) != 0x808080f0 || point > 0xfffff) return -at
        store<u16>(out, 0xd800 | (point >> 10))
        out += 2
        point = 0xdc00 | (point & 1023)
        at += 4
      }
      store<u16>(out, point)
      out += 2
    } else if (lead == 34) {
      store<u32>(Address.WideEnd, out)
      return at
    } else if (lead == 92) {
      const unit = escaped(at)
      if (unit < 0) return -at
      store<u16>(out, unit)
      out += 2
      at += load<u8>(at, 1) == 117 ? 6 : 2
    } else if (lead < 32) return -at
    else {
      let stops: u32
      do {
        const bytes = v128.load(at)
        v128.store(out, i16x8.extend_low_i8x16_u(bytes))
        v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16)
        if ((stops = stopsIn(bytes))) break
        at += 16
        out += 32
      } while (out < <u32>(Address.Tape - Capacity.Margin))
      const plain = stops ? ctz(stops) : 0
      at += plain
      out += plain << 1
    }
  }
  return 0
}

/**
 * Encodes UTF-16 as the input, and gives the length of that, or 0 if there is no room. Some hosts do this a unit at a
 * time. A lone surrogate becomes a sequence that `widen` refuses.
 */
export function narrow(start: u32, end: u32): u32 {
  let out: u32 = Address.Input
  for (let at = start; at < end; ) {
    if (out > <u32>(Address.Input + Capacity.Input)) return 0
    let point: u32 = load<u16>(at)
    if (point < 128) {
      // Narrowing takes units as signed, so they are first brought down to a byte.
      const most = i16x8.splat(255)
      const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(at), most), i16x8.min_u(v128.load(at, 16), most))
      v128.store(out, bytes)
      const stops = i8x16.bitmask(bytes)
      if (!stops && at + 32 <= end) {
        out += 16
        at += 32
        continue
      }
      const count = min<u32>(ctz(stops), (end - at) >> 1)
      out += count
      at += count << 1
      continue
    }
    at += 2
    if (point < 0x800) {
      store<u16>(out, 0x80c0 | (point >> 6) | ((point & 63) << 8))
      out += 2
    } else if (point >> 10 == 0x36 && at < end && load<u16>(at) >> 10 == 0x37) {
      point = (point << 10) + load<u16>(at) - 0x35fdc00
      store<u32>(out, 0x808080f0 | (point >> 18) | ((point >> 4) & 0x3f00) | ((point << 10) & 0x3f0000) | ((point & 63) << 24))
      out += 4
      at += 2
    } else {
      store<u32>(out, 0x8080e0 | (point >> 12) | ((point << 2) & 0x3f00) | ((point & 63) << 16))
      out += 3
    }
  }
  return out - Address.Input
}
