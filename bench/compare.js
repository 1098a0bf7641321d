import { startChild } from './child.js'
import { contenders } from './peers/index.js'
import { paired, race } from './time.js'
import { workloads } from './workloads.js'

export const OPERATIONS = ['parse', 'parseBytes', 'stringify', 'decode']

const NO_EVAL = ['--disallow-code-generation-from-strings']

/** Gives `measure` a timer for each contender that has an operation. Each runs in a process of its own. */
async function withTimers(name, entrants, flags, measure) {
  const children = entrants.map((contender) => startChild('measure.js', [name, contender], flags))
  try {
    const offers = await Promise.all(children.map((child) => child.ready))
    const timersOf = (operation) =>
      entrants.flatMap((each, at) =>
        offers[at].includes(operation) ? [[each, () => children[at].ask(operation)]] : [],
      )
    return await measure((operation) => Object.fromEntries(timersOf(operation)))
  } finally {
    for (const child of children) child.stop()
  }
}

/**
 * A short heat finds three peers, which then take turns with us and with bare JSON. The one that we do worst against
 * counts: a peer that allocates much can win a heat, and then lose most rounds to its collector.
 */
async function cellOf({ casewire, JSON: bare, ...peers }) {
  if (!casewire) return undefined
  const best = Object.entries(await race(peers, 3)).map(([peer, rates]) => [peer, Math.max(...rates)])
  const finalists = best.sort((a, b) => b[1] - a[1]).slice(0, 3)
  const timers = Object.fromEntries(finalists.map(([peer]) => [peer, peers[peer]]))
  const rates = await race({ casewire, ...timers, ...(bare && { bare }) })
  const cells = finalists.map(([peer]) => ({ peer, ratio: paired(rates.casewire, rates[peer]) }))
  const [worst] = cells.sort((a, b) => a.ratio - b.ratio)
  return { ...worst, overJson: bare && paired(rates.casewire, rates.bare) }
}

/** One workload's ratios: ours over the fastest peer's rate, and over bare JSON's. */
export async function compare(name, operations) {
  const { lossless, group = 'other' } = workloads[name]
  const entrants = lossless
    ? ['casewire', 'JSON', 'lossless-json']
    : Object.keys(contenders).filter((each) => each !== 'lossless-json')
  const result = { name, group }
  await withTimers(name, entrants, [], async (timersOf) => {
    for (const operation of OPERATIONS)
      if (operations.includes(operation)) result[operation] = await cellOf(timersOf(operation))
  })
  if (lossless || !operations.includes('noEval')) return result
  return {
    ...result,
    noEval: await withTimers(name, ['casewire', 'zod'], NO_EVAL, (timersOf) => cellOf(timersOf('parse'))),
  }
}
