import { Address, Atom, Capacity, Token } from '../layout'

/**
 * The double nearest to `digits` times 10^`power`, or NaN. The first 64 bits of the product fall short of the truth by
 * less than 4, so they settle the rounding unless they lie that near below a tie.
 */
@inline
function nearest(digits: u64, power: i32): f64 {
  if (digits < (<u64>1) << 53 && <u32>(power + 22) <= 44) {
    const scale = load<f64>(Address.ExactPowers + (abs(power) << 3))
    return power < 0 ? <f64>(<i64>digits) / scale : <f64>(<i64>digits) * scale
  }
  if (!digits || <u32>(power + 64) > 127) return NaN
  const zeros = clz(digits)
  const a = digits << zeros
  const b = load<u64>(Address.Powers + ((power + 64) << 3))
  const product = (a >> 32) * (b >> 32) + (((a >> 32) * <u32>b) >> 32) + (((b >> 32) * <u32>a) >> 32)
  const dropped: u64 = 10 + (product >> 63)
  const half = (<u64>1) << (dropped - 1)
  if (half - (product & (2 * half - 1)) <= 4) return NaN
  // 217706 / 2^16 is log2(10). The significand's leading bit, and any carry out of it, add to the exponent.
  const exponent = <i64>((217706 * power) >> 16) + <i64>(dropped - zeros) + 1075
  return reinterpret<f64>((exponent << 52) + (((product >> (dropped - 1)) + 1) >> 1))
}

/** The place of the top bit of the first of eight bytes that is no digit, each given less the digit zero. */
@inline
function digitsEnd(eight: u64): u64 {
  return ctz((eight | (eight + 0x7676767676767676)) & 0x8080808080808080)
}

/** The value of the digits before that place. They go to the top, and are summed by pairs and then by fours. */
@inline
function valueOf(eight: u64, end: u64): i32 {
  const pairs = (((eight << (71 - end)) * 0xa01) >> 8) & 0x00ff00ff00ff00ff
  const fours = ((pairs * 0x640001) >> 16) & 0x0000ffff0000ffff
  return <i32>((fours * 0x271000000001) >> 32)
}

/**
 * As `number`, with no loop, for one of up to seven digits with no sign or exponent, such as a count or a price. Gives its
 * length; for any other, 0.
 */
@inline
export function shortNumber(start: u32, out: u32): u32 {
  const eight = load<u64>(start) ^ 0x3030303030303030
  const wholeEnd = digitsEnd(eight)
  const whole = <u32>wholeEnd >> 3
  if (whole - 1 >= (eight & 255 ? 7 : 1)) return 0
  if (load<u8>(start + whole) != 46) {
    if ((load<u8>(start + whole) | 32) == 101) return 0
    store<u32>(out, Atom.Int)
    store<i32>(out, valueOf(eight, wholeEnd), 4)
    return whole
  }
  const afterPoint = <u64>-1 << (wholeEnd - 7)
  const joined = (eight & ~afterPoint) | ((load<u64>(start, 1) ^ 0x3030303030303030) & afterPoint)
  const end = digitsEnd(joined)
  const length = (<u32>end >> 3) + 1
  if (end == 64) return 0
  if (end == wholeEnd) return 0
  if ((load<u8>(start + length) | 32) == 101) return 0
  store<u32>(out, (Token.Float << Token.Shift) | length)
  store<f64>(out, <f64>valueOf(joined, end) / load<f64>(Address.ExactPowers + <u32>(end - wholeEnd)), 8)
  return length
}

/** Writes a number's token, but for the address of its text. Gives the address after it, or that of a fault, negated. */
@inline
export function number(start: u32, out: u32): i32 {
  const isNegative = load<u8>(start) == 45
  const first = start + <u32>isNegative
  let at = first
  let digits: u64 = 0
  let digit: u32
  for (; (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = digits * 10 + digit
  let count = at - first
  if (count - 1 > <u32>(load<u8>(first) == 48 ? 0 : Capacity.Input)) return -at
  const wholeEnd = at
  let power = 0
  if (load<u8>(at) == 46) {
    at++
    // Four digits at a time: first two pairs, then their sum.
    for (let four: u32; !(((four = load<u32>(at) ^ 0x30303030) | (four + 0x76767676)) & 0x80808080); at += 4) {
      const pairs = (four * 10 + (four >> 8)) & 0x00ff00ff
      digits = digits * 10000 + ((pairs * 0x640001) >> 16)
    }
    for (; (digit = <u32>load<u8>(at) - 48) < 10; at++) digits = digits * 10 + digit
    power = wholeEnd + 1 - at
    if (!power) return -at
    count -= power
    if (count > 19 && load<u8>(first) == 48) {
      count--
      for (let zero = wholeEnd + 1; load<u8>(zero) == 48; zero++) count--
    }
  }
  if ((load<u8>(at) | 32) == 101) {
    const sign = load<u8>(++at)
    if (sign == 43 || sign == 45) at++
    const digitsStart = at
    let size = 0
    for (; (digit = <u32>load<u8>(at) - 48) < 10; at++) size = min(size * 10 + <i32>digit, 100000000)
    if (at == digitsStart) return -at
    power += sign == 45 ? -size : size
  }
  const isInteger = at == wholeEnd && count <= 19 && <i64>digits >= <i64>isNegative
  if (isInteger && digits <= 0x7fffffff) {
    store<u32>(out, Atom.Int)
    store<i32>(out, isNegative ? -(<i32>digits) : <i32>digits, 4)
  } else {
    const size = count > 19 ? NaN : isInteger ? <f64>(<i64>digits) : nearest(digits, power)
    store<u32>(out, ((isInteger ? Token.Long : Token.Float) << Token.Shift) | (at - start))
    store<f64>(out, isNegative ? -size : size, 8)
    store<i64>(out, isNegative ? -(<i64>digits) : <i64>digits, 16)
  }
  return at
}
