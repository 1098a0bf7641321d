import { refuse, shorten } from '../error.js'
import { Ascii } from '../json/ascii.js'
import { digitsOf } from '../json/number-text.js'
import { exceed, type Limits } from '../json/source.js'
import { writeInteger, writeUint64 } from '../json/write-number.js'
import { takeInt64, takeInteger } from '../tape/numbers.js'
import { refuseValue, type Scalar } from './scalar.js'

type Range = readonly [min: bigint | number, max: bigint | number]

function refuseRange(name: string, [min, max]: Range, text: string): never {
  return refuse('range', `${shorten(text)} is outside the range of ${name}, ${min} to ${max}`)
}

function refuseFraction(name: string, text: string): never {
  return refuse('type', `expected an integer (${name}), found ${shorten(text)}`)
}

function plainInteger(name: string, range: Range | undefined, text: string, limits: Limits): string {
  const number = digitsOf(text)
  if (number === undefined || number.exponent < 0) refuseFraction(name, text)
  const length = number.digits.length + number.exponent
  if (range && length > 40) refuseRange(name, range, text)
  if (!range && length > limits.maxNumberLength) exceed('maxNumberLength', limits)
  return `${number.negative ? '-' : ''}0${number.digits}${'0'.repeat(number.exponent)}`
}

/** Takes any spelling of a whole number (`7.0`, `1e2`), without ever expanding a huge exponent. */
export function readInteger(name: string, range: Range | undefined, text: string, limits: Limits): bigint {
  const value = BigInt(/^[+-]?\d{1,20}$/.test(text) ? text : plainInteger(name, range, text, limits))
  return range && (value < range[0] || value > range[1]) ? refuseRange(name, range, text) : value
}

/** An integer of up to 32 bits, held as a `number`. */
export function smallInteger(name: string, dotnet: string, min: number, max: number): Scalar<number> {
  const range = [min, max] as const
  const same = (value: unknown): value is number =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max && (value !== 0 || 1 / value > 0)
  return {
    name,
    dotnet,
    writes: 'number',
    numeric: { family: 'integer', range },
    read: { number: (text, limits) => Number(readInteger(name, range, text, limits)) },
    write(value) {
      if (typeof value !== 'number') refuseValue(`a number (${name})`, value)
      if (!Number.isInteger(value)) refuseFraction(name, String(value))
      return value < min || value > max ? refuseRange(name, range, String(value)) : String(value)
    },
    scan: (tape) => takeInteger(tape, min, max),
    emit(writer, value) {
      if (!same(value) || Math.abs(value) > 0x7fffffff) return false
      writeInteger(writer, value)
      return true
    },
    same,
  }
}

/** An integer held as a `bigint`. Without `bits` it has no bound. */
export function largeInteger(name: string, dotnet: string, signed: boolean, bits?: number): Scalar<bigint> {
  const limit = bits === undefined ? undefined : 2n ** BigInt(signed ? bits - 1 : bits)
  const range = limit === undefined ? undefined : ([signed ? -limit : 0n, limit - 1n] as const)
  return {
    name,
    dotnet,
    writes: 'number',
    numeric: { family: 'integer', range, fitsDouble: (text) => Number.isSafeInteger(Number(text)) },
    read: { number: (text, limits) => readInteger(name, range, text, limits) },
    write(value) {
      if (typeof value !== 'bigint') refuseValue(`a bigint (${name})`, value)
      return range && (value < range[0] || value > range[1]) ? refuseRange(name, range, String(value)) : String(value)
    },
    scan: (tape) => takeInt64(tape, signed),
    emit(writer, value) {
      if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value || (!signed && value < 0n)) return false
      if (value < 0n) writer.byte(Ascii.Minus)
      writeUint64(writer, value < 0n ? -value : value)
      return true
    },
  }
}
