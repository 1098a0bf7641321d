import Benchmark from 'benchmark'

/** Each contender is timed this often, in turn with the others, so that a slow spell of the machine hits all alike. */
export const ROUNDS = 12

let sink = 0

/** Makes the engine produce the whole result: a joined string is flattened only when something reads it. */
function consume(result) {
  sink += typeof result === 'string' ? Buffer.byteLength(result) : result === undefined ? 0 : 1
}

/** Warms `run` up, and gives a function that times one round of it over the inputs in turn, in operations a second. */
export function timerOf(run, inputs) {
  let turn = 0
  const fn = () => consume(run(inputs[turn++ % inputs.length]))
  const start = performance.now()
  while (performance.now() - start < 150 || turn < inputs.length * 2) fn()
  if (sink === 0) throw new Error('the contender gave no result')
  let initCount = inputs.length
  return () => {
    const timing = new Benchmark({ fn, initCount, minSamples: 1, minTime: 0.012, maxTime: -1 }).run()
    if (timing.error) throw timing.error
    initCount = Math.ceil((timing.hz * 0.015) / inputs.length) * inputs.length
    return timing.hz
  }
}

/** The best rate of each timer over the rounds. Other work on the machine can only slow a round down. */
export async function race(timers) {
  const best = Object.fromEntries(Object.keys(timers).map((name) => [name, 0]))
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, timer] of Object.entries(timers)) best[name] = Math.max(best[name], await timer())
  }
  return best
}
