export { type ArbitraryOptions, arbitrary } from './arbitrary.js'
export { checkCompatible } from './compatible.js'
export { checkRoundTrip, type RoundTripParams } from './round-trip.js'
export type { CheckParams } from './search.js'
