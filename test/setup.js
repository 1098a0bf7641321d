import fc from 'fast-check'

// SEED and RUNS widen the search by hand; by default every run tries the same values.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220) })
