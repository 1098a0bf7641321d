import Benchmark from 'benchmark'

let sink = 0

/** Makes the engine produce the whole result: a joined string is flattened only when something reads it. */
function consume(result) {
  sink += typeof result === 'string' ? Buffer.byteLength(result) : result === undefined ? 0 : 1
}

/** Operations a second of `run` over the inputs in turn: the median of benchmark.js's samples, after a warm-up. */
export function rateOf(run, inputs, seconds = 0.15) {
  let turn = 0
  const fn = () => consume(run(inputs[turn++ % inputs.length]))
  for (const start = performance.now(); performance.now() - start < seconds * 1200; ) fn()
  const timing = new Benchmark({ fn, minSamples: 5, minTime: seconds / 12, maxTime: seconds / 2 }).run()
  if (timing.error) throw timing.error
  const sample = timing.stats.sample.toSorted((a, b) => a - b)
  if (sink === 0) throw new Error('the contender gave no result')
  return 1 / sample[sample.length >> 1]
}
