// npm run fuzz [-- MINUTES [FIRST_SEED]]
import { fuzz } from './fuzz.js'

const [minutes = 10, firstSeed = 1000] = process.argv.slice(2).map(Number)
const BATCH = 10_000

let [seed, valid] = [firstSeed, 0]
for (const end = Date.now() + minutes * 60_000; Date.now() < end; ) valid += fuzz(seed++, BATCH)
console.log(
  `${(seed - firstSeed) * BATCH} documents, ${valid} of them valid, seeds ${firstSeed} to ${seed - 1}: no difference`,
)
