export { arbitrary } from './arbitrary.js'
export { checkCompatible } from './compatible.js'
export { checkRoundTrip } from './round-trip.js'
