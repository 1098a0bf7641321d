export const ROUNDS = 15
const ROUND_MS = 30

let sink = 0

/** Makes the engine produce the whole result: a joined string is flattened only when something reads it. */
function consume(result) {
  if (typeof result === 'string') sink += globalThis.Buffer?.byteLength(result) ?? result.charCodeAt(result.length >> 1)
  else if (result !== undefined) sink++
}

/** Warms `run` up, and gives a function that times one round of it over the inputs in turn, in operations a second. */
export function timerOf(run, inputs) {
  const round = (milliseconds, batch) => {
    const start = performance.now()
    let count = 0
    do for (const end = count + batch; count < end; count++) consume(run(inputs[count % inputs.length]))
    while (performance.now() - start < milliseconds)
    return (count * 1000) / (performance.now() - start)
  }
  let rate = round(100, inputs.length)
  if (sink === 0) throw new Error('the contender gave no result')
  const batch = () => Math.ceil(rate / 1000 / inputs.length) * inputs.length
  // V8 needs some hundred calls on a large document before it has optimised all that they reach.
  rate = round(Math.min(Math.max(150, 300_000 / rate), 1000), batch())
  return () => round(ROUND_MS, batch())
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Each timer's rate in each round. They take turns, so that a slow spell of the machine hits a round's rates alike. */
export async function race(timers, rounds = ROUNDS) {
  const rates = Object.fromEntries(Object.keys(timers).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, timer] of Object.entries(timers)) rates[name].push(await timer())
  }
  return rates
}

/** The median, over the rounds, of one rate over another. */
export const paired = (ours, theirs) => median(ours.map((rate, round) => rate / theirs[round]))

/** Each timer's best rate, for work that is too unlike to be paired. */
export async function bestRates(timers) {
  return Object.fromEntries(Object.entries(await race(timers, 8)).map(([name, rates]) => [name, Math.max(...rates)]))
}
